package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The kernel ends up with exactly our routes, whatever happens to it. */
class KernelIT extends RealNetwork {
  private static final String PAIR =
      """
      nodes: {a: {level: 2}, b: {level: 2}}
      links: [{between: [a, b]}, {between: [a, b], metric: 50}]
      """;

  private static final Map<String, List<String>> BY_ETH1 =
      Map.of("10.0.0.2", List.of("eth1"), "fd00::2", List.of("eth1"));

  void awaitRoutes(Map<String, List<String>> expected) throws IOException {
    await("routes " + expected, () -> routes("a").equals(expected));
  }

  @Test
  void routesComeBackAfterEveryKindOfSilentLoss() throws Exception {
    start(PAIR);
    awaitRoutes(BY_ETH1);
    for (String harm :
        List.of(
            "ip route del 10.0.0.2",
            "ip -6 route del fd00::2",
            "ip route prepend 10.0.0.2 dev eth2 metric 1150 proto isis",
            "ip route append 10.0.0.2 dev eth2 metric 1150 proto isis",
            "ip nexthop flush protocol 187",
            "ip route replace 10.0.0.2 dev eth2 metric 1150 proto isis",
            "ip route add 203.0.113.0/24 dev eth2 metric 1150 proto isis",
            "ip link set eth1 down; ip link set eth1 up; ip address add fd01:1::1/64 dev eth1",
            "ip -4 address flush dev eth1; ip address add 172.16.1.1/24 dev eth1")) {
      sh("a", harm);
      await("one route to b", () -> sh("a", "ip route show 10.0.0.2").lines().count() == 1);
      awaitRoutes(BY_ETH1);
      awaitPings("a", "b");
    }
    await(
        "a group and a member for each family, and no more",
        () -> sh("a", "ip nexthop").lines().count() == 4);
  }

  @Test
  void changesLostInANetlinkOverflowAreFound() throws Exception {
    start(PAIR);
    awaitRoutes(BY_ETH1);
    sh("a", "ip link add noise type bridge");
    signal("a", "STOP");
    sh(
        "a",
        "for i in $(seq 8000); do echo 'address add 100.64.0.1/32 dev noise'; echo 'address del 100.64.0.1/32 dev noise'; done | ip -batch -; ip route del 10.0.0.2; ip address add 192.0.2.7/32 dev lo");
    assertThat(sh("a", "awk 'NR > 1 && $9 > 0' /proc/self/net/netlink"))
        .as("sockets that dropped messages")
        .hasLineCount(2);
    signal("a", "CONT");
    awaitRoutes(BY_ETH1);
    awaitRoute("b", "192.0.2.7", "eth1");
  }

  @Test
  void groupsThatComeToHaveTheSameNextHopsAreUnitedAfterwards() throws Exception {
    start(
        """
        nodes: {a: {level: 2}, b: {level: 2}, c: {level: 2}}
        links: [{between: [a, b]}, {between: [a, c], metric: 15}, {between: [b, c]}]
        """);
    sh(
        "c",
        "for i in $(seq 300); do echo address add 100.64.$((i / 200)).$((i % 200))/32 dev lo; done | ip -batch -");
    // Beside those, b and c have two loopback addresses each, and their link has two subnets.
    await("every route", () -> routes("a").size() == 306);
    awaitRoute("a", "100.64.1.100", "eth2");
    reload("a", "\"15\"", "\"50\"");
    awaitRoute("a", "100.64.1.100", "eth1");
    await(
        "a group and a member for each family, and no more",
        () -> sh("a", "ip nexthop").lines().count() == 4);
    assertThat(routes("a"))
        .hasSize(306)
        .allSatisfy((_, links) -> assertThat(links).containsExactly("eth1"));
    awaitPings("a", "c");
  }

  @Test
  void sharedNexthopsMoveInPlaceAndTrafficReturnsToTheCheapLink() throws Exception {
    start(PAIR);
    sh("b", "for i in $(seq 200); do echo address add 100.64.0.$i/32 dev lo; done | ip -batch -");
    await(
        "every route by eth1",
        () -> Collections.frequency(routes("a").values(), List.of("eth1")) == 202);
    await("both adjacencies", () -> upNeighbors("a") == 2);
    Set<String> ids =
        Set.copyOf(sh("a", "ip route show proto isis | cut -d' ' -f3").lines().toList());
    assertThat(ids).hasSize(1);
    reload("a", "\"50\"", "\"5\"");
    awaitRoute("a", "100.64.0.200", "eth2");
    assertThat(sh("a", "ip route show proto isis | cut -d' ' -f3").lines()).hasSameElementsAs(ids);
    sh("b", "ip link set eth2 down");
    awaitRoute("a", "100.64.0.200", "eth1");
    sh("b", "ip link set eth2 up");
    awaitRoute("a", "100.64.0.200", "eth2");
    reload("a", "\"5\"", "\"10\"");
    awaitRoute("a", "100.64.0.200", "eth1", "eth2");
  }

