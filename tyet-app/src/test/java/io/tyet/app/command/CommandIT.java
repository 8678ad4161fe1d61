package io.tyet.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.lab.Waiting;
import io.tyet.app.show.View;
import io.tyet.files.yaml.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the commands, as a user runs them. */
public class CommandIT extends RealNetwork {

  public static Outcome outside(String... command) throws IOException {
    return finish(
        new ProcessBuilder(command).directory(ROOT.toFile()).redirectErrorStream(true).start());
  }

  static List<String> labProcesses(String directory) {
    return ProcessHandle.allProcesses()
        .flatMap(process -> process.info().commandLine().stream())
        .filter(line -> line.contains(directory))
        .toList();
  }

  @Test
  void showReloadAndHangUpWorkAndABadFileChangesNothing() throws Exception {
    start(
        "{nodes: {a: {}, b: {}, c: {level: 1, area: 49.0002}}, links: [{between: [a, b]}, {between: [a, c]}]}");
    LabRouter a = lab.router("a");
    String socket = " --socket " + a.socket();
    awaitRoute("b", "10.0.0.1", "eth1");
    awaitRoute("a", "10.0.0.2", "eth1");
    await("c is refused", () -> log("a").contains("area mismatch"));
    assertThat(Files.getPosixFilePermissions(a.socket()))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(sh("a", TYET + " show neighbors" + socket))
        .containsPattern("(?m)^b +eth1 +1-2 +up")
        .contains("area mismatch");
    assertThat(log("a")).containsOnlyOnce("area mismatch");
    assertThat(sh("a", TYET + " show database b --level 1" + socket))
        .contains("b.00-00", "10.0.0.2/32  metric 10");
    assertThat(
            json(sh("a", TYET + " show routes --json" + socket))
                .at("/routes/0/next-hops/0/hostname")
                .asString())
        .isEqualTo("b");
    for (View view : View.values()) {
      assertThat(text("a", Names.of(view))).isNotBlank();
      assertThat(show("a", Names.of(view)).isObject()).isTrue();
    }

    edit("a", "\"hostname\":\"a\"", "\"hostnme\":\"renamed\"");
    assertThat(attempt("a", TYET + " reload" + socket))
        .matches(outcome ->
            outcome.status() == 1 && outcome.output().contains("did you mean 'hostname'?"));
    edit("a", "hostnme", "hostname");
    signal("a", "HUP");
    await("the new name", () -> text("b", "neighbors").contains("renamed"));
    assertThat(show("b", "counters").at("/counters/adjacency-changes").asInt()).isEqualTo(1);

    String run = TYET + " run --config " + a.configFile();
    assertThat(attempt("a", run + socket + " --state-dir " + a.directory() + "/other").output())
        .contains("another daemon is using it", "--socket");
    assertThat(attempt("a", run + socket + "2 --state-dir " + a.directory() + "/state").output())
        .contains("another daemon is using it", "--state-dir");
    assertThat(attempt("a", "setpriv --bounding-set -net_raw " + run + socket + "2").output())
        .contains("missing CAP_NET_RAW", "AmbientCapabilities")
        .doesNotContain("to install routes");
  }

  @Test
  void theExampleLabFindsANewPathInAUserNamespace() throws Exception {
    Cli.require(outside("unshare", "-Urn", "true").status() == 0, "user namespaces");
    Outcome outcome =
        outside("setpriv", "--bounding-set", "-sys_admin", TYET, "lab", "examples/backbone.yaml");
    assertThat(outcome.status()).as(outcome.output()).isZero();
    assertThat(outcome.output())
        .contains("west1 > east1 > server")
        .containsPattern("IPv6 fd00::6 answers \\d+ ms after the cut, by .*west2 > east2");
  }

  @Test
  void aKeptLabStaysUntilItIsTakenDown(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"), "{nodes: {a: {}, b: {}}, links: [{lan: [a, b]}]}");
    List<String> lines = outside(TYET, "lab", "--keep", file.toString()).output().lines().toList();
    Path down = Path.of(lines.getLast().strip());
    try {
      assertThat(
              outside(
                      "sh",
                      "-c",
                      lines.stream()
                          .filter(line -> line.matches(".*/enter .*tyet show neighbors"))
                          .findFirst()
                          .orElseThrow())
                  .output())
          .contains("eth1");
      assertThat(down.resolveSibling("nodes/a/tyet.yaml")).content().contains("hostname: a\n");
      assertThat(
              outside(down.resolveSibling("enter").toString(), "a", "ping", "-c1", "10.0.0.2")
                  .status())
          .isZero();
    } finally {
      outside(down.toString());
    }
    assertThat(down.getParent()).doesNotExist();
    assertThat(labProcesses(down.getParent().toString())).isEmpty();
  }

  @Test
  void aLabThatIsKilledStillCleansUp(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("lab.yaml"), "nodes: {a: {}, b: {}}");
    ProcessBuilder builder = new ProcessBuilder(TYET, "lab", file.toString());
    builder.environment().put("TYET_JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
    Process process = builder.start();
    try {
      assertThat(
              Waiting.until(
                  PATIENCE,
                  () ->
                      labProcesses(folder + "/tyet-lab").size() == 3
                          && outside("sh", "-c", "ls " + folder + "/*/nodes/b/tyet.sock").status()
                              == 0))
          .isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Waiting.until(PATIENCE, () -> labProcesses(folder + "/tyet-lab").isEmpty()))
        .isTrue();
    assertThat(folder.toFile().list()).containsExactly("lab.yaml");
  }
}
