package io.tyet.app;

import io.tyet.app.control.Request;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tyet reload}. */
@Command(name = "reload", description = "Make the running router read its configuration again.")
final class ReloadCommand implements Callable<Integer> {
  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    return socket.send(new Request("reload", Map.of()));
  }
}
