package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.command.CommandIT;
import io.tyet.app.lab.RealNetwork;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a scenario that needs more of the kernel than veth pairs, in a guest if the running kernel
 * lacks it.
 */
public final class Guest {
  private Guest() {}

  /**
   * The script is given the launcher and then these arguments. It must succeed, and its output is
   * returned.
   */
  public static String run(String script, Object... arguments) throws IOException {
    Cli.require(Namespace.isPermitted(), "root");
    // The launcher builds here, and not in the guest.
    assertThat(CommandIT.outside(RealNetwork.TYET, "--version").status()).isZero();
    List<String> command =
        new ArrayList<>(
            List.of(
                "unshare",
                "--net",
                "--mount",
                "--pid",
                "--fork",
                "--kill-child",
                "--mount-proc",
                RealNetwork.ROOT.resolve("tyet-app/src/test/resources").resolve(script).toString(),
                RealNetwork.TYET));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    if (CommandIT.outside("scripts/has-link-kinds").status() != 0) {
      Cli.require(CommandIT.outside("scripts/guest", "--ready").status() == 0, "a guest kernel");
      command.addFirst("scripts/guest");
    }
    RealNetwork.Outcome outcome = CommandIT.outside(command.toArray(String[]::new));
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return outcome.output();
  }

  /** What a scenario has seen hold. */
  public static List<String> checks(String output) {
    return output
        .lines()
        .filter(line -> line.startsWith("ok: "))
        .map(line -> line.substring(4))
        .toList();
  }
}
