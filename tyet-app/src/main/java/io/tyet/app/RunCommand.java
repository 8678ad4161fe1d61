package io.tyet.app;

import static java.util.Objects.requireNonNull;

import io.tyet.app.daemon.Daemon;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tyet run}. */
@Command(name = "run", description = "Run the router, in the foreground.")
final class RunCommand implements Callable<Integer> {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      required = true,
      description = "The configuration, in YAML.")
  private @Nullable Path config;

  @Mixin private final SocketOption socket = new SocketOption();

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Where state outlasts a run (default: ${DEFAULT-VALUE}).")
  private Path stateDirectory = Path.of("/var/lib/tyet");

  @Override
  public Integer call() throws IOException {
    Daemon.run(requireNonNull(config), socket.path, stateDirectory);
    return 0;
  }
}
