package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Tyet on one machine with FRR's zebra and bgpd, or with BIRD. */
class OtherDaemonsIT extends RealNetwork {
  private static final String PAIR =
      "{nodes: {a: {level: 2 MORE}, b: {level: 2}}, links: [{between: [a, b], hello-interval: 1s}, {between: [a, b], metric: 50}]}";
  private static final String SERVICE = "198.51.100.1";

  Process bird(String node, String configuration) throws IOException {
    Cli.requireCommand("bird");
    Path file = Files.writeString(scratch(node + "-bird.conf"), configuration);
    return background(
        node,
        scratch(node + "-bird.log"),
        "exec bird -f -c " + file + " -s " + scratch(node + "-bird.ctl"));
  }

  /**
   * Starts the routers, with an iBGP speaker on b that announces an address which IS-IS does not.
   */
  void startWithService() throws IOException {
    start(PAIR.replace("MORE", ", kernel: {beside-zebra: true}"));
    sh("b", "ip link add service up type bridge; ip address add " + SERVICE + "/32 dev service");
    awaitPings("a", "b");
    bird(
        "b",
        """
        router id 10.0.0.2;
        protocol device {}
        protocol static { ipv4; route 198.51.100.0/24 blackhole; }
        protocol bgp { local 10.0.0.2 as 64500; neighbor 10.0.0.1 as 64500; passive; error wait time 1, 1; ipv4 { export all; next hop self; }; }
        """);
  }

  void awaitService(String protocol, String link) throws IOException {
    await(
        protocol + "'s route by " + link,
        () ->
            sh("a", "ip route show 198.51.100.0/24 proto " + protocol).contains("dev " + link)
                && attempt("a", "ping -c1 -W0.2 -I 10.0.0.1 " + SERVICE).status() == 0);
  }

  /**
   * Bgpd 8.4 gives a new zebra a route only when it changes, so zebra is told to keep its routes.
   */
  Process zebra() throws IOException {
    return frr("a", "zebra", "", "--retain", "--graceful_restart", "600");
  }

  void restart(Process zebra) throws Exception {
    zebra.destroy();
    zebra.waitFor();
    zebra();
  }

  @Test
  void bgpdResolvesOverOurRoutesThroughPathChangesAndARestartOfZebra() throws Exception {
    startWithService();
    Process zebra = zebra();
    String bgp =
        """
        router bgp 64500
         bgp router-id 10.0.0.1
         neighbor 10.0.0.2 remote-as 64500
         neighbor 10.0.0.2 update-source 10.0.0.1
         neighbor 10.0.0.2 timers connect 1
        """;
    Process bgpd = frr("a", "bgpd", bgp);
    awaitService("bgp", "eth1");
    reload("a", "\"50\"", "\"5\"");
    awaitService("bgp", "eth2");
    Path notices = monitor("a");
    restart(zebra);
    awaitService("bgp", "eth2");
    // Bgpd 8.4 does not register its next hops with a new zebra, so FRR's own watchdog restarts it
    // too.
    bgpd.destroyForcibly().waitFor();
    frr("a", "bgpd", bgp);
    await(
        "bgpd's next hop, resolved by the new zebra",
        () ->
            sh("a", "vtysh --vty_socket " + frrHome("a") + " -d zebra -c 'show ip nht'")
                .matches("(?s).*resolved via kernel.*bgp.*"));
    awaitService("bgp", "eth2");
    assertThat(notices).content().doesNotContain("proto 200");
    sh("b", "ip link set eth2 down");
    awaitService("bgp", "eth1");
    assertThat(text("a", "problems")).contains("No problems");
  }

  @Test
  void birdResolvesOverOurRoutesThroughPathChangesAndARestartOfZebra() throws Exception {
    startWithService();
    Process zebra = zebra();
    bird(
        "a",
        """
        router id 10.0.0.1;
        protocol device {}
        protocol kernel { learn; ipv4 { import all; export where source = RTS_BGP; }; }
        protocol bgp { local 10.0.0.1 as 64500; neighbor 10.0.0.2 as 64500; connect delay time 1; connect retry time 1; ipv4 { import all; }; }
        """);
    awaitService("bird", "eth1");
    reload("a", "\"50\"", "\"5\"");
    awaitService("bird", "eth2");
    Path notices = monitor("a");
    restart(zebra);
    awaitHellos("a", 3);
    assertThat(notices).content().doesNotContain("proto 200", "proto bird");
    sh("b", "ip link set eth2 down");
    awaitService("bird", "eth1");
  }

  @Test
  void zebrasBackupRouteKeepsTheNexthopThatItSetAside() throws Exception {
    build(PAIR.replace("MORE", ""));
    sh(
        "a",
        "for i in 1 2; do ip link add up$i up type veth peer far$i; ip link set far$i up; ip address add 192.168.$i.1/24 dev up$i; done");
    frr("a", "zebra", "");
    frr(
        "a",
        "staticd",
        "ip route 203.0.113.0/24 192.168.1.2\nip route 203.0.113.0/24 192.168.2.2 200\n");
    await("the primary", () -> sh("a", "ip route show 203.0.113.0/24").contains("via 192.168.1.2"));
    lab.start();
    awaitPings("a", "b");
    assertThat(json(sh("a", "ip -j nexthop show protocol 187")))
        .isNotEmpty()
        .allMatch(each -> each.get("id").asLong() >= 250_000_000);
    sh("a", "ip link set up1 down");
    await("the backup", () -> sh("a", "ip route show 203.0.113.0/24").contains("via 192.168.2.2"));
  }

  @ParameterizedTest
  @ValueSource(ints = {187, 201})
  void aZebraThatStartsLaterCausesNoFightAndAProblemThatNamesTheCure(int protocol)
      throws Exception {
    start(PAIR.replace("MORE", protocol == 187 ? "" : ", kernel: {protocol: " + protocol + "}"));
    awaitPings("a", "b");
    frr("a", "zebra", "");
    await("zebra's own objects", () -> sh("a", "ip nexthop").contains("zebra"));
    for (List<String> change :
        List.of(
            List.of("\"50\"", "\"5\"", "eth2"),
            List.of("\"5\"", "\"50\"", "eth1"),
            List.of("\"50\"", "\"5\"", "eth2"))) {
      reload("a", change.get(0), change.get(1));
      await(
          "the path by " + change.get(2),
          () -> attempt("a", "ip route get 10.0.0.2").output().contains(change.get(2)));
      awaitHellos("a", 1);
    }
    Path notices = monitor("a");
    awaitHellos("a", 3);
    assertThat(notices).content().doesNotContain("group", "10.0.0.2");
    assertThat(lookUp("a", "ip route get 10.0.0.2; ip route get fd00::2")).doesNotContain("eth1");
    assertThat(text("a", "problems")).contains("beside-zebra");
  }

  @Test
  void objectsThatKeepBeingRewrittenAreGivenUp() throws Exception {
    start(PAIR.replace("MORE", ""));
    awaitPings("a", "b");
    sh("a", "ip nexthop add id 5 via 172.16.2.2 dev eth2");
    await(
        "a plain route",
        () -> {
          JsonNode route = json(sh("a", "ip -j route show 10.0.0.2")).path(0);
          attempt("a", "ip nexthop replace id " + route.path("nhid").asLong(0) + " group 5");
          return route.has("dst") && !route.has("nhid");
        });
    awaitRoute("a", "10.0.0.2", "eth1");
    await(
        "the problem",
        () -> text("a", "problems").contains("something rewrites our nexthop objects"));
  }
}
