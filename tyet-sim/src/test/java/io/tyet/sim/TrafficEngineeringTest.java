package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.traffic.BorderLink;
import io.tyet.engine.traffic.Constraints;
import io.tyet.engine.traffic.PathResult;
import io.tyet.engine.traffic.Target;
import io.tyet.engine.traffic.TeCapabilities;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** RFC 5305, 5307, 6119, 7981 and 9346. */
class TrafficEngineeringTest extends Scenario {
  static IpAddress ip(String text) {
    return IpAddress.parse(text);
  }

  static LinkTe.Builder reservable(String rate) {
    return LinkTe.builder().maxReservable(Bandwidth.parse(rate));
  }

  Box engineered(Levels levels, String area, TeConfig.Capability... capabilities) {
    Box box = router(levels, area);
    box.reload(config ->
        config.te(
            new TeConfig(
                List.of(ip("10.0.0." + box.number)),
                2,
                Map.of("red", 1),
                Duration.ofSeconds(5),
                false,
                List.of(capabilities))));
    return box;
  }

  Box engineered() {
    return engineered(Levels.L2, "49.0001");
  }

  Segment link(Box a, Box b, LinkTe.Builder te) {
    return segment(link -> link.type(CircuitType.POINT_TO_POINT).te(te.build()), a, b);
  }

  static List<TeLink> from(Box source, Box reader) {
    return reader.state().te().links().stream()
        .filter(link -> link.from().equals(source.id.node()))
        .toList();
  }

  Segment exit(Box box, long as, String remoteId, String rate, boolean domainWide) {
    return segment(
        link ->
            link.te(reservable(rate).build())
                .interAs(
                    new InterAs(
                        as,
                        List.of(ip(remoteId)),
                        List.of(),
                        domainWide,
                        reservable("1Gbps").build())),
        box);
  }

  @Test
  void aLinksSubTlvsAreThoseOfTheStandards() {
    Box a = engineered();
    link(
        a,
        engineered(),
        LinkTe.builder()
            .metric(77)
            .maxBandwidth(Bandwidth.parse("10Gbps"))
            .groups(Set.of("red", "4"))
            .delay(250)
            .srlgs(List.of(7L)));
    run(5);
    assertThat(a.hex(Level.L2, 134)).containsExactly("0a000001");
    assertThat(a.hex(Level.L2, 242))
        .containsExactly(
            "0a000001" + "00" + "0b040a000001" + "0c10fd000000000000000000000000000001" + "1e00");
    assertThat(a.hex(Level.L2, 22))
        .containsExactly(
            "00000000000200"
                + "00000a"
                + "23"
                + "0604ac100101"
                + "0804ac100102"
                + "120300004d"
                + "09044e9502f9"
                + "2104000000fa"
                + "030400000012");
    assertThat(a.hex(Level.L2, 138))
        .containsExactly("00000000000200" + "01" + "ac100101" + "ac100102" + "00000007");
  }

  @Test
  void ipv6OnlyAndUnnumberedLinksAreNamedAndKeepTheirSrlgs() {
    Box a = router();
    Box b = router();
    List<Long> many = LongStream.range(0, 130).boxed().toList();
    link(a, b, LinkTe.builder().srlgs(List.of(1L)));
    link(a, b, LinkTe.builder().srlgs(many));
    for (Box box : boxes) {
      box.addresses("e1", "fe80::" + box.number + "/64", "2001:db8::" + box.number + "/64");
      box.addresses("e2", "fe80::" + box.number + "/64");
    }
    run(10);
    assertThat(a.hex(Level.L2, 139)).hasSize(1);
    assertThat(from(a, b))
        .extracting(
            link -> link.attributes().neighborAddresses(),
            link -> link.attributes().identifiers(),
            TeLink::srlgs)
        .containsExactlyInAnyOrder(
            tuple(List.of(ip("2001:db8::2")), List.of(), List.of(1L)),
            tuple(List.of(), List.of(3L, 3L), many));
  }

