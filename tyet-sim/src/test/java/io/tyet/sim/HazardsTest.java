package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Where the protocol cannot prevent a loss, a router says so, and stops saying so when it ends. */
class HazardsTest extends Scenario {
  @Test
  void aNeighbourWithOnlyTheOtherMetricStyle() {
    Box wide = router();
    Box narrow = router(config -> config.metricStyle(MetricStyle.NARROW));
    cable(wide, narrow);
    run(10);
    assertThat(messages(wide))
        .singleElement()
        .asString()
        .contains("e1: 0000.0000.0002 advertises only narrow metrics");
    assertThat(messages(narrow)).singleElement().asString().contains("only wide metrics");
    narrow.reload(config -> config.metricStyle(MetricStyle.BOTH));
    run(1);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
  }

  @Test
  void theTwoStylesOnEitherSideOfARouterThatHasBoth() {
    Box middle = router(config -> config.metricStyle(MetricStyle.BOTH));
    cable(middle, router());
    cable(middle, router(config -> config.metricStyle(MetricStyle.NARROW)));
    run(10);
    assertThat(messages(middle))
        .singleElement()
        .asString()
        .contains("0000.0000.0003 advertises only narrow metrics and 0000.0000.0002 only wide");
  }

  @Test
  void aNeighbourWhoseLspLacksTheLink() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(9);
    run(10);
    assertThat(messages(a))
        .singleElement()
        .asString()
        .contains("do not list the link in both directions");
    peer.originate(9, Peer.link(1, 1));
    run(1);
    assertThat(messages(a)).isEmpty();
  }

  @Test
  void aHelloWhoseIpv6AddressIsNotLinkLocal() {
    Box a = router();
    peer(a, 9).addresses = List.of("172.16.1.2", "2001:db8::2");
    run(10);
    assertThat(messages(a)).singleElement().asString().contains("not link-local");
  }

  @Test
  void twoExitsThatLevelTwoDoesNotJoin() {
    Box left = router(Levels.BOTH, "49.0001");
    Box inside = router(Levels.L1, "49.0001");
    Box right = router(Levels.BOTH, "49.0001");
    cable(left, inside);
    cable(inside, right);
    cable(left, router(Levels.L2, "49.0002"));
    cable(right, router(Levels.L2, "49.0003"));
    run(10);
    assertThat(messages(left))
        .singleElement()
        .asString()
        .contains("level 2 is partitioned", "0000.0000.0003");
    cable(left, right);
    run(5);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
  }

  @Test
  void leakingDownBesideABorderThatCarriesNothingBetweenLevels() {
    Box leaker = router(Levels.BOTH, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    cable(leaker, border);
    cable(border, router(Levels.L2, "49.0002"));
    leaker.addresses("lo", "10.7.0.1/32");
    border.reload(settings -> settings.leakUp(Policy.NONE));
    run(10);
    assertThat(leaker.problems()).isEmpty();
    leaker.reload(settings -> settings.leakDown(Policy.ALL));
    run(10);
    assertThat(messages(leaker)).singleElement().asString().contains("0000.0000.0002", "down bit");
    for (List<Summary> summaries :
        List.of(
            List.<Summary>of(),
            List.of(new Summary(IpPrefix.parse("10.7.0.0/16"), Level.L2, null, 0)))) {
      border.reload(settings -> settings.leakUp(Policy.ALL).summaries(summaries));
      run(10);
      assertThat(leaker.problems()).isEmpty();
    }
  }

  @Test
  void aBarredLinkWhoseTrafficFollowsAShorterPrefix() {
    Box middle = router();
    Box beyond = router();
    Box upstream = router();
    cable(middle, beyond);
    cable(middle, upstream);
    beyond.addresses("lo", "10.7.0.1/32");
    middle.reload("e1", link -> link.metric(ExtendedIsReach.MAX_METRIC));
    run(10);
    assertThat(middle.problems()).isEmpty();

    upstream.addresses("lo", "10.7.1.1/16");
    run(10);
    assertThat(messages(middle))
        .singleElement()
        .asString()
        .contains("e1", "maximum metric", "10.7.0.1/32");

    cable(upstream, beyond);
    run(10);
    assertThat(middle.problems()).isEmpty();
  }

  @Test
  void aSummaryOfAPartitionedArea() {
    Box left = router(Levels.BOTH, "49.0001");
    Box right = router(Levels.BOTH, "49.0001");
    Box core = router(Levels.L2, "49.0002");
    Stream.of(left, right)
        .forEach(box ->
            box.reload(config ->
                config.summaries(
                    List.of(new Summary(IpPrefix.parse("10.0.0.0/30"), Level.L2, null, 0)))));
    cable(left, core);
    cable(right, core);
    Segment inner = cable(left, right);
    run(10);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
    inner.setCarrier(false);
    run(10);
    assertThat(messages(left))
        .singleElement()
        .asString()
        .contains("also advertises the summary 10.0.0.0/30");
  }

  @Test
  void aNarrowPathAtItsLimit() {
    for (int i = 0; i < 19; i++) {
      Box box = router(config -> config.metricStyle(MetricStyle.NARROW));
      if (i > 0) {
        cable(boxes.get(i - 1), box, 63);
      }
    }
    run(10);
    assertThat(messages(boxes.getFirst())).singleElement().asString().contains("nothing past 1023");
    assertThat(messages(boxes.get(9))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"L2", "BOTH"})
  void twoRoutersThatSummariseTheSameRedistributedRoutesAreNoHazard(Levels levels) {
    Box core = router();
    for (int i = 0; i < 2; i++) {
      Box edge = router(levels, "49.0001");
      edge.reload(config ->
          config
              .redistributions(List.of(statics(Levels.L2, Policy.ALL)))
              .summaries(List.of(new Summary(IpPrefix.parse("198.18.0.0/15"), Level.L2, null, 0))));
      edge.router.setForeignRoutes(List.of(staticRoute("198.18.1.0/24")));
      cable(core, edge);
    }
    run(10);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
    assertThat(core.via("198.18.1.0/24")).isEmpty();
  }

  @Test
  void aLanMemberThatIsNotInATopologyOfTheOthers() {
    Box apart = router();
    lan(apart, router(), router());
    boxes.forEach(box ->
        box.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    apart.reload("e1", link -> link.families(Set.of(Family.IPV4)));
    run(10);
    assertThat(messages(apart)).singleElement().asString().contains("no two-way check", "IPv6");
  }

  @Test
  void aLinkWithIpv6TurnedOffAtThisEnd() {
    Box a = router();
    Box b = router();
    cable(a, b);
    a.addresses("e1", "172.16.1.1/24");
    run(10);
    assertThat(a.via(b.loopback6)).isEmpty();
    assertThat(messages(a)).singleElement().asString().contains("IPv6 does not pass");
  }
}
