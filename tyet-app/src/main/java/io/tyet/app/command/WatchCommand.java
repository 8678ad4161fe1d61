package io.tyet.app.command;

import io.tyet.app.control.ControlClient;
import io.tyet.app.control.ControlServer;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tyet watch}. */
@Command(
    name = "watch",
    description = "Print pulses, and changes to adjacencies, links and routes, as they happen.")
final class WatchCommand implements Callable<Integer> {
  @Option(names = "--json", description = "Print one JSON object per line.")
  private boolean json;

  @Option(
      names = "--pdus",
      paramLabel = "INTERFACE",
      description = "Instead of events, decode the PDUs that this interface sends and receives.")
  private @Nullable String pdus;

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    ControlClient.stream(
        socket.path,
        new Options().with("json", json).with("pdus", pdus).of(ControlServer.STREAM),
        line -> {
          System.out.println(line);
          return !System.out.checkError();
        });
    return 0;
  }
}
