package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.FlexibleAlgorithm;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Segment routing beside routers that advertise what the standards allow and Tyet never sends. */
class SegmentPeersTest extends SegmentScenario {
  private static final String FAR = "192.0.2.1/32";

  /** Sub-TLVs of TLV 242: the labels from 20000, and the algorithms 0 and 128. */
  private static final String LABELS = "0209 c0 0003e8 0103 004e20 1302 0080";

  private static Octets octets(String hex) {
    return Octets.ofHex(hex.replace(" ", ""));
  }

  private static String counted(String hex) {
    return "%02x".formatted(octets(hex).length()) + hex;
  }

  private static Tlv capabilities(int system, String subTlvs) {
    return Peer.raw(242, "0a0000%02x 00".formatted(system) + subTlvs);
  }

  private static Tlv link(int system, int metric, String subTlvs) {
    return new ExtendedIsReach(
        List.of(new ExtendedIsReach.Entry(new SystemId(system).node(), metric, octets(subTlvs))));
  }

  private static Tlv prefix(String text, long metric, String subTlvs) {
    IpPrefix prefix = IpPrefix.parse(text);
    return new ExtendedIpReach(
        prefix.family(),
        List.of(new ExtendedIpReach.Entry(prefix, metric, false, false, octets(subTlvs))));
  }

  private static Box inAlgorithm(Box box, FlexibleAlgorithm.Builder algorithm) {
    return with(box, settings -> settings.algorithms(List.of(algorithm.build())));
  }

  private static NextHops installed(Box box, String prefix) {
    return box.router
        .forwardingTable()
        .get(new RouteKey(RouterConfig.MAIN_TABLE, IpPrefix.parse(prefix)));
  }

  /** A SID of fc00:0:N::/48 from its behaviour on, with the four lengths of its structure. */
  private static String sid(int system, int behavior, int function, String structure) {
    return "%04x fc000000 %04x %04x 0000000000000000".formatted(behavior, system, function)
        + counted("0104" + structure);
  }

  private static Tlv locatorOf(int system, String sid) {
    return Peer.raw(
        27,
        "0000 00000000 00 00 30 fc000000 %04x".formatted(system)
            + counted("05" + counted("00" + sid)));
  }

  /**
   * The SIDs of the standby to router 9, in the ring 1, 8, 7, 6, 9. Packets must be held to the
   * path as far as router 6, by the End SID of router 7 or, if its link to 6 costs more than 40, by
   * an End.X SID.
   */
  private String repair(String depthsOf7, String endOf7, Tlv linkTo6, String lastSid) {
    Box s = router();
    with(s, settings -> settings.locators(List.of(locator(s, 0).build())));
    s.reload(config -> config.fastReroute(FastReroute.TI_LFA));
    Peer primary = peer(s, 9);
    Peer other = peer(s, 8);
    primary.originate(9, Peer.link(1, 10), Peer.link(6, 10), Peer.prefix("fd00::9/128", 0));
    other.originate(8, Peer.link(1, 10), Peer.link(7, 10));
    other.originate(
        7,
        Peer.link(8, 10),
        linkTo6,
        capabilities(7, "1902 0000 17" + counted(depthsOf7)),
        Peer.prefix("fc00:0:7::/48", 0),
        locatorOf(7, endOf7));
    other.originate(
        6,
        Peer.link(7, 30),
        Peer.link(9, 10),
        capabilities(6, "1902 0000 1704 2903 2d03"),
        Peer.prefix("fc00:0:6::/48", 0),
        locatorOf(6, sid(6, 1, 0, "20101000")),
        locatorOf(6, lastSid));
    run(10);
    NextHops hops = s.route("fd00::9/128").orElseThrow().nextHops();
    return hops.standby() == null ? null : hops.segments(hops.standby()).toString();
  }

