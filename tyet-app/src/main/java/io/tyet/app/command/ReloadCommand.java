package io.tyet.app.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet reload}. */
@Command(name = "reload", description = "Make the running router read its configuration again.")
final class ReloadCommand implements Callable<Integer> {
  @Option(
      names = "--dry-run",
      description = "Print how the file differs from what is running, and change nothing.")
  private boolean dryRun;

  @Mixin private final SocketOption socket = new SocketOption();

  @Parameters(
      paramLabel = "RUN-OPTION",
      description = "After '--', the options that 'tyet run' was given. Only --socket is used.")
  private List<String> runOptions = List.of();

  @Override
  public Integer call() throws IOException {
    if (!socket.isChosen()) {
      socket.path = RunCommand.socketOf(runOptions);
    }
    return socket.send(new Options().with("dry-run", dryRun).of("reload"));
  }
}
