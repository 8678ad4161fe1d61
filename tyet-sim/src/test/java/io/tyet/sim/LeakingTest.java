package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeakingTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";
  private static final String SUMMARY = "192.0.0.0/16";

  private final Box a = router(Levels.BOTH, "49.0001");
  private final Peer inner = peer(a, 8, Level.L1);
  private final Peer outer = peer(a, 9, Level.L2);

  static void offer(Peer peer, Tlv... prefixes) {
    peer.originate(
        (int) peer.id.value(),
        Stream.concat(Stream.of(Peer.link(1, 1)), Stream.of(prefixes)).toArray(Tlv[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {FAR, "2001:db8::/32"})
  void nothingLeaksDownUntilAskedAndThenWithTheDownBit(String prefix) {
    offer(outer, Peer.prefix(prefix, 5));
    run(1);
    assertThat(a.advertised(Level.L1, prefix)).isEmpty();
    a.reload(config -> config.leakDown(Policy.ALL));
    run(1);
    assertThat(a.advertised(Level.L1, prefix))
        .extracting(ExtendedIpReach.Entry::metric, ExtendedIpReach.Entry::down)
        .containsExactly(tuple(15L, true));
    offer(outer);
    run(1);
    assertThat(a.advertised(Level.L1, prefix)).isEmpty();
  }

  @Test
  void theFirstRuleToMatchDecidesWhatRises() {
    var byTag =
        new PolicyRule(
            List.of(),
            Set.of(7L),
            Set.of(new RouteSource.Advertiser(inner.id)),
            true,
            new RouteAttributes(99L, null, 8L));
    a.reload(config ->
        config.leakUp(
            new Policy(
                List.of(
                    rule("192.0.0.0/8", 25, 32, false, RouteAttributes.UNCHANGED),
                    byTag,
                    rule("192.0.0.0/8", 24, 24, true, RouteAttributes.UNCHANGED)))));
    offer(
        inner,
        Peer.prefix(FAR, 1),
        Peer.prefix(SUMMARY, 1),
        Peer.raw(
            135,
            "00000001 59 c0000280 06 0104 00000007  00000001 48 0b 0a 0108 00000003 00000007"));
    run(1);
    assertThat(a.advertised(Level.L2, FAR)).hasSize(1);
    assertThat(a.advertised(Level.L2, SUMMARY)).isEmpty();
    assertThat(a.advertised(Level.L2, "192.0.2.128/25")).isEmpty();
    assertThat(a.advertised(Level.L2, "11.0.0.0/8"))
        .extracting(ExtendedIpReach.Entry::metric, entry -> entry.subTlvs().toString())
        .containsExactly(tuple(99L, "010400000008"));
  }

  @Test
  void tagsAndFlagsCrossInOrderAndOtherSubTlvsStayBehind() {
    offer(
        inner,
        Peer.raw(
            135,
            "00000001 58 c00002 1b 0108 00000009 00000003 6302 abcd 0208 0000000100000002 0401 a0"));
    run(1);
    assertThat(a.advertised(Level.L2, FAR).getFirst().subTlvs())
        .hasToString("01080000000900000003" + "02080000000100000002" + "0401e0");
    assertThat(a.route(FAR).orElseThrow().tags()).containsExactly(9L, 3L, 0x100000002L);
  }

  @Test
  void aNarrowExternalRouteCrossesInTlv130AndAnExternalMetricIsNotAddedTo() {
    a.reload(config -> config.metricStyle(MetricStyle.NARROW).leakDown(Policy.ALL));
    inner.originate(8, Peer.narrowLink(1, "01808080"), Peer.narrowPrefix(130, "3c808080"));
    outer.originate(9, Peer.narrowLink(1, "01808080"), Peer.raw(130, "45808080 c6336400 ffffff00"));
    run(1);
    assertThat(a.hex(Level.L2, 130)).containsExactly("3f808080c0000200ffffff00");
    assertThat(a.hex(Level.L1, 130)).containsExactly("c5808080c6336400ffffff00");
  }

  @ParameterizedTest
  @EnumSource(Level.class)
  void aSummaryStandsForItsComponentsWhileThereIsOneAndDiscardsTheRest(Level into) {
    Peer source = into == Level.L2 ? inner : outer;
    a.reload(
        config -> config.summaries(List.of(new Summary(IpPrefix.parse(SUMMARY), into, null, 0))));
    offer(into == Level.L2 ? outer : inner, Peer.prefix(SUMMARY, 1, into == Level.L1));
    run(1);
    assertThat(a.advertised(into, SUMMARY)).isEmpty();
    offer(source, Peer.prefix(FAR, 5), Peer.prefix("192.0.3.0/24", 2));
    run(1);
    assertThat(a.advertised(into, SUMMARY))
        .extracting(ExtendedIpReach.Entry::metric, ExtendedIpReach.Entry::down)
        .containsExactly(tuple(12L, into == Level.L1));
    assertThat(a.advertised(into, FAR)).isEmpty();
    assertThat(a.route(SUMMARY).orElseThrow().nextHops()).isEqualTo(NextHops.DISCARD);
    offer(source, Peer.prefix(FAR, 5));
    run(1);
    assertThat(a.advertised(into, SUMMARY))
        .extracting(ExtendedIpReach.Entry::metric)
        .containsExactly(15L);
    offer(source);
    run(1);
    assertThat(a.advertised(into, SUMMARY)).isEmpty();
    assertThat(a.via(SUMMARY)).hasSize(1);
  }

  @Test
  void aRouteToTheSummaryItselfIsUsedAndOwnAddressesAreComponents() {
    a.reload(config ->
        config.summaries(
            List.of(
                new Summary(IpPrefix.parse(FAR), Level.L2, 7L, 0),
                new Summary(IpPrefix.parse("10.0.0.0/8"), Level.L2, 7L, 0))));
    offer(inner, Peer.prefix(FAR, 5));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1");
    assertThat(a.advertised(Level.L2, FAR))
        .extracting(ExtendedIpReach.Entry::metric)
        .containsExactly(7L);
    assertThat(a.advertised(Level.L2, "10.0.0.0/8")).hasSize(1);
    assertThat(a.advertised(Level.L2, a.loopback)).isEmpty();
    assertThat(a.advertised(Level.L1, a.loopback)).hasSize(1);
    a.reload(config -> config.summaries(List.of()));
    run(1);
    assertThat(a.router.forwardingTable()).doesNotContainValue(NextHops.DISCARD);
    assertThat(a.advertised(Level.L2, a.loopback)).hasSize(1);
  }

  @Test
  void aLevel1DefaultRouteDoesNotRiseUnlessAsked() {
    offer(inner, Peer.prefix("0.0.0.0/0", 1));
    run(1);
    assertThat(a.advertised(Level.L2, "0.0.0.0/0")).isEmpty();
    a.reload(config -> config.leakUp(Policy.ALL));
    run(1);
    assertThat(a.advertised(Level.L2, "0.0.0.0/0")).hasSize(1);
  }

  @Test
  void twoLevel1RoutersWithTheSameSummaryDoNotFollowEachOthers() {
    Consumer<RouterConfig.Builder> settings =
        config ->
            config
                .levels(Levels.L1)
                .redistributions(List.of(statics(Levels.L1, Policy.ALL)))
                .summaries(List.of(new Summary(IpPrefix.parse(SUMMARY), Level.L1, null, 0)));
    List<Box> twins = List.of(router(settings), router(settings));
    cable(twins.getFirst(), twins.getLast());
    twins.forEach(box -> box.router.setForeignRoutes(List.of(staticRoute(FAR))));
    run(2);
    assertThat(twins).allMatch(box -> box.route(SUMMARY).orElseThrow().nextHops().discards());
  }

  @Test
  void aNarrowEntryHasTheTagsOfItsWideTwin() {
    a.reload(config -> config.metricStyle(MetricStyle.BOTH));
    offer(
        inner,
        Peer.narrowPrefix(130, "45808080"),
        Peer.raw(135, "00000005 58 c00002 06 0104 0000029a"));
    run(1);
    assertThat(a.advertised(Level.L2, FAR))
        .extracting(entry -> PrefixAttributes.of(entry.subTlvs()).tags())
        .containsExactly(List.of(666L));
  }

  @Test
  void aPrefixThatOnlyOneOfTwoSummarisersKnowsIsAdvertisedBesideTheSummary() {
    restartWith(1);
    Box owner = router(Levels.BOTH, "49.0001");
    Box other = router(Levels.BOTH, "49.0001");
    Box core = router(Levels.L2, "49.0002");
    cable(owner, other);
    cable(other, core);
    List<Summary> summary = List.of(new Summary(IpPrefix.parse("10.0.0.0/30"), Level.L2, null, 0));
    owner.reload("lo", link -> link.levels(Levels.L2));
    owner.reload(config -> config.summaries(summary));
    run(5);
    assertThat(owner.advertised(Level.L2, owner.loopback)).isEmpty();
    other.reload(config -> config.summaries(summary));
    run(5);
    assertThat(fates(core, owner.loopback)).containsExactly(Forwarding.Fate.DELIVERED);
    assertThat(other.advertised(Level.L2, other.loopback)).isEmpty();
  }

  @Test
  void aSubnetThatTheBorderDoesNotAdvertiseStillRisesFromItsNeighbour() {
    restartWith(1);
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box outer = router(Levels.L2, "49.0002");
    cable(inner, border);
    cable(border, outer);
    border.reload("e1", link -> link.advertise(false));
    run(10);
    assertThat(outer.metric("172.16.1.0/24")).isEqualTo(30);
    assertThat(border.route("172.16.1.0/24")).isEmpty();
    inner.reload("e1", link -> link.metric(15));
    run(5);
    assertThat(outer.metric("172.16.1.0/24")).isEqualTo(35);
    inner.reload("e1", link -> link.advertise(false));
    run(5);
    assertThat(outer.route("172.16.1.0/24")).isEmpty();
  }

  /** RFC 5302 3.3 lets only a route that is used rise. */
  @Test
  void aRouteThatRedistributionKeepsFromLevel2IsReported() {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box outer = router(Levels.L2, "49.0002");
    cable(inner, border);
    cable(border, outer);
    border.reload(config -> config.redistributions(List.of(statics(Levels.L1, Policy.ALL))));
    border.router.setForeignRoutes(
        List.of(staticRoute(inner.loopback), staticRoute("192.0.2.0/24")));
    run(10);
    assertThat(outer.route(inner.loopback)).isEmpty();
    assertThat(border.problems()).containsExactly(Problem.Kind.ROUTE_WITHHELD);
    border.router.setForeignRoutes(List.of(staticRoute("192.0.2.0/24")));
    run(5);
    assertThat(outer.route(inner.loopback)).isPresent();
    assertThat(border.problems()).isEmpty();
  }

  /**
   * RFC 1195 3.10.2. The other offer costs 10 more than its link, and narrow metrics stop at 63.
   */
  @ParameterizedTest
  @CsvSource({
    "WIDE, 60, 10, DELIVERED",
    "WIDE, 21, 10, DELIVERED",
    "WIDE, 20, 10, DROPPED",
    "NARROW, 100, 52, DELIVERED",
    "NARROW, 100, 60, DROPPED"
  })
  void aCheaperRouteOutranksASummary(
      MetricStyle style, long summary, int link, Forwarding.Fate fate) {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box sender = router(Levels.L2, "49.0002");
    Box owner = router(Levels.L2, "49.0003");
    boxes.forEach(box -> box.reload(config -> config.metricStyle(style)));
    cable(inner, border);
    cable(sender, border);
    cable(border, owner, link);
    inner.addresses("lo", "192.0.2.200/32");
    owner.addresses("lo", "192.0.2.1/24");
    border.reload(config ->
        config.summaries(
            List.of(new Summary(IpPrefix.parse("192.0.2.0/24"), Level.L2, summary, 0))));
    run(10);
    assertThat(fates(sender, "192.0.2.1/32")).containsExactly(fate);
    assertThat(fates(sender, "192.0.2.200/32")).containsExactly(Forwarding.Fate.DELIVERED);
  }
}
