package io.tyet.app.command;

import io.tyet.app.daemon.LogLevel;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tyet log-level}. */
@Command(name = "log-level", description = "Show or change how much the running router logs.")
final class LogLevelCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "LEVEL",
      description = "The new level: error, warn, info or debug. It lasts until a restart.")
  private @Nullable String level;

  @Mixin private final SocketOption socket = new SocketOption();

  static LogLevel parse(String word) throws UsageException {
    try {
      return LogLevel.parse(word);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Integer call() throws IOException {
    return socket.send(
        new Options().with("level", level == null ? null : parse(level)).of("log-level"));
  }
}