  @Test
  void unreservedBandwidthIsDampedAndCausesNoSpf() {
    Box a = engineered();
    Box b = engineered();
    link(a, b, reservable("1Gbps"));
    run(10);
    long sequence = a.own(Level.L2).sequence();
    long spf = b.count(Counter.SPF_RUNS);
    for (int i = 1; i <= 90; i++) {
      a.router.setUnreserved("e1", List.of(Bandwidth.parse(i + "Mbps")));
      run(0.1);
    }
    run(5);
    assertThat(a.own(Level.L2).sequence()).isEqualTo(sequence + 3);
    assertThat(b.count(Counter.SPF_RUNS)).isEqualTo(spf);
    assertThat(from(a, b).getFirst().attributes().unreserved())
        .hasSize(8)
        .containsOnly(Bandwidth.parse("90Mbps"));
    assertThatThrownBy(() -> a.router.setUnreserved("e1", List.of(Bandwidth.parse("2Gbps"))))
        .hasMessageContaining("cannot exceed");
  }

  @Test
  void aDrainRaisesTheTeMetricAtBothEnds() {
    Box a = engineered();
    Box b = engineered();
    link(a, b, LinkTe.builder().metric(5));
    b.reload("e1", link -> link.acceptReverseMetric(true));
    a.router.maintain(state -> state.withDrain("e1", new ReverseMetric(1, false, false, 100)));
    run(5);
    assertThat(a.state().te().links())
        .hasSize(2)
        .allMatch(link -> link.attributes().teMetric() == 105);
  }

  @Test
  void capabilitiesCrossLevelsOnlyWithTheSBitAndWhileReachable() {
    Box source =
        engineered(
            Levels.L1,
            "49.0001",
            new TeConfig.Capability(new OpaqueTlv(200, Octets.ofHex("aa")), true),
            new TeConfig.Capability(new OpaqueTlv(201, Octets.ofHex("bb")), false));
    Box near = router(Levels.BOTH, "49.0001");
    Box twin = router(Levels.BOTH, "49.0001");
    Box far = router(Levels.BOTH, "49.0002");
    Box reader = router(Levels.L1, "49.0002");
    Segment first = lan(source, near, twin);
    cable(near, far);
    cable(twin, far);
    cable(far, reader);
    run(20);
    assertThat(leaked(near, Level.L2)).containsExactly("0a000001" + "01" + "c801aa");
    assertThat(leaked(near, Level.L1)).isEmpty();
    assertThat(leaked(far, Level.L1)).containsExactly("0a000001" + "03" + "c801aa");
    assertThat(leaked(far, Level.L2)).isEmpty();
    assertThat(ofDomain(reader)).hasSize(1);
    first.partition(Set.of(first.ports().getFirst()));
    run(30);
    assertThat(ofDomain(reader)).isEmpty();
    assertThat(ofDomain(near)).isEmpty();
  }

  @Test
  void aTlvThatNamesNoRouterIsNeitherUsedNorLeaked() {
    Box a = router(Levels.BOTH, "49.0001");
    String ipv6 = "10" + "20010db8000000000000000000000009";
    peer(a, 9)
        .originate(
            9,
            Peer.link(1, 1),
            Peer.raw(242, "00000000 01 c800"),
            Peer.raw(242, "00000000 01 0c" + ipv6),
            Peer.raw(141, "00000000 000001 80 06 180400000003"));
    run(3);
    assertThat(leaked(a, Level.L1)).containsExactly("00000000" + "03" + "0c" + ipv6);
    assertThat(a.hex(Level.L1, 141)).isEmpty();
    assertThat(a.state().te().borderLinks()).isEmpty();
  }

