package io.tyet.app.command;

import io.tyet.app.control.ControlClient;
import io.tyet.app.control.Request;
import io.tyet.app.daemon.Daemon;
import io.tyet.app.lab.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tyet stop}. */
@Command(
    name = "stop",
    description = "Stop the router and remove its routes, even if graceful-restart is on.")
final class StopCommand implements Callable<Integer> {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @Mixin private final SocketOption socket = new SocketOption();
  @Mixin private final StateOption state = new StateOption();

  @Override
  public Integer call() throws IOException {
    boolean running = ControlClient.isListening(socket.path);
    try {
      ControlClient.send(socket.path, new Request("stop", Map.of()));
    } catch (IOException e) {
      // A daemon may be gone before its answer is out.
      if (running ? ControlClient.isListening(socket.path) : !removeLeftovers()) {
        throw running
            ? e
            : new IOException(
                e.getMessage()
                    + "\nNo routes of an earlier run are noted in "
                    + state.path
                    + "; name another directory with --state-dir.",
                e);
      }
    }
    if (!Waiting.until(PATIENCE, () -> !ControlClient.isListening(socket.path))) {
      throw new IOException("the daemon is still running after " + PATIENCE.toSeconds() + " s");
    }
    System.out.println(
        running
            ? "The router has stopped, and its routes are removed."
            : "The router was not running. The routes that it had left are removed.");
    return 0;
  }

  /** Those of a daemon that ended for a restart, or was killed, and has not returned. */
  private boolean removeLeftovers() throws IOException {
    return Files.isDirectory(state.path) && Daemon.removeRoutes(state.path, System.err::println);
  }
}
