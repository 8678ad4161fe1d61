package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.control.Request;
import io.tyet.app.lab.LabStage;
import io.tyet.app.lab.RealNetwork;
import io.tyet.wire.IpAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Summaries, leaking, redistribution and type of service in real kernels. */
class RoutingIT extends RealNetwork {
  @Test
  void pingsCrossSummariesAndLeakedPrefixesAlsoWhenABorderRouterDies() throws Exception {
    start(Files.readString(Path.of(System.getProperty("tyet.root"), "examples/areas.yaml")));
    awaitRoute("a", "10.3.0.0/16", "eth1");
    awaitPings("a", "b");
    awaitPings("a", "c");
    await(
        "the way out by a1",
        () ->
            new LabStage(lab)
                .flow(IpAddress.parse("10.3.0.9"))
                .visited("a", Set.of())
                .contains("a1"));
    // The pings may have gone by a2 and b2, before b1 and a1 had all their routes.
    await(
        "the summaries at b1",
        () -> routes("b1").keySet().containsAll(Set.of("10.1.0.0/16", "fd00:1::/32")));
    assertThat(routes("b1")).doesNotContainKeys("10.1.0.9", "fd00:1::9");
    await(
        "the discard routes at a1",
        () ->
            sh("a1", "ip route show 10.1.0.0/16; ip -6 route show fd00:1::/32")
                .lines()
                .map(line -> line.startsWith("blackhole"))
                .toList()
                .equals(List.of(true, true)));
    assertThat(
            lab.router("a1")
                .ask(new Request("show", Map.of("view", "routes", "subject", "10.1.7.7"))))
        .contains("summary discards", "summary-preferred");

    // Its links stay up and its kernel stops forwarding, so only the hold time tells.
    lab.router("a1").kill();
    sh("a1", "ip nexthop flush protocol 187");
    await(
        "the way out by a2",
        () ->
            new LabStage(lab)
                .flow(IpAddress.parse("10.3.0.9"))
                .visited("a", Set.of())
                .contains("a2"));
    awaitPings("a", "b");
    awaitPings("a", "c");
  }

  @Test
  void aDiscardRouteGivesWayToARealOneAndComesBack() throws Exception {
    start(
        "{nodes: {a: {summaries: [192.0.2.0/24, '2001:db8::/32']}, b: {level: 1}}, links: [{between: [a, b]}]}");
    String shown = "ip route show 192.0.2.0/24; ip -6 route show 2001:db8::/32";
    sh("b", "ip address add 192.0.2.1/32 dev lo; ip address add 2001:db8::1/128 dev lo");
    for (String verb : List.of("add", "del")) {
      sh(
          "b",
          "ip address "
              + verb
              + " 192.0.2.2/24 dev lo; ip address "
              + verb
              + " 2001:db8::2/32 dev lo");
      await(
          "routes after " + verb,
          () ->
              sh("a", shown)
                      .lines()
                      .filter(line -> line.contains(verb.equals("add") ? " via " : "blackhole"))
                      .count()
                  == 2);
    }
    sh("b", "ip address del 192.0.2.1/32 dev lo; ip address del 2001:db8::1/128 dev lo");
    await("no route", () -> sh("a", shown).isEmpty());
  }

  @Test
  void lowDelayTrafficTakesAnotherPath() throws Exception {
    start(
        """
        nodes: {a: {level: 2}, b: {level: 2}}
        links:
          - {between: [a, b], metric: 10, tos-metrics: {delay: 50, error: 1}}
          - {between: [a, b], metric: 20, tos-metrics: {delay: 5}}
        """);
    for (String node : List.of("a", "b")) {
      String lookUp = "ip route get " + (node.equals("a") ? "10.0.0.2" : "10.0.0.1");
      await(
          "two paths",
          () ->
              attempt(node, lookUp + " tos 0x10").output().contains("eth2")
                  && attempt(node, lookUp).output().contains("eth1"));
    }
    assertThat(sh("a", "ip route get 10.0.0.2 tos 0x04; ip route get 10.0.0.2 tos 0x08"))
        .doesNotContain("eth2");
    Capture capture = new Capture("b", "eth2");
    sh("a", "ping -c1 -I 10.0.0.1 10.0.0.2; ping -c5 -i0.2 -Q 0x10 -I 10.0.0.1 10.0.0.2");
    LiveCapture.awaitValues(this, "b", "icmp.type == 8", "ip.dsfield", "0x10");
    assertThat(capture.read("icmp.type == 8", "ip.dsfield")).containsOnly("0x10");
    lab.router("a").processes().getFirst().destroy();
    await("no route is left", () -> routes("a").isEmpty());
  }

  @Test
  void kernelRoutesAreFollowedLiveAtBothLevels() throws Exception {
    start(
        """
        nodes:
          a: {default-route: present, redistribute: [static, connected, {source: bgp, table: 100, policy: [{set: {metric: 500}}]}]}
          inner: {level: 1}
          outer: {level: 2}
        links: [{between: [a, inner]}, {between: [a, outer]}]
        """);
    sh(
        "a",
        """
        ip link add up0 up type veth peer up1; ip link set up1 up; ip address add 203.0.113.1/24 dev up0
        ip route add 192.0.2.0/24 via 203.0.113.2; ip route add default via 203.0.113.2; ip -6 route add blackhole 2001:db8::/32
        ip route add 198.51.100.0/24 via 203.0.113.2 proto bgp
        """);
    List<String> expected = List.of("203.0.113.0/24", "192.0.2.0/24", "default", "2001:db8::/32");
    for (String node : List.of("inner", "outer")) {
      await("the routes", () -> routes(node).keySet().containsAll(expected));
    }
    assertThat(routes("outer")).doesNotContainKey("198.51.100.0/24");
    sh(
        "a",
        "ip route add 192.0.2.0/24 via 203.0.113.2 proto bgp table 100; ip route replace 192.0.2.0/24 via 203.0.113.2 proto ospf");
    for (String node : List.of("inner", "outer")) {
      await(
          "the new metric",
          () -> text(node, "routes").matches("(?s).*192.0.2.0/24 +level-\\d +510 .*"));
    }
    // The kernel sends no notice of the routes that go with an address.
    sh("a", "ip address flush dev up0");
    for (String node : List.of("inner", "outer")) {
      await(
          "the withdrawal",
          () -> Collections.disjoint(routes(node).keySet(), expected.subList(0, 3)));
    }
  }
}
