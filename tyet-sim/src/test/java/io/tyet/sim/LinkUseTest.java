package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A router forwards over the links that it advertises, and advertises no others. */
class LinkUseTest extends Scenario {
  private static final int MAX = 16_777_215;
  private static final Set<Forwarding.Fate> DELIVERED = Set.of(Forwarding.Fate.DELIVERED);

  private final Box u = router();
  private final Box t = router();
  private final Box x = router();

  /** T's e2 and X's e1 are the link between them. */
  void triangle() {
    cable(u, t, 10);
    cable(t, x, 10);
    cable(u, x, 60);
  }

  void all(Consumer<RouterConfig.Builder> change) {
    boxes.forEach(box -> box.reload(change));
  }

  List<Integer> metricsToward(Box from, Box to, int topology) {
    return Tlvs.all(from.own(Level.L2).tlvs(), ExtendedIsReach.class).stream()
        .filter(tlv -> tlv.topology() == topology)
        .flatMap(tlv -> tlv.entries().stream())
        .filter(entry -> entry.neighbor().equals(to.id.node()))
        .map(ExtendedIsReach.Entry::metric)
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void aLinkOfOneFamilyIsOnlyInThatFamilysTopologyAtBothEnds(Family family) {
    triangle();
    all(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    t.reload("e2", link -> link.families(Set.of(family)));
    run(10);
    int other = family == Family.IPV4 ? 2 : 0;
    assertThat(metricsToward(t, x, other)).isEmpty();
    assertThat(metricsToward(x, t, other)).isEmpty();
    assertThat(metricsToward(t, x, 2 - other)).containsExactly(10);
    assertThat(fates(u, x.loopback)).isEqualTo(DELIVERED);
    assertThat(fates(u, x.loopback6)).isEqualTo(DELIVERED);
  }

  @Test
  void aLinkWithNoLinkLocalAddressAtOneEndIsNotInTheIpv6Topology() {
    triangle();
    all(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    x.addresses("e1", "172.16.2.2/24");
    run(10);
    assertThat(metricsToward(t, x, 2)).isEmpty();
    assertThat(metricsToward(x, t, 2)).isEmpty();
    assertThat(fates(u, x.loopback6)).isEqualTo(DELIVERED);
  }

  @Test
  void aLinkOfOneFamilyInATopologyOfTwoIsAProblemWhileTheOtherIsRouted() {
    triangle();
    t.reload("e2", link -> link.families(Set.of(Family.IPV6)));
    x.reload("e1", link -> link.families(Set.of(Family.IPV6)));
    run(10);
    assertThat(messages(t))
        .singleElement()
        .asString()
        .matches("e2: .*4 does not pass to 0000.0000.0003 .*may loop.*ipv6-unicast.*");
    all(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    run(10);
    assertThat(messages(t)).isEmpty();
  }

  @Test
  void aLinksAttributesGoWithTheOnlyTopologyThatItIsIn() {
    triangle();
    all(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    t.reload("e2", link -> link.families(Set.of(Family.IPV6)).te(LinkTe.NONE));
    run(10);
    assertThat(Tlvs.all(t.own(Level.L2).tlvs(), ExtendedIsReach.class))
        .filteredOn(tlv -> tlv.topology() == 2)
        .flatMap(ExtendedIsReach::entries)
        .anyMatch(entry -> entry.neighbor().equals(x.id.node()) && !entry.subTlvs().isEmpty());
  }

  @Test
  void aFarEndAtTheMaximumMetricStillPassesTheTwoWayCheck() {
    triangle();
    x.reload("e1", link -> link.metric(MAX));
    run(10);
    assertThat(t.via(x.loopback)).containsExactly("e2");
    assertThat(u.via(x.loopback)).containsExactly("e1");
    assertThat(x.via(t.loopback)).containsExactly("e2");
  }

  @ParameterizedTest
  @EnumSource(MetricStyle.class)
  void theMaximumMetricTakesALinkOutOfUseInEveryStyle(MetricStyle style) {
    cable(t, x, MAX);
    all(config -> config.metricStyle(style));
    run(10);
    assertThat(t.via(x.loopback)).isEmpty();
    assertThat(t.hex(Level.L2, 2)).isEmpty();
    assertThat(metricsToward(t, x, 0)).isEqualTo(style.hasWide() ? List.of(MAX) : List.of());
  }

  @Test
  void besideANarrowRouterALinkThatOneEndHasOutOfUseIsUnusedByAll() {
    triangle();
    all(config -> config.metricStyle(MetricStyle.BOTH));
    u.reload(config -> config.metricStyle(MetricStyle.NARROW));
    x.reload("e1", link -> link.metric(MAX));
    run(10);
    assertThat(t.via(x.loopback)).containsExactly("e1");
    assertThat(fates(t, x.loopback)).isEqualTo(DELIVERED);
  }

  @Test
  void aLanMemberThatIsNoNeighbourIsReachedThroughTheDesignatedRouter() {
    Box dis = router();
    Segment lan = lan(t, x, dis);
    cable(u, t, 1);
    cable(u, x, 50);
    lan.block(t.router.port("e1"), x.router.port("e1"));
    run(15);
    assertThat(t.hops(x.loopback)).extracting(NextHop::neighbor).containsExactly(dis.id);
    assertThat(t.metric(x.loopback)).isEqualTo(20);
    assertThat(fates(u, x.loopback)).isEqualTo(DELIVERED);
    assertThat(messages(t))
        .anyMatch(message -> message.contains("pseudonode lists 0000.0000.0003"));
  }

  @Test
  void aLinkToANeighbourWithNoAddressIsNotAdvertised() {
    restartWith(1);
    Box a = router();
    Box b = router();
    cable(a, b);
    Peer near = peer(a, 9);
    near.addresses = List.of();
    peer(b, 9);
    b.reload("e2", link -> link.metric(100));
    near.originate(9, Peer.link(1, 10), Peer.link(2, 100), Peer.prefix("192.0.2.0/24", 1));
    run(10);
    assertThat(a.via("192.0.2.0/24")).containsExactly("e1");
    assertThat(b.via("192.0.2.0/24")).containsExactly("e2");
    assertThat(a.problems()).contains(Problem.Kind.PROTOCOL_MISMATCH);
  }

  /** RFC 5120 7.1: a hello without TLV 229 would claim the standard topology. */
  @Test
  void anInterfaceInNoTopologySendsNoHellos() {
    Box a = router(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    Segment lan = segment(_ -> {}, a);
    lan.attach(_ -> {});
    a.reload(
        "e1", link -> link.families(Set.of(Family.IPV6)).topologies(Set.of(Topology.STANDARD)));
    run(1);
    List<Hello> sent = record(lan, Hello.class);
    run(20);
    assertThat(sent).isEmpty();
    assertThat(messages(a)).anyMatch(each -> each.contains("it is in no topology"));
  }
}
