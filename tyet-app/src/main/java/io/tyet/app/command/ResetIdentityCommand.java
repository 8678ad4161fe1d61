package io.tyet.app.command;

import io.tyet.app.daemon.StateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tyet reset-identity}. */
@Command(
    name = "reset-identity",
    description = "Make a stopped, autoconfigured router choose a new system ID.")
final class ResetIdentityCommand implements Callable<Integer> {
  @Mixin private final StateOption state = new StateOption();

  @Override
  public Integer call() throws IOException {
    boolean cleared = false;
    if (Files.exists(state.path)) {
      Consumer<String> warnings = System.err::println;
      try (StateDirectory directory = new StateDirectory(state.path, warnings)) {
        cleared = directory.clearIdentity();
      }
    }
    System.out.println(
        cleared
            ? "The router will choose its system ID and fingerprint at its next start."
            : state.path + " holds no identity.");
    return 0;
  }
}
