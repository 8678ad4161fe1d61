package io.tyet.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A restart of the only router between two others. */
class GracefulRestartIT extends RealNetwork {
  private static final String CHAIN =
      """
      nodes: {a: {level: 2, kind: KIND}, m: {level: 2, graceful-restart: true, redistribute: static MORE}, c: {level: 2}}
      links: [{between: [a, m], hello-interval: 1s, hello-multiplier: 30, bfd: BFD}, {lan: [m, c], hello-interval: 1s, hello-multiplier: 30, bfd: BFD}, {between: [m, c], metric: 50, hello-multiplier: 30}]
      """;

  void startChain(String kind, boolean bfd, String more) throws IOException {
    build(
        CHAIN
            .replace("KIND", kind)
            .replace("BFD", bfd ? "{multiplier: 30}" : "false")
            .replace("MORE", more));
    sh("m", "ip route add blackhole 198.51.100.0/24");
    lab.start();
    awaitPings("a", "c");
    await(
        "a calm start",
        () ->
            log("m").contains("in step")
                && sh("a", "ip route").contains("198.51.100.0/24")
                && attempt("m", "ip route get 10.0.0.3").output().contains("eth2"));
    awaitHellos("m", 6);
  }

  void pingThroughAndStartAgain() throws IOException {
    sh("a", "ping -c1 -W10 -I 10.0.0.1 10.0.0.3");
    lab.router("m").start();
    await("the new process is in step", () -> log("m").split("in step", -1).length == 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true | , fast-reroute: lfa",
        "true | , kernel: {beside-zebra: true}",
        "false | , maximum-paths: 8"
      })
  void noRouteIsWrittenAnywhere(boolean planned, String more) throws Exception {
    startChain("tyet", planned, more);
    List<Path> notices = List.of(monitor("a"), monitor("m"), monitor("c"));
    if (planned) {
      await("BFD in both families", () -> bfdSessionsUp("a") + bfdSessionsUp("c") == 4);
      lab.router("m").terminate();
      // Sessions that were not shut down would time out here, and take their adjacencies along.
      await("the end of BFD", () -> bfdSessionsUp("a") + bfdSessionsUp("c") == 0);
    } else {
      lab.router("m").kill();
    }
    pingThroughAndStartAgain();
    awaitHellos("m", 4);
    for (Path each : notices) {
      assertThat(Files.readAllLines(each)).allMatch(line -> line.contains("table 9999"));
    }
    assertThat(log("a") + log("c"))
        .contains("is restarting")
        .doesNotContainPattern("adjacency with 0000.0000.0002 .*is down");
    assertThat(count("m", "/kernel/route-writes")).isZero();
  }

  @Test
  void besideFrrTheRoutesStayAndTheAdjacencyIsMadeAnew() throws Exception {
    startChain("frr", false, "");
    lab.router("m").terminate();
    pingThroughAndStartAgain();
    await("every adjacency", () -> upNeighbors("m") == 3);
    awaitPings("a", "c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stop", "INT", "TERM and stop"})
  void stoppingForGoodLeavesNothing(String how) throws Exception {
    startChain("tyet", false, "");
    if (how.equals("INT")) {
      signal("m", "INT");
    } else {
      if (how.startsWith("TERM")) {
        lab.router("m").terminate();
        assertThat(routes("m")).isNotEmpty();
      }
      assertThat(
              sh(
                  "m",
                  TYET
                      + " stop --socket "
                      + lab.router("m").socket()
                      + " --state-dir "
                      + lab.router("m").directory().resolve("state")))
          .contains("removed");
    }
    await("an empty kernel", () -> routes("m").isEmpty() && sh("m", "ip nexthop").isEmpty());
    await("the neighbours give it up", () -> upNeighbors("a") + upNeighbors("c") == 0);
    assertThat(log("a")).doesNotContain("the hold time ran out");
  }
}