  @Test
  void othersRoutesAreNeverTouchedAndStayInCharge() throws Exception {
    build(PAIR);
    sh(
        "a",
        "ip route add 10.0.0.2 via 172.16.2.2 metric 1150 proto static; ip -6 route add fd00::2 via fd01:2::2; ip route add 198.51.100.0/24 dev eth1 proto isis table 77");
    String others =
        "ip route show proto static; ip -6 route show proto boot; ip route show table 77";
    String before = sh("a", others);
    lab.start();
    awaitRoute("a", "fd00::2", "eth1");
    await(
        "the refusal is reported",
        () -> text("a", "problems").contains("another route to it has metric 1150"));
    await("in step", () -> log("a").contains("in step"));
    assertThat(sh("a", "ip -6 route get fd00::2")).contains("eth2");
    assertThat(sh("a", others)).isEqualTo(before);

    sh("a", "ip route del 10.0.0.2 proto static");
    awaitRoutes(BY_ETH1);
    sh("a", "ip route replace 10.0.0.2 via 172.16.2.2 metric 1150 proto static");
    reload("a", "\"50\"", "\"10\"");
    awaitRoute("a", "fd00::2", "eth1", "eth2");
    Process daemon = lab.router("a").processes().getFirst();
    daemon.destroy();
    assertThat(daemon.waitFor()).isZero();
    assertThat(routes("a")).isEmpty();
    assertThat(sh("a", "ip nexthop")).isEmpty();
    assertThat(sh("a", others)).isEqualTo(before);
    assertThat(lab.router("a").socket()).doesNotExist();
  }

  @Test
  void aRefusedNexthopIsRetriedWithNoNewLsp() throws Exception {
    build("{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b], unnumbered: true}]}");
    sh("a", "ip link add spare up type bridge; ip address add 10.0.0.2/32 dev spare");
    lab.start();
    await(
        "the refusal is reported",
        () -> text("a", "problems").contains("refuses the next hop 10.0.0.2"));
    sh("a", "ip link del spare");
    awaitRoutes(BY_ETH1);
    awaitPings("a", "b");
  }

  @Test
  void routesLeftByACrashCarryTrafficUntilTheDatabaseIsInStepAndThenGo() throws Exception {
    start(PAIR);
    sh("b", "ip address add 192.0.2.7/32 dev lo");
    awaitRoute("a", "192.0.2.7", "eth1");
    lab.router("a").kill();
    sh("b", "ip address del 192.0.2.7/32 dev lo");
    signal("b", "STOP");
    lab.router("a").start();
    lab.router("a").awaitStart();
    await("the first audit", () -> show("a", "counters").at("/kernel/audits").asInt() > 0);
    assertThat(routes("a")).containsKeys("192.0.2.7", "10.0.0.2");
    signal("b", "CONT");
    awaitRoutes(BY_ETH1);
    await("no old nexthop object", () -> sh("a", "ip nexthop").lines().count() == 4);

    lab.router("a").kill();
    edit("a", "\"level\":", "\"table\":1000,\"level\":");
    lab.router("a").start();
    awaitRoutes(Map.of());
    assertThat(sh("a", "ip route show table 1000")).contains("10.0.0.2");
  }

  @Test
  void anotherDaemonsIsisRoutesAreReportedAndLeftAlone() throws Exception {
    build(PAIR);
    sh("a", "ip route add 192.0.2.0/24 dev eth2 proto isis metric 20");
    lab.start();
    await("in step", () -> log("a").contains("in step"));
    await("the report", () -> text("a", "problems").contains("another daemon's"));
    lab.router("a").processes().getFirst().destroy();
    await("our routes alone go", () -> routes("a").keySet().equals(Set.of("192.0.2.0/24")));
  }

  @Test
  void aLostNeighbourLeavesItsGroupBeforeSpfAndReturnsToIt() throws Exception {
    start(
        "{nodes: {a: {level: 2}, b: {level: 2}}, links: [{between: [a, b]}, {between: [a, b], hello-interval: 300ms, hello-multiplier: 6}]}");
    awaitRoute("a", "10.0.0.2", "eth1", "eth2");
    Path file = lab.router("a").configFile();
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst(
                "\\{",
                "{\"spf-delay\": {\"initial\": \"30s\", \"short\": \"30s\", \"long\": \"30s\"},"));
    lab.router("a").ask(new Request("reload", Map.of()));
    Cli.requireCommand("nft");
    sh(
        "b",
        "nft 'table netdev mute { chain out { type filter hook egress device eth2 priority 0; policy drop; }; }'");
    awaitRoute("a", "10.0.0.2", "eth1");
    assertThat(text("a", "routes")).contains("eth2");
    sh("b", "nft delete table netdev mute");
    awaitRoute("a", "10.0.0.2", "eth1", "eth2");
  }
}
