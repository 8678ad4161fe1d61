package io.tyet.app.packaging;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.command.CommandIT;
import io.tyet.app.lab.RealNetwork;
import io.tyet.app.topology.GraphFilesTest;
import io.tyet.engine.model.RouteExplanation.Outcome;
import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Socket;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packages, unpacked outside the checkout and run with no Java on the path. */
class PackagesIT extends RealNetwork {
  @TempDir Path folder;

  static String packaged(String kind) throws IOException {
    Outcome outcome = CommandIT.outside("scripts/package", kind);
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return outcome.output().lines().toList().getLast();
  }

  @Test
  void theTarballRunsALabAndASimulation() throws Exception {
    Cli.tool("tar", "-xf", packaged("tar"), "-C", folder, "--strip-components", 1);
    Path graph = Files.writeString(folder.resolve("g.graphml"), GraphFilesTest.GRAPHML);
    assertThat(
            Cli.tool(
                "env",
                "-i",
                "PATH=/usr/bin:/bin",
                "TYET_JAVA_OPTS=-XX:AOTMode=on",
                folder.resolve("bin/tyet"),
                "lab",
                graph))
        .contains("IPv6 fd00::3 answers, by Sao-Paulo > Sao-Paulo-2 > 2");
    assertThat(
            Cli.tool(
                folder.resolve("bin/tyet"),
                "sim",
                folder.resolve("share/doc/tyet/examples/change.yaml")))
        .contains("OK: ");
    // Machine code would suit only the processor that built the package.
    assertThat(
            Cli.tool(
                folder.resolve("runtime/bin/java"),
                "-XX:+UseCompactObjectHeaders",
                "-XX:+UseSerialGC",
                "-XX:AOTCache=" + folder.resolve("lib/tyet.aot"),
                "-Xlog:aot+codecache+init",
                "-jar",
                folder.resolve("lib/tyet.jar"),
                "--version"))
        .contains("AOT Code Cache is empty");
  }

  @Test
  void theDebiansDaemonRunsAsItsUnitSays() throws Exception {
    Cli.requireCommand("dpkg-deb");
    Cli.tool("dpkg-deb", "--extract", packaged("deb"), folder);
    assertThat(Cli.tool("zcat", folder.resolve("usr/share/man/man1/tyet.1.gz")))
        .contains("tyet import\\-frr FILE", "\\-\\-each\\-failure")
        .doesNotContain("@", "rehearse");
    assertThat(
            Cli.tool(
                "bash",
                "-c",
                ". "
                    + folder
                    + "/usr/share/bash-completion/completions/tyet; COMP_WORDS=(tyet show nei); COMP_CWORD=2; COMP_LINE='tyet show nei'; _complete_tyet 2>/dev/null; echo $COMPREPLY"))
        .isEqualTo("neighbors\n");

    build("{nodes: {a: {level: 2}, b: {level: 2}}, links: [between: [a, b]]}");
    lab.router("b").start();
    Path home = Files.createDirectory(folder.resolve("home"));
    Cli.tool("chown", "nobody", home);
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Socket manager =
        lab.router("a").namespace().inside(() -> new Socket(Libc.SOCKET.call(1, 2, 0)));
    try (manager;
        Memory message = Memory.local(64)) {
      manager.bind(4, address -> address.putShort((short) 1).put((byte) 0).put((byte) 'n'));
      String capabilities = "=-all,+net_raw,+net_admin";
      lab.workspace()
          .start(
              lab.router("a").namespace(),
              lab.router("a").log(),
              List.of(
                  "env",
                  "-i",
                  "NOTIFY_SOCKET=@n",
                  "setpriv",
                  "--reuid=nobody",
                  "--no-new-privs",
                  "--inh-caps" + capabilities,
                  "--ambient-caps" + capabilities,
                  "--bounding-set" + capabilities,
                  folder + "/usr/bin/tyet",
                  "run",
                  "--config",
                  folder + "/etc/tyet/tyet.yaml.example",
                  "--socket",
                  home + "/s",
                  "--state-dir",
                  home.toString(),
                  "--web"));
      await(
          "readiness",
          () ->
              Libc.RECVFROM.tryCall(manager.fd(), message.address(), 64, Libc.MSG_DONTWAIT, 0, 0)
                  > 0);
      assertThat(US_ASCII.decode(message.buffer()).toString()).startsWith("READY=1\0");
    }
    assertThat(sh("a", folder + "/usr/bin/tyet reload --socket " + home + "/s"))
        .contains("Reloaded");
    assertThat(
            sh(
                "a",
                "bash -c \"exec 3<>/dev/tcp/127.0.0.1/8419; printf 'GET /metrics HTTP/1.0\\r\\n\\r\\n' >&3; cat <&3\""))
        .contains("tyet_adjacencies");
    awaitPings("b", "a");
  }
}
