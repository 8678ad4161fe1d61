package io.tyet.app.command;

import io.tyet.app.control.ControlClient;
import io.tyet.app.show.Echo;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code tyet ping} and {@code tyet trace} share. */
final class EchoOptions {
  @Parameters(
      index = "0",
      paramLabel = "TARGET",
      description = "A NET or NSAP address, or a router's hostname or system ID.")
  private @Nullable String target;

  @Option(
      names = "--size",
      paramLabel = "OCTETS",
      description = "The size of the data in each request (default: 32).")
  private int size = 32;

  @Option(names = "--json", description = "Print a line of JSON for each request.")
  boolean json;

  @Mixin private final SocketOption socket = new SocketOption();

  /** Sends one request, and prints what became of it. */
  Echo send(int number, int lifetime, boolean tracing) throws IOException {
    Echo echo =
        Echo.decode(
            ControlClient.send(
                socket.path,
                new Options()
                    .with("target", target)
                    .with("lifetime", lifetime)
                    .with("size", size)
                    .of("echo")));
    System.out.print(echo.line(number, tracing, json));
    return echo;
  }
}
