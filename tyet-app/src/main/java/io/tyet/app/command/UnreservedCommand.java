package io.tyet.app.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet unreserved}. */
@Command(
    name = "unreserved",
    description = "Change a link's unreserved bandwidth, until a restart.")
final class UnreservedCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "INTERFACE", description = "The interface to change.")
  private @Nullable String name;

  @Parameters(
      index = "1..*",
      split = ",",
      paramLabel = "RATE",
      description = "One rate for all priorities, or eight rates for priorities 0 to 7.")
  private List<String> rates = List.of();

  @Option(names = "--clear", description = "Return to the configured bandwidth.")
  private boolean clear;

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    if (clear != rates.isEmpty()) {
      throw new UsageException("give either rates or --clear");
    }
    return socket.send(
        new Options().with("interface", name).withAll("rates", rates).of("unreserved"));
  }
}
