package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.*;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.FlexibleAlgorithm;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.*;
import io.tyet.engine.model.Protection;
import io.tyet.wire.*;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Segment routing with several levels, and with routers that differ in what they can do. */
class SegmentEdgesTest extends SegmentScenario {
  private static Box withSids(Box box) {
    return with(box, settings -> settings.locators(List.of(locator(box, 0).build())));
  }

  private static Box guarded(Box box) {
    box.reload(config -> config.fastReroute(FastReroute.TI_LFA));
    return box;
  }

  private static Box inAlgorithm(Box box, FlexibleAlgorithm.Metric metric) {
    return with(
        box,
        settings ->
            settings
                .algorithms(
                    List.of(
                        FlexibleAlgorithm.builder(128)
                            .metric(metric)
                            .excludeGroups(Set.of("1"))
                            .build()))
                .mpls(
                    MplsConfig.builder()
                        .prefixes(
                            List.of(
                                PrefixSegment.builder(
                                        IpPrefix.parse(box.loopback), 200 + box.number)
                                    .algorithm(128)
                                    .build()))
                        .build()));
  }

  private Segment cable(Box a, Box b, int metric, LinkTe.Builder te) {
    return segment(
        link -> link.type(CircuitType.POINT_TO_POINT).metric(metric).te(te.build()), a, b);
  }

  private Segment level2(Box a, Box b, int metric) {
    return segment(
        link -> link.type(CircuitType.POINT_TO_POINT).metric(metric).levels(Levels.L2), a, b);
  }

  /** The first routers of each trip that fails, before any router has calculated. */
  private List<List<Box>> lost(Segment cut, Box from, Object... packet) {
    return new SegmentWalk(boxes, port -> port.segment() != cut)
        .from(from, packet).stream()
            .filter(trip -> !trip.arrived())
            .map(trip -> trip.routers().stream().limit(7).toList())
            .limit(3)
            .toList();
  }

  @Test
  void anSrv6RepairForIpv4AllowsForRoutersWithNoIpv6() {
    Box s = guarded(withSids(router()));
    Box n = withSids(router());
    Box d = withSids(router());
    Box old = router();
    old.addresses("lo", old.loopback);
    old.reload("lo", link -> link.families(Set.of(Family.IPV4)));
    Segment cut = cable(s, old, 1);
    cable(old, d, 1);
    cable(s, n, 1);
    cable(n, d, 10);
    Stream.of("e1", "e2")
        .forEach(name -> old.reload(name, link -> link.families(Set.of(Family.IPV4))));
    run(20);
    assertThat(lost(cut, s, address(d.loopback))).noneMatch(trip -> trip.size() > 1);
  }