  /** RFC 9800 6.1 and 6.2. In the second case, the End SID has a function and no argument. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20100050 | 20101000 | fc00:0:7:6:e001::
          20101000 | 20101000 | fc00:0:7::,fc00:0:6:e001::
          20000060 | 20101000 | fc00:0:7::,fc00:0:6:e001::
          20100050 | 20000000 | fc00:0:7::,fc00:0:6:e001::
          """)
  void sidsShareAnAddressOnlyIfTheirStructuresAllow(String first, String second, String list) {
    assertThat(repair("2903", sid(7, 43, 0, first), Peer.link(6, 30), sid(6, 18, 0xe001, second)))
        .isEqualTo(list);
  }

  /** RFC 9352 4.2. Behaviour 2 has the PSP flavour, and 3 has USP, which acts only at the end. */
  @ParameterizedTest
  @CsvSource({"2, 2a02, true", "2, 2a01, false", "2, '', false", "3, '', true", "1, '', true"})
  void aRepairKeepsToTheDepthThatARouterCanPop(int behavior, String depth, boolean made) {
    assertThat(
            repair(
                "2903" + depth,
                sid(7, behavior, 0, "20101000"),
                Peer.link(6, 30),
                sid(6, 18, 0xe001, "20101000")))
        .isEqualTo(made ? "fc00:0:7::,fc00:0:6:e001::" : null);
  }

  /** RFC 9352 8.1 and RFC 9855 9. The flags are S, for a set of adjacencies, and B, for backup. */
  @ParameterizedTest
  @ValueSource(strings = {"40", "80"})
  void aRepairTakesTheEndXSidThatIsForOneLinkAndUnprotected(String flags) {
    assertThat(
            repair(
                "2903",
                sid(7, 1, 0, "20101000"),
                link(
                    6,
                    100,
                    ("2b" + counted(flags + "0000" + sid(7, 5, 0xe000, "20101000")))
                        + ("2b" + counted("000000" + sid(7, 5, 0xe001, "20101000")))),
                sid(6, 18, 0xe001, "20101000")))
        .isEqualTo("fc00:0:7:e001::,fc00:0:6:e001::");
  }

