package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.lab.RealNetwork;
import io.tyet.wire.Family;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Several topologies and instances, beside FRR. */
class TopologiesIT extends RealNetwork {
  @Test
  void ipv4AndIpv6TakeDifferentPaths() throws Exception {
    start(
        """
        nodes:
          a: {level: 2, topologies: [ipv6-unicast]}
          b: {level: 2, topologies: [ipv6-unicast], kind: frr}
          c: {level: 2, topologies: [ipv6-unicast], kind: frr}
        links:
          - {between: [a, b], ends: {a: {topologies: [standard]}}}
          - {between: [a, c]}
          - {between: [c, b]}
        """);
    String b6 = lab.plan().node("b").address(Family.IPV6).orElseThrow().toString();
    awaitRoute("a", "10.0.0.2", "eth1");
    awaitRoute("a", b6, "eth2");
    awaitRoute("b", "10.0.0.1", "eth1");
    awaitRoute("b", lab.plan().node("a").address(Family.IPV6).orElseThrow().toString(), "eth2");
    awaitPings("a", "b");
    assertThat(sh("a", "ping -c1 10.0.0.2")).contains("ttl=64");
    assertThat(sh("a", "ping -c1 " + b6)).contains("ttl=63");
  }

  @Test
  void instancesShareALanWithARouterThatKnowsNone() throws Exception {
    Cli.requireCommand("nft");
    String instances =
        "{level: 2, instances: [{iid: 1, table: 101, level: 2, interfaces: {lo: {}, eth1: {}}}, {iid: 2, itids: [7, 8], table: 102, interfaces: {lo: {}, eth1: {}}}]}";
    build(
        "{nodes: {a: "
            + instances
            + ", b: "
            + instances
            + ", f: {level: 2, kind: frr}}, links: [{lan: [a, b, f]}]}");
    Capture capture = new Capture("a", "eth1");
    lab.start();
    awaitPings("f", "a");
    awaitPings("f", "b");
    for (int table : List.of(101, 102)) {
      await(
          "table " + table,
          () -> attempt("a", "ip route show table " + table).output().contains("10.0.0.2 "));
      assertThat(sh("a", "ip route show table " + table)).doesNotContain("10.0.0.3");
    }
    // Each topology has a database of its own, and a route in the table needs only one of them.
    Request database =
        new Request("show", Map.of("view", "database", "instance", "2", "topology", "8"));
    await("b's LSP in topology 8", () -> lab.router("a").ask(database).contains("b.00-00"));
    assertThat(lab.router("a").ask(database)).doesNotContain("f.00-00");
    reload("a", "102", "103");
    await(
        "the table moves",
        () ->
            sh("a", "ip route show table 102").isEmpty()
                && attempt("a", "ip route show table 103").output().contains("10.0.0.2 "));
    assertThat(
            vtysh("f", "show isis neighbor detail")
                .lines()
                .filter(line -> line.contains("Adjacency flaps")))
        .hasSize(2)
        .allMatch(line -> line.contains("flaps: 1,"));
    assertThat(vtysh("f", "show isis database detail")).doesNotContain("nknown");
    LiveCapture.awaitValues(this, "a", "isis.lsp.iid", "isis.lsp.supported_itid", "0", "7", "8");
    capture.assertWellFormed();
    assertThat(capture.read("isis.lsp.iid", "isis.lsp.iid", "isis.lsp.supported_itid"))
        .containsOnly("1\t0", "2\t7", "2\t8");
  }
}