  @Test
  void aNodeSidInALevel2RepairAllowsForItsLevel1Route() {
    Box s = router(Levels.BOTH, "49.0001");
    Box n = router(Levels.BOTH, "49.0001");
    Box p = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.L2, "49.0002");
    Box m = router(Levels.L2, "49.0003");
    Box e = router(Levels.BOTH, "49.0001");
    boxes.forEach(box -> guarded(withLabels(box)));
    Stream.of(s, n, p, e)
        .forEach(box -> box.reload(config -> config.leakUp(new Policy(List.of()))));
    Segment cut = cable(s, e, 1);
    cable(e, d, 1);
    cable(s, n, 1);
    cable(e, p, 40);
    level2(n, m, 1);
    level2(m, p, 1);
    cable(p, d, 30);
    run(20);
    assertThat(lost(cut, s, address(d.loopback))).isEmpty();
  }

  @Test
  void theFirstSidOfALevel2RepairIsNotRoutedOverTheFailedLink() {
    Box s = router(Levels.BOTH, "49.0001");
    Box e = router(Levels.BOTH, "49.0001");
    Box n = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.L2, "49.0002");
    boxes.forEach(box -> guarded(withSids(box)));
    Stream.of(s, e, n)
        .forEach(box ->
            box.reload(config ->
                config.summaries(
                    List.of(new Summary(IpPrefix.parse("fc00::/32"), Level.L2, null, 0)))));
    Segment cut = cable(s, e, 1);
    cable(e, d, 1);
    level2(s, n, 1);
    cable(n, d, 10);
    cable(e, n, 20);
    run(20);
    // Linux routes by the first SID, so no SID of this area can be reached, and none may be
    // promised.
    assertThat(
            s.route(d.loopback).orElseThrow().nextHops().standby() == null
                || lost(cut, s, address(d.loopback)).isEmpty())
        .isTrue();
  }

  @Test
  void aLabelIsProtectedWhenAnEqualPathLeadsToARouterWithoutLabels() {
    Box a = withLabels(router());
    Box s = guarded(withLabels(router()));
    Box able = withLabels(router());
    Box plain = router();
    Box d = withLabels(router());
    cable(a, s);
    Segment cut = cable(s, able);
    cable(s, plain);
    cable(able, d);
    cable(plain, d);
    run(20);
    assertThat(lost(cut, a, address(d.loopback))).isEmpty();
  }

  @Test
  void srv6RepairsWhatLabelsCannot() {
    Box a = withLabels(router());
    Box s = guarded(withSids(withLabels(router())));
    Box d = withSids(withLabels(router()));
    Box n = withSids(router());
    cable(a, s);
    Segment cut = cable(s, d);
    cable(s, n);
    cable(n, d, 30);
    run(20);
    assertThat(lost(cut, s, address(d.loopback))).isEmpty();
  }

  @Test
  void srv6RepairsCrossAnAreaWhoseRoutersAreAllAtBothLevels() {
    Box s = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.BOTH, "49.0002");
    Box n = router(Levels.BOTH, "49.0003");
    Box p = router(Levels.BOTH, "49.0003");
    boxes.forEach(box -> guarded(withSids(box)));
    Segment cut = cable(s, d);
    cable(s, n);
    cable(n, p);
    cable(p, d);
    run(20);
    assertThat(lost(cut, s, address(d.loopback))).isEmpty();
  }

  @Test
  void labelRepairsCrossALargeAreaWhoseRoutersAreAllAtBothLevels() {
    Box s = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.BOTH, "49.0002");
    IntStream.range(0, 22).forEach(_ -> router(Levels.BOTH, "49.0003"));
    boxes.forEach(SegmentScenario::withLabels);
    guarded(s);
    Segment cut = cable(s, d);
    IntStream.range(1, boxes.size())
        .forEach(i -> cable(boxes.get(i), boxes.get((i + 1) % boxes.size())));
    run(20);
    assertThat(lost(cut, s, address(d.loopback))).isEmpty();
  }

  @Test
  void nodeProtectionIsNotClaimedThroughABorderRouterThatUsesTheSameNode() {
    Box s = router(Levels.L2, "49.0001");
    Box e = router(Levels.BOTH, "49.0002");
    Box n = router(Levels.BOTH, "49.0002");
    Box d = router(Levels.L1, "49.0002");
    boxes.forEach(box -> guarded(withLabels(box)));
    cable(s, e);
    cable(s, n);
    cable(n, e);
    cable(e, d);
    run(20);
    assertThat(s.state().protections().get(s.route(d.loopback).orElseThrow()))
        .isEqualTo(Protection.LINK);
  }

  @Test
  void aBorderRouterPassesOnNoSidOfAnAlgorithmInWhichItHasNoPath() {
    Box a = router(Levels.L2, "49.0002");
    Box cutOff = router(Levels.BOTH, "49.0001");
    Box good = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.L1, "49.0001");
    boxes.forEach(box -> inAlgorithm(box, FlexibleAlgorithm.Metric.IGP));
    cable(a, cutOff);
    cable(a, good, 20);
    cable(cutOff, d, 10, LinkTe.builder().groups(Set.of("1")));
    cable(good, d);
    run(20);
    assertThat(lost(null, a, 16204, address(d.loopback))).isEmpty();
  }

  @Test
  void aDrainMovesTheLowDelayAlgorithmToo() {
    Box a = router();
    Box b = router();
    Box c = router();
    boxes.forEach(box -> inAlgorithm(box, FlexibleAlgorithm.Metric.DELAY));
    cable(a, b, 10, LinkTe.builder().delay(1000));
    cable(a, c, 10, LinkTe.builder().delay(1000));
    cable(c, b, 10, LinkTe.builder().delay(1000));
    run(20);
    a.router.maintain(state -> state.withDrain("e1", ReverseMetric.DRAIN));
    run(20);
    assertThat(path(a, address(b.loopback))).containsExactly(a, c, b);
    assertThat(path(a, 16202, address(b.loopback))).containsExactly(a, c, b);
  }

  @Test
  void aLinkWithNoDelayMakesNoLoop() {
    Box a = router();
    Box b = router();
    Box d = router();
    boxes.forEach(box -> inAlgorithm(box, FlexibleAlgorithm.Metric.DELAY));
    cable(a, b, 10, LinkTe.builder().delay(0));
    cable(a, d, 10, LinkTe.builder().delay(1000));
    cable(b, d, 10, LinkTe.builder().delay(1000));
    run(20);
    assertThat(lost(null, a, 16203, address(d.loopback))).isEmpty();
  }

  @Test
  void aLocatorWithNoPathInItsAlgorithmDoesNotFollowTheDefaultRoute() {
    Box a = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box d = router(Levels.L1, "49.0001");
    Box far = router(Levels.L2, "49.0002");
    boxes.forEach(box ->
        with(
            inAlgorithm(box, FlexibleAlgorithm.Metric.IGP),
            settings -> settings.locators(List.of(locator(box, 128).build()))));
    cable(a, border, 10, LinkTe.builder().groups(Set.of("1")));
    cable(border, d);
    cable(border, far);
    run(20);
    assertThat(
            new SegmentWalk(boxes, Port::isUp)
                .from(a, List.of(address("fc00:80:3:e002::/128")), address(d.loopback)))
        .extracting(SegmentWalk.Trip::routers)
        .containsExactly(List.of(a));
  }
}