  /** RFC 9350 11.1: one advertisement says that a router takes part with labels and with SRv6. */
  @Test
  void aRouterWithLabelsAloneForwardsToTheLocatorsOfItsAlgorithms() {
    Box a = inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).priority(1));
    peer(a, 9)
        .originate(
            9,
            Peer.link(1, 10),
            capabilities(9, "1902 0000 1302 0080"),
            Peer.raw(27, "0000 00000000 00 80 30 fc0000800009 00"),
            Peer.raw(27, "0000 00000000 00 81 30 fc0000810009 00"));
    run(5);
    assertThat(a.via("fc00:80:9::/48")).containsExactly("e1");
    assertThat(installed(a, "fc00:81:9::/48")).isNull();
  }

  @Test
  void aBorderRouterWithLabelsAlonePassesOnTheLocatorsOfItsAlgorithms() {
    Box a = router(Levels.L2, "49.0002");
    Box border = withLabels(router(Levels.BOTH, "49.0001"));
    Box c = router(Levels.L1, "49.0001");
    for (Box box : boxes) {
      with(
          box,
          settings ->
              settings
                  .locators(box == border ? List.of() : List.of(locator(box, 128).build()))
                  .algorithms(List.of(FlexibleAlgorithm.builder(128).priority(1).build())));
    }
    cable(a, border);
    cable(border, c);
    run(10);
    assertThat(path(a, List.of(address("fc00:80:3:e002::/128")), address(c.loopback)))
        .containsExactly(a, border, c);
  }

  /** RFC 9350 5.3. */
  @Test
  void aRouterThatLeavesAnAlgorithmRemovesItsSids() {
    Box a = inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).priority(1));
    with(a, settings -> settings.locators(List.of(locator(a, 128).build())));
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 10));
    run(5);
    Set<RouteKey> before = Set.copyOf(a.router.forwardingTable().keySet());
    assertThat(installed(a, "fc00:80:1:e001::/128")).isNotNull();
    peer.originate(9, Peer.link(1, 10), capabilities(9, "1a04 80 07 00 06"));
    run(5);
    assertThat(a.router.forwardingTable().values()).allMatch(hops -> hops.localSid() == null);
    peer.originate(9, Peer.link(1, 10));
    run(5);
    assertThat(a.router.forwardingTable().keySet()).isEqualTo(before);
  }

  /** RFC 8667 2.1. */
  @Test
  void aPrefixSidIsAdvertisedOnlyWhileItsAlgorithmIs() {
    Box a = inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).priority(1));
    IpPrefix loopback = IpPrefix.parse(a.loopback);
    List<PrefixSegment> segments =
        List.of(
            PrefixSegment.builder(loopback, 1).build(),
            PrefixSegment.builder(loopback, 201).algorithm(128).build());
    with(
        a,
        settings -> settings.mpls(mpls(a, PrefixSegment.LastHop.POP).prefixes(segments).build()));
    Supplier<List<Integer>> algorithms =
        () ->
            prefixesIn(a.lsps(Level.L2), a.id).stream()
                .filter(each -> each.prefix().equals(loopback))
                .flatMap(each -> PrefixAttributes.of(each.subTlvs()).sids().stream())
                .map(PrefixSid::algorithm)
                .toList();
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 10));
    run(5);
    assertThat(algorithms.get()).containsExactly(0, 128);
    peer.originate(9, Peer.link(1, 10), capabilities(9, "1a04 80 07 00 06"));
    run(5);
    assertThat(algorithms.get()).containsExactly(0);
    peer.originate(9, Peer.link(1, 10));
    run(5);
    assertThat(algorithms.get()).containsExactly(0, 128);
  }

  @Test
  void theSidsOfAnAlgorithmThatAnotherRouterDefinesStayThroughAGracefulRestart() {
    Box a = router();
    Box b = router(config -> config.gracefulRestart(GracefulRestart.ENABLED));
    inAlgorithm(withLabels(a), FlexibleAlgorithm.builder(128).priority(1));
    inAlgorithm(withLabels(b), FlexibleAlgorithm.builder(128));
    with(b, settings -> settings.locators(List.of(locator(b, 128).compressed(true).build())));
    cable(a, b);
    run(10);
    b.router.terminate();
    run(2);
    b.router.start();
    for (int i = 0; i < 2000; i++) {
      assertThat(path(a, List.of(address("fc00:80:2:e002::/128")), address(b.loopback)))
          .containsExactly(a, b);
      assertThat(installed(b, "fc00:80:2::/48").localSid()).isNotNull();
      run(0.002);
    }
  }

  @Test
  void anAlgorithmsPathThroughARouterWithoutLabelsIsReportedUntilThatHasThem() {
    Box a = inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).priority(1));
    Box b = router();
    with(b, settings -> settings.locators(List.of(locator(b, 0).build())));
    inAlgorithm(b, FlexibleAlgorithm.builder(128));
    cable(a, b);
    peer(b, 8)
        .originate(
            8, Peer.link(2, 10), capabilities(8, LABELS), prefix(FAR, 10, "0306 4080 000000c8"));
    run(5);
    assertThat(a.router.labelTable()).doesNotContainKey(16200);
    assertThat(a.router.state().problems())
        .anyMatch(each -> each.message().matches(".*" + FAR + ".*leads to 0000.0000.0002.*"));

    withLabels(b);
    run(5);

    assertThat(a.router.labelTable()).containsKey(16200);
    assertThat(a.router.state().problems()).noneMatch(each -> each.message().contains(FAR));
  }

  /** RFC 9350 14.1. Router 9 is as a border router that has no path by the algorithm below. */
  @Test
  void anAlgorithmsLabelIsKeptForANeighbourThatHasThePrefixWithoutItsSid() {
    Box a = inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).priority(1));
    Peer peer = peer(a, 9);
    peer.originate(
        9, Peer.link(1, 10), Peer.link(8, 10), capabilities(9, LABELS), prefix(FAR, 10, "040160"));
    peer.originate(
        8, Peer.link(9, 10), capabilities(8, LABELS), prefix(FAR, 10, "0306 e080 000000c8"));
    run(5);
    NextHops hops = a.router.labelTable().get(16200);
    assertThat(hops.segments(hops.list().getFirst()).labels()).containsExactly(20200);
  }

  /**
   * RFC 8660 2.6. Level 2 has the index 200 from a binding or from a prefix, and router 8 at level
   * 1 has no entry for it unless its own level has the index too.
   */
  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false", "false, true"})
  void aLabelIsSentOnlyIntoALevelThatKnowsItsIndex(boolean mapped, boolean alsoBelow) {
    Box border = withLabels(router(Levels.BOTH, "49.0001"));
    Tlv binding = Peer.raw(149, "0000 0001 20 c0000201 0306 0000 000000c8");
    peer(border, 9)
        .originate(9, Peer.link(1, 10), mapped ? binding : prefix(FAR, 10, "0306 0000 000000c8"));
    Peer below = peer(border, 8, Level.L1);
    below.originate(8, Peer.link(1, 10), Peer.link(7, 10), capabilities(8, LABELS));
    below.originate(7, Peer.link(8, 10), Peer.prefix(FAR, 10));
    if (alsoBelow) {
      below.originate(Peer.lspId(7, 1), LspFlags.of(Levels.BOTH), binding);
    }
    run(5);
    List<Integer> expected = alsoBelow ? List.of(20200) : List.of();
    NextHops transit = border.router.labelTable().get(16200);
    assertThat(pushed(border, FAR)).isEqualTo(expected);
    assertThat(transit.segments(transit.list().getFirst()).labels()).isEqualTo(expected);
  }

  /** RFC 8667 2.4.4.2: the binding's A flag counts only for a prefix that has no flags. */
  @ParameterizedTest
  @CsvSource({
    "00, '', false",
    "08, '', true",
    "00, 040100, true",
    "08, 040140, false",
    "08, 040180, false"
  })
  void aMappedLabelIsPoppedOnlyBeforeTheRouterThatHasThePrefix(
      String bindingFlags, String prefixFlags, boolean popped) {
    Box a = withLabels(router());
    peer(a, 9)
        .originate(
            9,
            Peer.link(1, 10),
            capabilities(9, LABELS),
            prefix(FAR, 10, prefixFlags),
            Peer.raw(149, bindingFlags + "00 0001 20 c0000201 0306 0000 000000c8"));
    run(5);
    assertThat(pushed(a, FAR)).isEqualTo(popped ? List.of() : List.of(20200));
  }

  /**
   * RFC 9479 4.3. The link has the addresses 10.1.0.1 and 10.1.0.2. TLV 238 serves every topology,
   * so it may have identifiers that one topology's entry for the link lacks.
   */
  @ParameterizedTest
  @CsvSource({
    "0604 0a010001 0804 0a010002, true",
    "0604 0a010001 0804 0a010002 0c10 20010db8000000000000000000000001, true",
    "0408 00000001 00000002 0604 0a010001, true",
    "0604 0a010001 0804 0a010003, false",
    "0408 00000001 00000002, false",
    "0604 0a010001 0604 0a010001, false"
  })
  void aLinkIsExcludedByTheRisksThatNameIt(String identifiers, boolean excluded) {
    Box a =
        inAlgorithm(withLabels(router()), FlexibleAlgorithm.builder(128).excludeSrlgs(List.of(7L)));
    Peer peer = peer(a, 9);
    peer.originate(
        9,
        Peer.link(1, 10),
        link(8, 10, "0604 0a010001 0804 0a010002"),
        capabilities(9, LABELS),
        Peer.raw(238, "00000000000800 010010" + counted(identifiers) + "00000007"));
    peer.originate(
        8, Peer.link(9, 10), capabilities(8, LABELS), prefix(FAR, 10, "0306 4080 000000c8"));
    run(5);
    assertThat(a.router.labelTable().containsKey(16200)).isEqualTo(!excluded);
  }
}
