package io.tyet.app.command;

import io.tyet.app.daemon.Daemon;
import io.tyet.app.daemon.LogLevel;
import io.tyet.files.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Starts the daemon without the command line library, whose classes the JVM cannot keep in its
 * cache. That is a fifth of a second, for which a router that has crashed may lose traffic.
 */
public final class QuickStart {
  private static final Set<String> OPTIONS = Set.of("--config", "--socket", "--state-dir");

  private QuickStart() {}

  /**
   * Runs the daemon and gives its exit status. It is empty, and nothing is done, unless the
   * arguments are a plain {@code run}.
   */
  public static OptionalInt run(String... arguments) {
    Map<String, Path> given = new HashMap<>();
    for (int i = 1;
        i + 1 < arguments.length
            && OPTIONS.contains(arguments[i])
            && arguments[i + 1].matches("[^-\"][ -~]*");
        i += 2) {
      given.put(arguments[i], Path.of(arguments[i + 1]));
    }
    Path file = given.get("--config");
    if (file == null || !arguments[0].equals("run") || 2 * given.size() + 1 != arguments.length) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(
          Daemon.run(
              warnings -> ConfigFile.read(file, warnings),
              given.getOrDefault("--socket", new SocketOption().path),
              given.getOrDefault("--state-dir", new StateOption().path),
              null,
              LogLevel.INFO));
    } catch (IOException e) {
      System.err.println("tyet: " + e.getMessage());
      return OptionalInt.of(1);
    }
  }
}
