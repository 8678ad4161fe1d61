package io.tyet.app.command;

import io.tyet.app.control.ControlClient;
import io.tyet.app.control.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Option;

/** The option that says where the daemon's control socket is. */
final class SocketOption {
  @Option(
      names = "--socket",
      paramLabel = "PATH",
      description = "The control socket (default: $TYET_SOCKET, or /run/tyet/tyet.sock).")
  Path path = usual();

  boolean isChosen() {
    return !path.equals(usual());
  }

  private static Path usual() {
    return Path.of(Objects.requireNonNullElse(System.getenv("TYET_SOCKET"), "/run/tyet/tyet.sock"));
  }

  /** Sends a request, and prints the answer. */
  int send(Request request) throws IOException {
    System.out.print(ControlClient.send(path, request));
    return 0;
  }
}
