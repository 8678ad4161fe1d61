package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.RealNetwork;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links that are not veth pairs. Where the running kernel lacks them, a guest kernel is used. */
class LinkKindsIT extends RealNetwork {
  /**
   * FRR 8.4 sends IS-IS over GRE and has the code to read it, but its socket filter passes only
   * PDUs with an LLC header. Later releases mend the filter; this library leaves it off.
   */
  private static final String UNFILTERED =
      """
      #include <sys/socket.h>
      #include <sys/syscall.h>
      #include <unistd.h>
      int setsockopt(int fd, int level, int name, const void *value, socklen_t size) {
        return level == SOL_SOCKET && name == SO_ATTACH_FILTER ? 0 : syscall(SYS_setsockopt, fd, level, name, value, size);
      }
      """;

  @Test
  void pingsCrossVlansBondsAndGreAlsoWithFrrAtTheFarEnd(@TempDir Path folder) throws Exception {
    Path library = folder.resolve("unfiltered.so");
    Cli.tool(
        "gcc",
        "-shared",
        "-fPIC",
        "-o",
        library,
        Files.writeString(folder.resolve("unfiltered.c"), UNFILTERED));
    Cli.require(LabRouter.hasFrr(), "FRR");
    String output = Guest.run("link-kinds.sh", FRR, library);
    assertThat(
            output
                .lines()
                .filter(line -> line.startsWith("pings cross "))
                .map(line -> line.substring(12)))
        .containsExactly("tagged", "team", "near4", "near6", "frr4", "frr6");
    assertThat(output)
        .containsPattern("private: .*run a GRE, gretap or VXLAN tunnel over it")
        .contains("member1: it is a port of a bridge or bond");
  }

  @Test
  void anInterfaceThatJoinsABridgeIsAProblemUntilItLeaves() throws Exception {
    start("{nodes: {a: {level: 2}, b: {level: 2}}, links: [between: [a, b]]}");
    awaitPings("a", "b");
    sh("a", "ip link add switch up type bridge; ip link set eth1 master switch");
    await("the reason", () -> text("a", "problems").contains("eth1: it is a port of a bridge"));
    sh("a", "ip link set eth1 nomaster");
    await("no problem", () -> text("a", "problems").contains("No problems"));
    awaitPings("a", "b");
  }
}
