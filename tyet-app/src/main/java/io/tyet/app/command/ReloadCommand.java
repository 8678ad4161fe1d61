package io.tyet.app.command;

import io.tyet.app.control.Request;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tyet reload}. */
@Command(name = "reload", description = "Make the running router read its configuration again.")
final class ReloadCommand implements Callable<Integer> {
  @Mixin private final SocketOption socket = new SocketOption();

  @Parameters(
      paramLabel = "RUN-OPTION",
      description = "After '--': the options that 'tyet run' was given, for their --socket.")
  private List<String> runOptions = List.of();

  @Override
  public Integer call() throws IOException {
    if (!socket.isChosen()) {
      socket.path = RunCommand.socketOf(runOptions);
    }
    return socket.send(new Request("reload", Map.of()));
  }
}
