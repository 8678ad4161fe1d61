package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.Engine;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.FlexibleAlgorithm;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.AdjacencySid;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.Tlvs;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SegmentRoutingTest extends SegmentScenario {
  private void line(Box... members) {
    IntStream.range(1, members.length).forEach(i -> cable(members[i - 1], members[i]));
    run(10);
  }

  private static List<AdjacencySid> adjacencySids(Box box) {
    return box.state().te().links().stream()
        .filter(link -> link.from().equals(box.id.node()))
        .flatMap(link -> link.attributes().segments(AdjacencySid.class).stream())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"POP, , ", "KEEP, 18003, 18103", "EXPLICIT_NULL, 0, 2"})
  void eachRouterGetsTheLabelOfItsOwnBlockAndTheLastHopDoesAsAsked(
      PrefixSegment.LastHop lastHop, Integer ipv4, Integer ipv6) {
    Box a = withLabels(router());
    Box b = withLabels(router());
    Box c = router();
    with(c, settings -> settings.mpls(mpls(c, lastHop).build()));
    line(a, b, c);
    assertThat(pushed(a, c.loopback)).containsExactly(17003);
    assertThat(pushed(a, c.loopback6)).containsExactly(17103);
    assertThat(pushed(b, c.loopback)).isEqualTo(Stream.ofNullable(ipv4).toList());
    assertThat(pushed(b, c.loopback6)).isEqualTo(Stream.ofNullable(ipv6).toList());
    assertThat(path(a, address(c.loopback6))).containsExactly(a, b, c);
  }

  @Test
  void theTlvsAreAsRfc8667Has() {
    Box a = withLabels(router());
    line(a, router());
    assertThat(a.hex(Level.L2, 242).getFirst())
        .contains("0209c00003e80103003e80", "1609000003e80103003a98", "130100", "1702010a");
    assertThat(a.advertised(Level.L2, a.loopback).getFirst().subTlvs().toString())
        .isEqualTo("040120" + "0306400000000001");
  }

  @Test
  void aNeighbourWithoutItGetsPlainIp() {
    Box a = withLabels(router());
    Box b = withLabels(router());
    Box plain = router();
    Box d = withLabels(router());
    line(a, b, plain, d);
    assertThat(pushed(a, d.loopback)).containsExactly(17004);
    assertThat(pushed(b, d.loopback)).isEmpty();
    assertThat(path(a, address(d.loopback))).containsExactly(a, b, plain, d);
  }

  @Test
  void ofTwoPrefixesWithOneIndexTheShorterKeepsTheLabel() {
    Box a = withLabels(router());
    Box b = withLabels(router());
    Box c = withLabels(router());
    Box d = router();
    d.addresses("lo", "192.0.2.1/24");
    with(
        d,
        settings ->
            settings.mpls(
                MplsConfig.builder()
                    .prefixes(
                        List.of(PrefixSegment.builder(IpPrefix.parse("192.0.2.0/24"), 3).build()))
                    .build()));
    line(a, b, c, d);
    assertThat(pushed(a, "192.0.2.0/24")).containsExactly(17003);
    assertThat(pushed(a, c.loopback)).isEmpty();
    assertThat(a.problems()).containsExactly(Problem.Kind.SID_CONFLICT);
    d.router.crash();
    run(40);
    assertThat(pushed(a, c.loopback)).containsExactly(17003);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void anAnycastSidLeadsToTheNearestRouter() {
    Box a = withLabels(router());
    Box b = withLabels(router());
    Box near = router();
    Box far = router();
    for (Box each : List.of(near, far)) {
      each.addresses("lo", each.loopback, "192.0.2.1/32");
      with(
          each,
          settings ->
              settings.mpls(
                  MplsConfig.builder()
                      .prefixes(
                          List.of(
                              PrefixSegment.builder(IpPrefix.parse("192.0.2.1/32"), 50)
                                  .anycast(true)
                                  .build()))
                      .build()));
    }
    cable(b, far, 20);
    line(a, b, near);
    assertThat(path(a, 16050, address("192.0.2.1/32"))).containsExactly(a, b, near);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void aSidCrossesLevelsWithTheFlagsThatKeepItsLabel() {
    Box a = withLabels(router(Levels.L1, "49.0001"));
    Box border = withLabels(router(Levels.BOTH, "49.0001"));
    Box c = withLabels(router(Levels.L2, "49.0002"));
    border.reload(config -> config.leakDown(Policy.ALL));
    line(a, border, c);
    assertThat(
            PrefixAttributes.of(border.advertised(Level.L2, a.loopback).getFirst().subTlvs())
                .sids())
        .containsExactly(new PrefixSid(0xE0, 0, 1));
    assertThat(pushed(c, a.loopback)).containsExactly(17001);
    assertThat(pushed(a, c.loopback)).containsExactly(17003);
    assertThat(pushed(c, border.loopback)).isEmpty();
    assertThat(path(c, address(a.loopback))).containsExactly(c, border, a);
  }

  @Test
  void aMappingServerGivesLabelsToARouterThatHasNone() {
    Box a = withLabels(router());
    Box b = withLabels(router());
    Box plain = router();
    line(a, b, plain);
    // RFC 8667 2.4.6: four prefixes from 10.0.0.1/32 get the indexes from 201.
    peer(a, 9)
        .originate(9, Peer.link(1, 10), Peer.raw(149, "0000 0004 20 0a000001 0306 0000 000000c9"));
    run(5);
    assertThat(pushed(a, plain.loopback)).containsExactly(17203);
    assertThat(a.router.labelTable()).containsKey(16002).doesNotContainKey(16202);
    assertThat(path(a, address(plain.loopback))).containsExactly(a, b, plain);
  }

  @ParameterizedTest
  @ValueSource(ints = {50_000, 50_001})
  void bindingsPastTheLimitAreReported(int secondRange) {
    Box a = withLabels(router());
    peer(a, 9)
        .originate(
            9,
            Peer.link(1, 10),
            Peer.raw(149, "0000 %04x 20 0b000000 0306 0000 00010000".formatted(50_000)),
            Peer.raw(149, "0000 %04x 20 0c000000 0306 0000 00020000".formatted(secondRange)));
    run(5);
    assertThat(a.state().problems())
        .filteredOn(each -> each.message().contains("more than 100000 prefixes"))
        .hasSize(secondRange - 50_000);
  }

  @Test
  void adjacencySidsOnALargeLanAreAllAdvertisedAndOutlastARestart() {
    Box[] members = Stream.generate(() -> withLabels(router())).limit(14).toArray(Box[]::new);
    Box a = members[0];
    lan(members);
    run(20);
    List<AdjacencySid> before = adjacencySids(a);
    assertThat(before).hasSize(26).extracting(AdjacencySid::sid).doesNotHaveDuplicates();
    before.forEach(sid ->
        assertThat(a.router.labelTable().get((int) sid.sid()).list())
            .singleElement()
            .matches(hop -> hop.neighbor().equals(sid.neighbor())));
    a.router.start();
    run(20);
    assertThat(adjacencySids(a)).containsExactlyInAnyOrderElementsOf(before);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void labelsStayThroughAGracefulRestartAndGoWithTheSetting() {
    Box a = withLabels(router());
    Box b = withLabels(router(config -> config.gracefulRestart(GracefulRestart.ENABLED)));
    Box c = withLabels(router());
    line(a, b, c);
    b.router.terminate();
    run(2);
    b.router.start();
    for (int i = 0; i < 500; i++) {
      assertThat(path(a, address(c.loopback))).containsExactly(a, b, c);
      run(0.01);
    }
    b.reload(config -> config.segmentRouting(SegmentRouting.OFF));
    run(2);
    assertThat(b.router.labelTable()).isEmpty();
    assertThat(pushed(a, c.loopback)).isEmpty();
  }

  @Test
  void nothingIsAdvertisedThatTheMachineCannotForward() {
    Box a = withLabels(router());
    with(a, settings -> settings.locators(List.of(locator(a, 0).build())));
    Engine engine = new Engine(a.config(), Boot.at(Instant.EPOCH, 1), 0);
    engine.updateLink(
        new Link(1, "lo", null, 65536, true, true, List.of(LinkAddress.parse(a.loopback))), 0);
    engine.setDataPlanes(Set.of(), 0);
    engine.advance(1000);
    assertThat(engine.state().database(Level.L2)).isNotEmpty();
    assertThat(engine.state().segments().routers(Level.L2)).isEmpty();
    assertThat(engine.labels()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 128})
  void locatorsAreLeakedAndSummarised(int algorithm) {
    Box a = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box c = router(Levels.L2, "49.0002");
    boxes.forEach(box ->
        with(
            box,
            settings ->
                settings
                    .locators(List.of(locator(box, algorithm).build()))
                    .algorithms(List.of(FlexibleAlgorithm.builder(128).priority(1).build()))));
    line(a, border, c);
    IpAddress unwrap = address("fc00:%x:1:e002::/128".formatted(algorithm));
    assertThat(path(c, List.of(unwrap), address(a.loopback))).containsExactly(c, border, a);
    assertThat(Tlvs.entries(border.own(Level.L2).tlvs(), Srv6Locators.class, Srv6Locators::entries))
        .anyMatch(each ->
            each.prefix().contains(unwrap)
                && each.metric() == 10
                && PrefixAttributes.of(each.subTlvs()).isReadvertised()
                && each.sids().size() == 3);
    IpPrefix summary = IpPrefix.parse("fc00:%x::/47".formatted(algorithm));
    border.reload(config -> config.summaries(List.of(new Summary(summary, Level.L2, null, 0))));
    run(5);
    assertThat(c.router.forwardingTable().keySet())
        .extracting(RouteKey::prefix)
        .contains(summary)
        .doesNotContain(locator(a, algorithm).build().prefix());
    assertThat(path(c, List.of(unwrap), address(a.loopback))).containsExactly(c, border, a);
    assertThat(border.router.forwardingTable().get(new RouteKey(RouterConfig.MAIN_TABLE, summary)))
        .isEqualTo(NextHops.DISCARD);
  }

  @Test
  void theDefinitionWithTheHighestPriorityHoldsAndOneThatCannotBeFollowedEndsParticipation() {
    Box a = withLabels(router());
    Box b = withLabels(router());
    boxes.forEach(box ->
        with(
            box, settings -> settings.algorithms(List.of(FlexibleAlgorithm.builder(128).build()))));
    line(a, b);
    assertThat(messages(a)).singleElement().asString().contains("no router defines it");
    with(
        b,
        settings ->
            settings.algorithms(List.of(FlexibleAlgorithm.builder(128).priority(5).build())));
    run(5);
    assertThat(b.state().segments().routers(Level.L2))
        .allMatch(each -> each.algorithms().contains(128));
    peer(a, 9).originate(9, Peer.link(1, 10), Peer.raw(242, "0a000009 00 1a04 80 07 00 06"));
    run(5);
    assertThat(b.state().segments().routers(Level.L2))
        .noneMatch(each -> each.algorithms().contains(128));
    assertThat(messages(b)).singleElement().asString().contains("metric type 7");
  }

  /** RFC 9855, figure 1. */
  @Test
  void theRepairListIsTheStandardsExample() {
    Box[] all = Stream.generate(() -> withLabels(router())).limit(8).toArray(Box[]::new);
    Box s = all[0];
    Box n1 = all[1];
    Box d = all[2];
    Box n2 = all[3];
    Box r1 = all[4];
    Box r2 = all[5];
    Box r3 = all[6];
    Box n3 = all[7];
    s.reload(config -> config.fastReroute(FastReroute.TI_LFA));
    Stream.of(
            List.of(s, n1),
            List.of(n1, d),
            List.of(s, n2),
            List.of(n2, r1),
            List.of(n1, r1),
            List.of(n1, r2),
            List.of(d, r3))
        .forEach(pair -> cable(pair.get(0), pair.get(1), 1));
    Stream.of(List.of(r1, r2), List.of(r2, r3), List.of(s, n3), List.of(n3, r1))
        .forEach(pair -> cable(pair.get(0), pair.get(1), 1000));
    run(20);
    NextHops hops = s.route(d.loopback).orElseThrow().nextHops();
    List<Integer> labels = hops.segments(hops.standby()).labels();
    assertThat(hops.standby().neighbor()).isEqualTo(n2.id);
    assertThat(labels).hasSize(4).startsWith(19005).endsWith(22003);
    assertThat(r1.router.labelTable().get(labels.get(1)).list().getFirst().neighbor())
        .isEqualTo(r2.id);
    assertThat(r2.router.labelTable().get(labels.get(2)).list().getFirst().neighbor())
        .isEqualTo(r3.id);
    with(s, settings -> settings.maxDepth(3));
    run(5);
    assertThat(s.state().protections().get(s.route(d.loopback).orElseThrow()))
        .isEqualTo(Protection.LINK);
  }
}
