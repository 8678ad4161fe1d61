package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouterPath;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 5120. */
class TopologiesTest extends Scenario {
  static final Topology SIX = Topology.IPV6_UNICAST;
  static final Topology OTHER = new Topology(77);

  static TopologyConfig other(boolean overloaded, RoutePolicies policies) {
    return new TopologyConfig(OTHER, OTHER.families(), 177L, overloaded, policies);
  }

  Box member(Levels levels, String area) {
    Box box = router(levels, area);
    box.reload(config -> config.topologies(List.of(TopologyConfig.of(SIX), other(false, null))));
    return box;
  }

  Box member() {
    return member(Levels.L2, "49.0001");
  }

  static List<String> inOther(Box box, String prefix) {
    NextHops hops = box.router.forwardingTable().get(new RouteKey(177, IpPrefix.parse(prefix)));
    return hops == null ? List.of() : hops.list().stream().map(NextHop::interfaceName).toList();
  }

  @Test
  void theTlvsAreThoseOfSection7() {
    Box a = router(config -> config.topologies(List.of(other(true, null))));
    Box b = member();
    segment(link -> link.type(CircuitType.POINT_TO_POINT).topologyMetrics(Map.of(OTHER, 5)), a, b);
    run(5);
    assertThat(a.hex(Level.L2, 229)).containsExactly("0000804d");
    assertThat(a.hex(Level.L2, 222)).containsExactly("004d" + "00000000000200" + "000005" + "00");
    assertThat(a.hex(Level.L2, 235))
        .singleElement()
        .asString()
        .startsWith("004d")
        .contains("00000005" + "18" + "ac1001");
    assertThat(a.hex(Level.L2, 237)).singleElement().asString().startsWith("004d");
    assertThat(b.hex(Level.L2, 236)).isEmpty();
  }

  @Test
  void eachTopologyHasItsOwnLinksMetricsAndTable() {
    Box a = member();
    Box b = member();
    segment(link -> link.metric(1).topologies(Set.of(Topology.STANDARD)), a, b);
    segment(link -> link.metric(2), a, b);
    segment(
        link -> link.type(CircuitType.POINT_TO_POINT).metric(3).topologyMetrics(Map.of(OTHER, 1)),
        a,
        b);
    run(10);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(a.via(b.loopback6)).containsExactly("e2");
    assertThat(inOther(a, b.loopback)).containsExactly("e3");
    assertThat(inOther(a, b.loopback6)).containsExactly("e3");
    a.reload("e3", link -> link.topologyMetrics(Map.of()));
    a.reload(config -> config.topologies(List.of(TopologyConfig.of(SIX))));
    run(5);
    assertThat(a.router.forwardingTable().keySet())
        .allMatch(key -> key.table() == RouterConfig.MAIN_TABLE);
    assertThat(inOther(b, a.loopback)).isEmpty();
    assertThat(a.via(b.loopback6)).containsExactly("e2");
  }

  @ParameterizedTest
  @CsvSource({"POINT_TO_POINT, 0", "BROADCAST, 1"})
  void withNoTopologyInCommonOnlyALanHasAnAdjacency(CircuitType type, int adjacencies) {
    Box a = member();
    Box b = router();
    segment(link -> link.type(type), a, b);
    a.reload("e1", link -> link.topologies(Set.of(OTHER)));
    run(20);
    assertThat(a.up()).hasSize(adjacencies);
    assertThat(a.via(b.loopback)).isEmpty();
    assertThat(b.via(a.loopback)).isEmpty();
  }

  @Test
  void aDesignatedRouterOutsideTheTopologyStillServesIt() {
    Box a = member();
    Box b = member();
    Box plain = router();
    lan(a, b, plain);
    plain.reload("e1", link -> link.priority(127));
    run(10);
    assertThat(inOther(a, b.loopback)).containsExactly("e1");
    assertThat(inOther(a, plain.loopback)).isEmpty();
  }

