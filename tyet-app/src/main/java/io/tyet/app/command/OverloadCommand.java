package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tyet overload}. */
@Command(
    name = "overload",
    description = "Set or clear overload, which keeps transit traffic away from this router.")
final class OverloadCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "set|clear",
      description = "'clear' also ends the overload that overload.on-startup began.")
  private String action = "";

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    if (!action.equals("set") && !action.equals("clear")) {
      throw new UsageException("say 'set' or 'clear'");
    }
    return socket.send(new Options().with(action, true).of("overload"));
  }
}
