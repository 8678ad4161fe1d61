package io.tyet.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import io.tyet.app.lab.Workspace;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Follows {@code docs/tutorial.md} on two machines made of namespaces. A comment before each block
 * names its machine. An {@code sh} block must succeed. Each command of a {@code console} block is
 * repeated until it prints what the page shows, as a reader would wait and look again.
 */
class TutorialIT extends RealNetwork {
  private static final Pattern BLOCK =
      Pattern.compile("(?s)<!-- on (r1|r2) -->\n```(sh|console)\n(.*?)```");

  /** Times of day, durations, MAC addresses and the IDs of nexthop objects. */
  private static final Pattern VARYING =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z|\\b(\\d+[ms])+\\b"
              + "|\\b\\p{XDigit}{2}(:\\p{XDigit}{2}){5}\\b|nhid \\d+");

  @Test
  void theCommandsWorkAsTheyAreWritten() throws Exception {
    Cli.requireCommand("unshare");
    Cli.requireCommand("nsenter");
    Cli.requireCommand("sysctl");
    // If the launcher has to build, it does so here, where it has a network and no output is read.
    assertThat(CommandIT.outside(TYET, "--version").status()).isZero();
    String page = Files.readString(ROOT.resolve("docs/tutorial.md"));
    List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
    assertThat(blocks)
        .as("the blocks that name their machine")
        .isNotEmpty()
        .hasSize((int) page.lines().filter(line -> line.matches("```(sh|console)")).count());

    try (Workspace workspace = new Workspace();
        Namespace one = new Namespace();
        Namespace two = new Namespace();
        Machine r1 = Machine.boot(workspace, one, "r1");
        Machine r2 = Machine.boot(workspace, two, "r2")) {
      one.plumbing().addCable("eth1", 1500, two, "eth1");
      for (MatchResult block : blocks) {
        Machine machine = Map.of("r1", r1, "r2", r2).get(block.group(1));
        if (block.group(2).equals("sh")) {
          Outcome outcome = machine.run(block.group(3));
          assertThat(outcome.status()).as("%s%s", block.group(3), outcome.output()).isZero();
        } else {
          for (String exchange : block.group(3).substring("# ".length()).split("(?m)^# ", -1)) {
            String[] commandAndOutput = exchange.split("\n", 2);
            expect(machine, commandAndOutput[0], commandAndOutput[1]);
          }
        }
      }
    }
  }

  private static void expect(Machine machine, String command, String shown) throws IOException {
    AtomicReference<Outcome> last = new AtomicReference<>();
    boolean matched =
        Waiting.until(
            PATIENCE,
            () -> {
              last.set(machine.run(command));
              return last.get().status() == 0 && steady(last.get().output()).equals(steady(shown));
            });
    assertThat(matched)
        .as("%s%nshould print%n%s%nand gave %s", command, shown, last.get())
        .isTrue();
  }

  private static String steady(String output) {
    return VARYING.matcher(output).replaceAll("*").replaceAll("(?m) +$", "").replaceAll(" +", " ");
  }

  /**
   * A network namespace with its own {@code /run} and {@code /var/lib}, so that the default socket
   * and state directory can be used. It has its own process IDs too, so that whatever the page
   * starts in the background ends with it.
   */
  private record Machine(Process holder, Path home) implements AutoCloseable {
    static Machine boot(Workspace workspace, Namespace namespace, String name) throws IOException {
      Path home = Files.createDirectory(workspace.directory().resolve(name));
      Files.createSymbolicLink(
          Files.createDirectory(home.resolve("bin")).resolve("tyet"), Path.of(TYET));
      Path log = home.resolve("boot.log");
      Process holder =
          workspace.start(
              namespace,
              log,
              List.of(
                  "unshare",
                  "--mount",
                  "--propagation=private",
                  "--pid",
                  "--kill-child",
                  "--mount-proc",
                  "sh",
                  "-ec",
                  "mount -t tmpfs none /run; mount -t tmpfs none /var/lib; echo booted; exec sleep infinity"));
      var _ =
          Waiting.until(
              PATIENCE, () -> !holder.isAlive() || Files.readString(log).contains("booted"));
      assertThat(log).content().contains("booted");
      return new Machine(holder, home);
    }

    Outcome run(String script) throws IOException {
      ProcessBuilder shell =
          new ProcessBuilder(
                  "nsenter",
                  "--target=" + holder.pid(),
                  "--net",
                  "--mount",
                  "--pid=/proc/" + holder.pid() + "/ns/pid_for_children",
                  "sh",
                  "-ec",
                  "cd; PATH=$HOME/bin:$PATH\n" + script)
              .redirectErrorStream(true);
      shell.environment().put("HOME", home.toString());
      shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
      shell.environment().remove("TYET_SOCKET");
      return finish(shell.start());
    }

    @Override
    public void close() {
      holder.destroyForcibly().onExit().join();
    }
  }
}