  /** Figure 1 of RFC 9346: AS2 has R5 to R8, and R7 and R8 lead to R9 and R10 in AS3. */
  @Test
  void r5PicksItsExitByBandwidth() {
    Box r5 = engineered();
    Box r6 = engineered();
    Box r7 = engineered();
    Box r8 = engineered();
    link(r5, r6, reservable("100Gbps"));
    link(r5, r7, reservable("100Gbps"));
    link(r5, r8, reservable("100Gbps").metric(15));
    link(r7, r8, reservable("100Gbps"));
    List<Pdu> crossing = record(exit(r7, 3, "192.0.2.9", "1Gbps", false), Pdu.class);
    Segment toR9 = exit(r8, 3, "192.0.2.9", "5Gbps", false);
    exit(r8, 3, "192.0.2.10", "10Gbps", false);
    r8.reload("e4", link -> link.metric(11));
    exit(r5, 1, "192.0.2.3", "100Gbps", false);
    run(10);
    BiFunction<String, String, String> way =
        (to, rate) -> {
          TeDatabase te = r5.state().te();
          return te.path(r5.id, te.target(to), Constraints.NONE.needing(Bandwidth.parse(rate), 0))
                  instanceof PathResult.Found path
              ? path.exit().from() + ">" + path.exit().attributes().remoteBorderIds().getFirst()
              : "none";
        };
    assertThat(way.apply("AS3", "1Gbps")).isEqualTo("10.0.0.3>192.0.2.9");
    assertThat(way.apply("AS3", "2Gbps")).isEqualTo("10.0.0.4>192.0.2.9");
    assertThat(way.apply("AS3", "6Gbps")).isEqualTo("10.0.0.4>192.0.2.10");
    assertThat(way.apply("192.0.2.10", "0")).isEqualTo("10.0.0.4>192.0.2.10");
    assertThat(
            r5.state()
                .te()
                .path(
                    r5.id,
                    new Target.RemoteAs(3),
                    Constraints.NONE.needing(Bandwidth.parse("11Gbps"), 0)))
        .isEqualTo(new PathResult.None(List.of(Constraints.Kind.BANDWIDTH)));
    assertThat(r5.state().te().borderLinks())
        .filteredOn(link -> link.from().equals(ip("192.0.2.10")))
        .singleElement()
        .matches(link -> link.attributes().remoteAs() == 2);
    toR9.setCarrier(false);
    run(2);
    assertThat(way.apply("192.0.2.9", "2Gbps")).isEqualTo("none");
    assertThat(crossing).isEmpty();
  }

  @Test
  void anIpv6OnlyBorderRoutersLinkAndIdReachTheWholeDomain() {
    Box border = router(Levels.L1, "49.0001");
    border.reload(config ->
        config.te(
            new TeConfig(
                List.of(ip("fd00::1")), 2, Map.of(), Duration.ofSeconds(5), false, List.of())));
    border.addresses("lo", border.loopback6);
    Box middle = router(Levels.BOTH, "49.0001");
    Box reader = router(Levels.L2, "49.0002");
    cable(border, middle);
    cable(middle, reader);
    exit(border, 3, "2001:db8::9", "1Gbps", true);
    run(10);
    assertThat(border.hex(Level.L1, 141))
        .hasSize(2)
        .allMatch(hex -> hex.startsWith("00000000" + "00000a" + "80"));
    assertThat(reader.state().te().borderLinks())
        .map(BorderLink::from)
        .containsExactlyInAnyOrder(ip("fd00::1"), ip("2001:db8::9"));
    assertThat(ofDomain(reader))
        .singleElement()
        .matches(each -> each.teRouterIds().equals(List.of(ip("fd00::1"))));
  }

  @Test
  void linksThatBorrowOneAddressStayApart() {
    Box a = engineered();
    Box b = engineered();
    link(a, b, LinkTe.builder().srlgs(List.of(1L)));
    link(a, b, LinkTe.builder().srlgs(List.of(2L)));
    exit(a, 3, "192.0.2.3", "1Gbps", false);
    exit(a, 4, "192.0.2.4", "1Gbps", false);
    Stream.of("e1", "e2", "e3", "e4").forEach(name -> a.addresses(name, a.loopback));
    Stream.of("e1", "e2").forEach(name -> b.addresses(name, b.loopback));
    run(5);
    assertThat(from(a, b)).map(TeLink::srlgs).containsExactlyInAnyOrder(List.of(1L), List.of(2L));
    assertThat(b.state().te().borderLinks()).hasSize(4);
  }

  /** The TLVs 242 beside the one with which every router says that it joins parts. */
  static List<String> leaked(Box box, Level level) {
    return box.hex(level, 242).stream().filter(hex -> !hex.endsWith("001e00")).toList();
  }

  static List<TeCapabilities> ofDomain(Box box) {
    return box.state().te().capabilities().stream().filter(TeCapabilities::domainWide).toList();
  }
}
