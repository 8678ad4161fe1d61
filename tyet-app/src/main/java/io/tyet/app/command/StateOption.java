package io.tyet.app.command;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that says where a daemon keeps its state. */
final class StateOption {
  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description =
          "The directory for state that is kept across restarts (default: ${DEFAULT-VALUE}).")
  Path path = Path.of("/var/lib/tyet");
}
