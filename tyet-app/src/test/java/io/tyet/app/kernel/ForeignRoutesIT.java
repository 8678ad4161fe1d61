package io.tyet.app.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Other programs' routes in the kernel, whether or not they are redistributed. */
class ForeignRoutesIT extends RealNetwork {
  private static final String UPLINKS =
      "for i in 1 2; do ip link add up$i up type veth peer far$i; ip link set far$i up; ip address add 192.168.$i.1/24 dev up$i; ip address add fd99:$i::1/64 dev up$i nodad; done; ";

  void buildPair(String settings) throws IOException {
    build(
        "{nodes: {a: {level: 2, "
            + settings
            + "}, b: {level: 2}}, links: [{between: [a, b], hello-interval: 1s, hello-multiplier: 30}]}");
  }

  @Test
  void aStaticRouteThatLosesToOursWaitsUntilOursGoes() throws Exception {
    buildPair("redistribute: static");
    String own = "ip address VERB 192.0.2.1/32 dev lo; ip address VERB 2001:db8::1/128 dev lo";
    sh("b", own.replace("VERB", "add"));
    lab.start();
    awaitRoute("a", "2001:db8::1", "eth1");
    sh(
        "a",
        "ip route add blackhole 192.0.2.1 metric 2000; ip -6 route add blackhole 2001:db8::1 metric 2000; ip route add blackhole 198.51.100.0/24");
    awaitRoute("b", "198.51.100.0/24", "eth1");
    assertThat(routes("a")).containsKeys("192.0.2.1", "2001:db8::1");
    sh("b", own.replace("VERB", "del"));
    awaitRoute("b", "192.0.2.1", "eth1");
    awaitRoute("b", "2001:db8::1", "eth1");
    sh("b", own.replace("VERB", "add"));
    awaitRoute("a", "192.0.2.1", "eth1");
    awaitRoute("a", "2001:db8::1", "eth1");
  }

  @Test
  void aRouteIsAdvertisedWhileAnyOfItsNextHopsHasCarrier() throws Exception {
    buildPair("default-route: present");
    sh(
        "a",
        UPLINKS
            + "ip route add default nexthop via 192.168.1.2 nexthop via 192.168.2.2; ip -6 route add default nexthop via fd99:1::2 nexthop via fd99:2::2");
    lab.start();
    for (List<String> step :
        List.of(
            List.of("true", "2"),
            List.of("ip link set far1 down; ip link set far2 down", "0"),
            List.of("ip link set far2 up", "2"),
            List.of("ip link set up2 down", "0"),
            List.of("ip link set far1 up", "2"),
            List.of("ip -6 route del default via fd99:1::2", "1"))) {
      sh("a", step.getFirst());
      await(
          step.getLast() + " default routes after: " + step.getFirst(),
          () ->
              sh("b", "ip -o route show default; ip -o -6 route show default").lines().count()
                  == Long.parseLong(step.getLast()));
    }
  }

  @Test
  void aRouteWithHundredsOfNextHopsIsRedistributed() throws Exception {
    buildPair("redistribute: static");
    sh(
        "a",
        UPLINKS
            + "for i in $(seq 2 127); do ip nexthop add id $i via 192.168.1.$i dev up1; ip nexthop add id $((1000 + i)) via fd99:1::$i dev up1; done; ip nexthop add id 999 group $(ip nexthop | grep -m 127 fd99 | cut -d ' ' -f 2 | paste -s -d /); ip route add 1.0.0.0/24 nhid 999");
    lab.start();
    awaitRoute("b", "1.0.0.0/24", "eth1");
    sh("a", "ip link set far1 down");
    awaitRoute("b", "1.0.0.0/24");
  }

  @Test
  void nothingIsDeletedOrWithdrawnWhileIpv6ListsSkipAndRepeat() throws Exception {
    buildPair("redistribute: static");
    sh(
        "b",
        "for i in $(seq 1500); do echo address add 2001:db8:$i::1/128 dev lo nodad; done | ip -batch -");
    sh(
        "a",
        UPLINKS
            + "for i in $(seq 2000); do echo route add 2001:db8:$i:1::/64 via fd99:1::2 proto static; for j in 2 3 4 5 6 7 8 9 a; do echo route add 2001:db8:$i:$j::/64 via fd99:1::2 proto bgp; done; done | ip -batch -");
    lab.start();
    await(
        "every route",
        () -> count("a", "/kernel/routes") == 1502 && count("b", "/kernel/routes") == 2002);
    await("in step", () -> log("a").contains("in step"));
    Path notices = monitor("a");
    long issued = count("a", "/counters/lsps-originated");
    long audits = count("a", "/kernel/audits");
    background(
        "a",
        scratch("churn"),
        "while :; do for verb in add del; do for i in $(seq 1 40 2000); do echo route $verb 2001:db8:$i:f::/64 via fd99:1::2 proto bgp; done; done | ip -force -batch -; done");
    await(
        "a dozen audits",
        () -> {
          sh(
              "a",
              "ip link set eth1 alias x; ip address add 192.168.9.1/24 dev up2; ip address del 192.168.9.1/24 dev up2");
          return count("a", "/kernel/audits") > audits + 12;
        });
    assertThat(Files.readAllLines(notices)).noneMatch(line -> line.contains("proto isis"));
    assertThat(count("a", "/counters/lsps-originated")).isEqualTo(issued);
    assertThat(count("a", "/kernel/route-refusals")).isZero();
  }

  @Test
  void ourOwnDefaultRouteOfAnEarlierProtocolIsNotTakenForAnothers() throws Exception {
    build(
        "{nodes: {a: {level: 2, default-route: present, kernel: {protocol: 201}}, b: {level: 2, default-route: always}}, links: [{between: [a, b], hello-interval: 1s, hello-multiplier: 30}]}");
    lab.start();
    for (int protocol = 201; protocol < 204; protocol++) {
      String query =
          "ip -o route show default proto "
              + protocol
              + "; ip -o -6 route show default proto "
              + protocol;
      await("both default routes", () -> sh("a", query).lines().count() == 2);
      awaitHellos("a", 2);
      assertThat(sh("a", query)).hasLineCount(2);
      reload("a", "\"" + protocol + "\"", "\"" + (protocol + 1) + "\"");
    }
  }

  @Test
  void aRouteThatIsDeletedWhileItsNextHopIsDeadStaysWithdrawn() throws Exception {
    buildPair("redistribute: static");
    lab.router("a").namespace().sysctl("ipv6/conf/all/ignore_routes_with_linkdown", 1);
    sh(
        "a",
        UPLINKS
            + "ip route add 2001:db8:5::/48 via fe80::9 dev up1; ip route add 2001:db8:6::/48 via fe80::9 dev up1");
    lab.start();
    awaitRoute("b", "2001:db8:5::/48", "eth1");
    sh("a", "ip link set far1 down");
    awaitRoute("b", "2001:db8:6::/48");
    sh("a", "ip route del 2001:db8:5::/48; ip link set far1 up");
    awaitRoute("b", "2001:db8:6::/48", "eth1");
    assertThat(routes("b")).doesNotContainKey("2001:db8:5::/48");
  }
}
