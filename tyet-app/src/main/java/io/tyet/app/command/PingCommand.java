package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tyet ping}. It exits with 1 if nothing is answered. */
@Command(name = "ping", description = "Send CLNP echo requests to a router or end system.")
final class PingCommand implements Callable<Integer> {
  private static final int LIFETIME = 64;

  @Option(
      names = {"-c", "--count"},
      paramLabel = "N",
      description = "How many requests to send (default: 5).")
  private int count = 5;

  @Mixin private final EchoOptions echo = new EchoOptions();

  @Override
  public Integer call() throws IOException {
    if (count < 1) {
      throw new UsageException("--count is at least 1");
    }
    int answered = 0;
    for (int number = 1; number <= count; number++) {
      answered += echo.send(number, LIFETIME, false).isAnswered() ? 1 : 0;
    }
    System.out.print(echo.json ? "" : answered + " of " + count + " answered.\n");
    return answered > 0 ? 0 : 1;
  }
}