  @Test
  void overloadAndTheTwoWayCheckHoldWithinATopology() {
    Box a = member();
    Box b = member();
    Box c = member();
    cable(a, b);
    lan(b, c);
    b.reload(config -> config.topologies(List.of(TopologyConfig.of(SIX), other(true, null))));
    c.reload("e1", link -> link.topologies(Set.of(Topology.STANDARD, OTHER)));
    run(10);
    assertThat(a.via(c.loopback)).containsExactly("e1");
    assertThat(inOther(a, b.loopback)).containsExactly("e1");
    assertThat(inOther(a, c.loopback)).isEmpty();
    assertThat(a.via(c.loopback6)).isEmpty();
  }

  @Test
  void attachmentSummariesAndRedistributionAreEachTopologysOwn() {
    Box inside = member(Levels.L1, "49.0001");
    Box border = member(Levels.BOTH, "49.0001");
    Box outside = member(Levels.L2, "49.0002");
    cable(inside, border);
    segment(link -> link.topologies(Set.of(Topology.STANDARD, OTHER)), border, outside);
    var policies =
        new RoutePolicies(
            Policy.ALL_BUT_DEFAULT,
            setting(RouteAttributes.UNCHANGED),
            List.of(new Summary(IpPrefix.parse("10.0.0.0/30"), Level.L2, null, 0)),
            List.of(statics(Levels.L2, setting(RouteAttributes.UNCHANGED))),
            null);
    border.reload(
        config -> config.topologies(List.of(TopologyConfig.of(SIX), other(false, policies))));
    border.router.setForeignRoutes(List.of(staticRoute("192.0.2.0/24")));
    outside.addresses("lo", "198.51.100.1/32");
    run(15);
    assertThat(inside.via("0.0.0.0/0")).isNotEmpty();
    assertThat(inOther(inside, "::/0")).isNotEmpty();
    assertThat(inside.state().topology(2).paths()).isNotEmpty().noneMatch(RouterPath::attached);
    for (String prefix : List.of("10.0.0.0/30", "192.0.2.0/24")) {
      assertThat(inOther(outside, prefix)).isNotEmpty();
      assertThat(outside.via(prefix)).isEmpty();
    }
    assertThat(inOther(outside, inside.loopback)).isEmpty();
    assertThat(outside.via(inside.loopback)).isNotEmpty();
    assertThat(inOther(inside, "198.51.100.1/32")).isNotEmpty();
    assertThat(inside.via("198.51.100.1/32")).isEmpty();
  }

  @Test
  void aReverseMetricRaisesEveryTopology() {
    Box a = member();
    Peer peer = peer(a, 9);
    a.reload("e1", link -> link.acceptReverseMetric(true).topologyMetrics(Map.of(OTHER, 1)));
    peer.helloTlvs =
        Stream.concat(
                Peer.BASICS.stream(),
                Stream.of(Peer.raw(229, "0000 004d"), Peer.raw(16, "00 000010 00")))
            .toList();
    run(3);
    assertThat(a.hex(Level.L2, 22)).containsExactly("00000000000900" + "00001a" + "00");
    assertThat(a.hex(Level.L2, 222)).containsExactly("004d00000000000900" + "000011" + "00");
  }

  @Test
  void bothEndsSayWhyIpv6DoesNotPassBetweenTopologies() {
    Box a = member();
    Box b = router();
    cable(a, b);
    run(10);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    for (Box box : boxes) {
      assertThat(box.state().problems().toString()).contains("ipv6-unicast", "IPv6 does not pass");
    }
  }

  @Test
  void aFamilyMayPassFromOneTopologyToAnotherInOneTable() {
    Topology five = new Topology(5);
    Box a =
        router(config -> config.topologies(List.of(TopologyConfig.of(five), other(false, null))));
    Box b = router(config -> config.topologies(a.config().topologies()));
    cable(a, b);
    run(5);
    a.reload(config ->
        config.topologies(
            List.of(
                new TopologyConfig(five, five.families(), 177L, false, null),
                new TopologyConfig(OTHER, Set.of(Family.IPV4), 177L, false, null))));
    run(5);
    assertThat(inOther(a, b.loopback6)).containsExactly("e1");
  }
}
