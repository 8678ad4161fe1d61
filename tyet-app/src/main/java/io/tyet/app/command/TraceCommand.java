package io.tyet.app.command;

import io.tyet.app.show.Echo;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tyet trace}. It exits with 1 if the target is not reached. */
@Command(
    name = "trace",
    description = "List the routers that CLNP crosses on its way to a router or end system.")
final class TraceCommand implements Callable<Integer> {
  /** After so many silent hops in a row, the rest will be silent too. */
  private static final int MOST_SILENT = 5;

  @Option(
      names = "--max-hops",
      paramLabel = "N",
      description = "The most hops to try (default: 30).")
  private int mostHops = 30;

  @Mixin private final EchoOptions echo = new EchoOptions();

  @Override
  public Integer call() throws IOException {
    if (mostHops < 1 || mostHops > 255) {
      throw new UsageException("--max-hops is from 1 to 255");
    }
    int silent = 0;
    for (int hop = 1; hop <= mostHops && silent < MOST_SILENT; hop++) {
      Echo answer = echo.send(hop, hop, true);
      if (!answer.isOnTheWay()) {
        return answer.isAnswered() ? 0 : 1;
      }
      silent = answer.from().isEmpty() ? silent + 1 : 0;
    }
    return 1;
  }
}
