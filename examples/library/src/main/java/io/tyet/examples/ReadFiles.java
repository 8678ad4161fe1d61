package io.tyet.examples;

import io.tyet.engine.Recording;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Route;
import io.tyet.files.Captures;
import io.tyet.files.Configurations;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;

/** Prints the routes that the router of a configuration file finds in a capture's LSPs. */
public final class ReadFiles {
  private ReadFiles() {}

  public static void main(String... arguments) throws IOException {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("usage: ReadFiles CONFIGURATION CAPTURE");
    }
    RouterConfig config = Configurations.read(Path.of(arguments[0]), System.err::println);
    Recording recording = new Recording();
    Captures.read(
        Path.of(arguments[1]),
        captured -> {
          try {
            if (captured.decode() instanceof Lsp lsp) {
              recording.add(lsp);
            }
          } catch (MalformedException e) {
            System.err.println("frame " + captured.frame() + ": " + e.getMessage());
          }
        });
    System.out.println(config.hostname() + " is " + config.system());
    recording.stateOf(config.system()).routes().stream()
        .sorted(Comparator.comparing(Route::prefix))
        .forEach(route -> System.out.println(route.prefix() + " metric " + route.metric()));
  }
}
