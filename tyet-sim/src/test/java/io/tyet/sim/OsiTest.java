package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.OsiConfig;
import io.tyet.engine.config.OsiPrefix;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Discard;
import io.tyet.engine.model.EchoResult;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.PrefixNeighbors;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The dual router of RFC 1195, with scripted end systems whose PDUs are laid out from RFC 994 and
 * 995.
 */
class OsiTest extends Scenario {
  private static final String FOREIGN = "39084001" + "000000000001" + "01";

  final class Host {
    final String address;
    final Port port;
    final List<String> heard = new ArrayList<>();
    MacAddress router;
    boolean silent;

    Host(Segment segment, String area, int number) {
      address = area + "aaaa%08x01".formatted(number);
      router = segment.ports().getFirst().mac();
      port = segment.attach(this::receive);
      greet();
    }

    void greet() {
      if (!silent) {
        send(MacAddress.ALL_IS, "8215010002" + "001e" + "0000" + "01" + "0a" + address);
      }
      network.after(Duration.ofSeconds(10), this::greet);
    }

    /** A data PDU with no checksum. The flags are its fifth octet. */
    void send(String to, int flags, int lifetime, String options, int size) {
      boolean segmentable = flags >= 0x80;
      int header =
          11 + (to.length() + address.length() + options.length()) / 2 + (segmentable ? 6 : 0);
      send(
          router,
          "81%02x01%02x%02x%04x0000%02x%s0a%s"
                  .formatted(header, lifetime, flags, header + size, to.length() / 2, to, address)
              + (segmentable ? "12340000%04x".formatted(header + size) : "")
              + options
              + "5a".repeat(size));
      run(0.1);
    }

    void send(String to) {
      send(to, 0xBC, 64, "", 20);
    }

    void send(MacAddress to, String hex) {
      port.send(new Frame(to, port.mac(), HexFormat.of().parseHex(hex)));
    }

    /** The PDUs of a protocol and type that have come since the last call. */
    List<String> take(int protocol, int type) {
      List<String> taken =
          heard.stream()
              .filter(hex -> octet(hex, 0) == protocol && (octet(hex, 4) & 0x1F) == type)
              .toList();
      heard.removeAll(taken);
      return taken;
    }

    List<String> data() {
      return take(0x81, 28);
    }

    List<Integer> errors() {
      return take(0x81, 1).stream().map(hex -> octet(hex, octet(hex, 1) - 2)).toList();
    }

    private void receive(Frame frame) {
      if (frame.destination().equals(port.mac()) || frame.destination().equals(MacAddress.ALL_ES)) {
        heard.add(HexFormat.of().formatHex(frame.payload()));
      }
    }
  }

  static int octet(String hex, int at) {
    return HexFormat.fromHexDigits(hex, 2 * at, 2 * at + 2);
  }

  /** A router with no IP address. */
  Box dual(Levels levels, String area) {
    Box box = router(levels, area);
    box.reload(config -> config.osi(OsiConfig.builder().forward(true).build()).lspMtu(512));
    return box;
  }

  void settle() {
    boxes.forEach(box -> box.interfaces.keySet().forEach(box::addresses));
    run(25);
  }

  /** Turns CLNP off and on again. */
  void forgetHosts(Box box) {
    OsiConfig on = box.config().osi();
    box.reload(config -> config.osi(OsiConfig.OFF));
    run(1);
    box.reload(config -> config.osi(on));
  }

  static void addArea(Box box, String area) {
    List<Net> nets =
        List.of(box.config().nets().getFirst(), Net.parse(area + "." + box.id + ".00"));
    box.reload(config -> config.nets(nets));
  }

  EchoResult echo(Box from, String to, int lifetime, int size) {
    List<EchoResult> results = new ArrayList<>();
    from.router.echo(Nsap.parse(to), lifetime, size, results::add);
    run(3);
    assertThat(results).hasSize(1);
    return results.getFirst();
  }

  static Nsap net(Box box) {
    return Nsap.of(box.config().nets().getFirst());
  }

  @ParameterizedTest
  @ValueSource(strings = {"both families", "only IPv6", "no address"})
  void aLinkThatIpv6UnicastTakesFromClnpIsReported(String link) {
    Box a = dual(Levels.L1, "49.0001");
    Box b = dual(Levels.L1, "49.0001");
    cable(a, b);
    for (Box box : boxes) {
      box.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
      switch (link) {
        case "only IPv6" -> box.reload("e1", each -> each.families(Set.of(Family.IPV6)));
        case "no address" -> box.interfaces.keySet().forEach(box::addresses);
        default -> {}
      }
    }
    run(25);
    boolean passes = link.equals("both families");
    assertThat(a.state().osiRoutes().toString().contains(b.id.toString())).isEqualTo(passes);
    assertThat(messages(a).stream().anyMatch(each -> each.contains("no next hop for CLNP")))
        .isEqualTo(!passes);
  }

  @Nested
  class TwoAreas {
    final Box a = dual(Levels.L1, "49.0001");
    final Box b = dual(Levels.BOTH, "49.0001");
    final Box c = dual(Levels.BOTH, "49.0002");
    final Box d = dual(Levels.L1, "49.0002");
    final Host here = new Host(lan(a), "490001", 1);
    final Segment cheap = cable(b, c);
    final Segment narrow = cable(b, c, 30);
    final Host there = new Host(lan(d, c), "490002", 2);

    @BeforeEach
    void wire() {
      cable(a, b);
      narrow.ports().forEach(port -> port.setMtu(600));
      settle();
    }

    @Test
    void dataCrossesWithNoIpAddressAnywhereAndLosesALifetimeAtEachRouter() {
      here.send(there.address);
      assertThat(there.data())
          .singleElement()
          .matches(hex -> octet(hex, 3) == 61 && hex.endsWith("5a".repeat(20)));
      there.send(here.address);
      assertThat(here.data()).hasSize(1);
      assertThat(here.take(0x82, 4))
          .isNotEmpty()
          .allMatch(hex -> hex.contains("0a" + "490001" + "000000000001" + "00"));
      assertThat(a.hex(Level.L1, 129)).containsExactly("cc8e81");
      assertThat(boxes).allMatch(box -> box.problems().isEmpty());
    }

    @Test
    void afterAFailureASmallerLinkSegmentsWhatMayBeAndReportsTheRest() {
      cheap.setCarrier(false);
      run(1);
      here.send(there.address, 0xBC, 64, "", 1123);
      List<String> segments = there.data();
      assertThat(segments)
          .map(hex ->
              List.of(octet(hex, 4), HexFormat.fromHexDigits(hex, 66, 70), hex.length() / 2 - 37))
          .containsExactly(List.of(0xFC, 0, 560), List.of(0xFC, 560, 552), List.of(0xBC, 1112, 11));
      here.send(there.address, 0x3C, 64, "", 1123);
      assertThat(here.errors()).containsExactly(0x05);
      assertThat(echo(a, net(d).toString(), 64, 3000)).isEqualTo(new EchoResult(net(d), null));
    }

    @ParameterizedTest
    @CsvSource({
      "bc, 2, '', 160",
      "9c, 2, '',",
      "bc, 64, cd0101cd0102, 7",
      "bc, 64, cb020103, 180",
      "bc, 64, c501c0,",
      "bc, 64, c8020103,"
    })
    void aDiscardIsReportedWhereTheSenderAndTheOptionsAllow(
        String flags, int lifetime, String options, Integer reason) {
      here.send(there.address, Integer.parseInt(flags, 16), lifetime, options, 8);
      assertThat(there.data()).isEmpty();
      assertThat(here.errors()).isEqualTo(reason == null ? List.of() : List.of(reason));
    }

    @Test
    void unknownAdvisoryOptionsPassAndUnknownDestinationsDoNot() {
      here.send(there.address, 0xBC, 64, "cb020003" + "cc020000", 8);
      assertThat(there.data()).singleElement().asString().contains("cb020003cc020000");
      List.of("490002" + "bbbbbbbbbbbb01", "490001" + "bbbbbbbbbbbb01", FOREIGN)
          .forEach(here::send);
      assertThat(here.errors()).containsExactly(0x80, 0x80, 0x80);
    }

    @Test
    void aWrongChecksumIsReportedAndAMalformedPduCounted() {
      here.send(here.router, "811f01403c001f0101" + "0a" + there.address + "0a" + here.address);
      here.send(here.router, "811f01403c0fff0000" + "0a" + there.address + "0a" + here.address);
      run(1);
      assertThat(here.errors()).containsExactly(0x02);
      assertThat(a.count(Counter.DROPPED_MALFORMED)).isOne();
    }

    @Test
    void eachLifetimeEndsAtTheNextRouter() {
      assertThat(
              IntStream.rangeClosed(1, 3)
                  .mapToObj(lifetime -> echo(a, net(d).toString(), lifetime, 8)))
          .containsExactly(
              new EchoResult(net(b), Discard.LIFETIME_EXPIRED),
              new EchoResult(net(c), Discard.LIFETIME_EXPIRED),
              new EchoResult(net(d), null));
      assertThat(echo(a, there.address, 64, 8)).isEqualTo(new EchoResult(null, null));
    }

    @Test
    void aHostIsAdvertisedByItsLansPseudonodeUntilItFallsSilent() {
      Supplier<List<LspId>> carriers =
          () ->
              d.lsps(Level.L1).stream()
                  .filter(lsp ->
                      Tlvs.entries(lsp.tlvs(), EndSystems.class, EndSystems::systems)
                          .contains(new SystemId(0xAAAA00000002L)))
                  .map(Lsp::id)
                  .toList();
      assertThat(carriers.get()).singleElement().matches(id -> id.node().isPseudonode());
      there.silent = true;
      run(35);
      assertThat(carriers.get()).isEmpty();
    }

    @Test
    void aHostIsRedirectedToAnotherHostOrABetterRouter() {
      Host beside = new Host(there.port.segment(), "490002", 3);
      run(1);
      there.send(beside.address);
      there.send(here.address);
      assertThat(beside.data()).hasSize(1);
      assertThat(there.take(0x82, 6))
          .map(hex -> hex.substring(18))
          .containsExactly(
              "0a" + beside.address + "06" + beside.port.mac().toString().replace(":", "") + "00",
              "0a"
                  + here.address
                  + "06"
                  + c.router.port("e3").mac().toString().replace(":", "")
                  + "0a"
                  + net(c).octets());
    }

    @Test
    void aPrefixLeadsOutAndAnInternalMetricBeatsALongerMatch() {
      Host inner = new Host(lan(c), "390840", 4);
      Host outer = new Host(lan(b), "390840", 5);
      c.reload(config ->
          config.osi(
              OsiConfig.builder()
                  .forward(true)
                  .prefixes(
                      List.of(
                          OsiPrefix.builder(PrefixNeighbors.Prefix.parse("39.0"), "e4")
                              .mac(inner.port.mac())
                              .build()))
                  .build()));
      b.reload(config ->
          config.osi(
              OsiConfig.builder()
                  .forward(true)
                  .prefixes(
                      List.of(
                          OsiPrefix.builder(PrefixNeighbors.Prefix.parse("39.0840"), "e4")
                              .mac(outer.port.mac())
                              .externalMetric(true)
                              .build()))
                  .build()));
      settle();
      assertThat(c.hex(Level.L2, 5)).containsExactly("0a808080" + "03" + "3900");
      here.send(FOREIGN);
      assertThat(inner.data()).hasSize(1);
      inner.port.segment().setCarrier(false);
      run(3);
      here.send(FOREIGN);
      assertThat(outer.data()).hasSize(1);
    }
  }

  @Test
  void qualityOfServiceChoosesTheMetricAndFlowsShareEqualPaths() {
    Box a = dual(Levels.L1, "49.0001");
    Box b = dual(Levels.L1, "49.0001");
    List<Segment> wires =
        List.of(
            cable(a, b),
            cable(a, b),
            segment(
                link ->
                    link.type(CircuitType.POINT_TO_POINT)
                        .metric(50)
                        .tosMetrics(TosMetrics.of(Set.of(MetricKind.DELAY), 1)),
                a,
                b));
    Segment near = lan(a);
    List<Host> senders =
        IntStream.range(0, 16).mapToObj(number -> new Host(near, "490001", number)).toList();
    settle();
    List<Integer> taken = new ArrayList<>();
    wires.forEach(wire ->
        wire.tap(frame ->
            taken.addAll(
                frame.payload()[0] == (byte) 0x81 ? List.of(wires.indexOf(wire)) : List.of())));
    String target = net(b).octets().toString();
    senders.forEach(host -> host.send(target, 0x1C, 9, "c301c1", 8));
    assertThat(Set.copyOf(taken)).containsExactlyInAnyOrder(0, 1);
    taken.clear();
    senders.getFirst().send(target, 0x1C, 9, "c301c4", 8);
    senders.getFirst().send(target, 0x1C, 9, "c301c3", 8);
    assertThat(taken).hasSize(2).startsWith(2).last().isIn(0, 1);
  }

  @Test
  void anAreaIsMatchedWholeAndBeforeAnyPrefix() {
    Box a = dual(Levels.L2, "49.0001");
    Box wanted = dual(Levels.L2, "49.0002");
    Box longer = dual(Levels.L2, "49.0002.00");
    cable(a, wanted);
    cable(a, longer);
    longer.reload(config ->
        config.osi(
            OsiConfig.builder()
                .forward(true)
                .prefixes(
                    List.of(
                        OsiPrefix.builder(PrefixNeighbors.Prefix.parse("49.0002.0000"), "e1")
                            .build()))
                .build()));
    settle();
    assertThat(echo(a, net(wanted).toString(), 1, 8)).isEqualTo(new EchoResult(net(wanted), null));
  }

  @Test
  void aPartitionedAreaIsUnreachableAndDoesNotLoop() {
    Box a = dual(Levels.L2, "49.0001");
    Box between = dual(Levels.L2, "49.0002");
    Box c = dual(Levels.L2, "49.0001");
    cable(a, between);
    cable(between, c, 50);
    settle();
    assertThat(echo(a, net(c).toString(), 64, 8))
        .isEqualTo(new EchoResult(net(a), Discard.UNREACHABLE));
  }

  @Test
  void anOsiPrefixMakesTheRouterAnExitOnlyWhileIpHasNoOther() {
    Box inner = dual(Levels.L1, "49.0001");
    Box gateway = dual(Levels.BOTH, "49.0001");
    Box border = dual(Levels.BOTH, "49.0001");
    Box far = dual(Levels.L2, "49.0002");
    cable(inner, gateway);
    cable(inner, border, 30);
    Segment backbone = cable(border, far);
    lan(gateway);
    gateway.reload(config ->
        config.osi(
            OsiConfig.builder()
                .forward(true)
                .prefixes(
                    List.of(OsiPrefix.builder(PrefixNeighbors.Prefix.parse("39"), "e2").build()))
                .build()));
    run(20);
    assertThat(fates(inner, far.loopback)).containsExactly(Forwarding.Fate.DELIVERED);
    backbone.setCarrier(false);
    run(5);
    assertThat(gateway.own(Level.L1).flags().attached()).isTrue();
  }

  @Test
  void aHostOnTwoLinksKeepsBoth() {
    Box a = dual(Levels.L1, "49.0001");
    Host sender = new Host(lan(a), "490001", 1);
    Host first = new Host(lan(a), "490001", 2);
    Host second = new Host(lan(a), "490001", 2);
    settle();
    long issued = a.count(Counter.LSPS_ORIGINATED);
    run(60);
    assertThat(a.count(Counter.LSPS_ORIGINATED)).isEqualTo(issued);
    first.port.segment().setCarrier(false);
    run(0.1);
    sender.send(second.address);
    assertThat(second.data()).hasSize(1);
  }

  /** ISO 10589 8.4.5 lets a host take 50 s to answer a new router. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHostStaysReachableWhileTheDesignatedRouterHasNotHeardIt(boolean restarts) {
    Box far = dual(Levels.L1, "49.0001");
    Box witness = dual(Levels.L1, "49.0001");
    Box designated = dual(Levels.L1, "49.0001");
    cable(far, witness);
    Host sender = new Host(lan(far), "490001", 1);
    Host host = new Host(lan(witness, designated), "490001", 2);
    designated.reload("e1", link -> link.priority(100));
    settle();
    host.silent = true;
    if (restarts) {
      designated.router.kill();
      designated.router.start();
    } else {
      forgetHosts(designated);
    }
    run(5);
    sender.send(host.address);
    assertThat(host.data()).hasSize(1);
    host.silent = false;
    run(12);
    assertThat(witness.hex(Level.L1, 3))
        .as("only the pseudonode lists the host again (ISO 10589 7.3.7, 7.3.8)")
        .containsExactly("00808080" + "000000000002");
  }

  @Test
  void routersThatHaveNotHeardAHostOfTheirLanDoNotPassItsPdusToEachOther() {
    Box a = dual(Levels.L1, "49.0001");
    Box b = dual(Levels.L1, "49.0001");
    Box designated = dual(Levels.L1, "49.0001");
    Set<MetricKind> delay = Set.of(MetricKind.DELAY);
    Host host =
        new Host(
            segment(link -> link.tosMetrics(TosMetrics.of(delay, 1)), a, b, designated),
            "490001",
            1);
    designated.reload("e1", link -> link.priority(100).tosMetrics(TosMetrics.of(delay, 20)));
    Host sender = new Host(lan(a), "490001", 2);
    settle();
    host.silent = true;
    List.of(a, b).forEach(this::forgetHosts);
    run(5);
    sender.send(host.address, 0xBC, 9, "c301c4", 8);
    assertThat(sender.errors()).isEmpty();
    assertThat(host.data()).hasSize(1);
  }

  /** RFC 1195 1.2 changes an area's address one router at a time. */
  @Test
  void aHostIsAdvertisedOnceAnotherRouterBringsItsAreaAddress() {
    Box a = dual(Levels.L1, "49.0001");
    Box between = dual(Levels.L1, "49.0001");
    Box renumbered = dual(Levels.L1, "49.0001");
    cable(a, between);
    cable(between, renumbered);
    Host host = new Host(lan(a), "490009", 1);
    Host sender = new Host(lan(renumbered), "490001", 2);
    settle();
    addArea(renumbered, "49.0009");
    run(5);
    sender.send(host.address);
    assertThat(host.data()).hasSize(1);
  }

  /** ISO 10589 7.2.11 and 7.4.3.1. */
  @Test
  void anAreaAddressOfARouterWithoutClnpIsStillTheAreasOwn() {
    Box a = dual(Levels.BOTH, "49.0001");
    Box b = dual(Levels.BOTH, "49.0001");
    Box ipOnly = router(Levels.L1, "49.0001");
    cable(a, b);
    cable(b, ipOnly);
    addArea(ipOnly, "49.0009");
    run(20);
    assertThat(echo(a, "49.0009." + ipOnly.id + ".00", 64, 8))
        .isEqualTo(new EchoResult(net(a), Discard.UNREACHABLE));
  }

  @Test
  void qualityOfServiceTakesALevelTwoRouteBeforeAnotherRoutersAttachedBit() {
    Box a = dual(Levels.BOTH, "49.0001");
    Box exit = dual(Levels.BOTH, "49.0001");
    Box quick = dual(Levels.L2, "49.0002");
    Box target = dual(Levels.L2, "49.0003");
    for (Box near : List.of(a, quick)) {
      segment(
          link ->
              link.type(CircuitType.POINT_TO_POINT)
                  .tosMetrics(TosMetrics.of(Set.of(MetricKind.DELAY), 1)),
          near,
          exit);
    }
    cable(a, target);
    // IP leaves the area only at the exit, so the other border router is not attached.
    a.interfaces.keySet().forEach(a::addresses);
    List.of("e1", "e2").forEach(name -> a.reload(name, link -> link.families(Set.of(Family.IPV6))));
    Host sender = new Host(lan(a), "490001", 1);
    run(25);
    assertThat(a.own(Level.L1).flags().attached()).isFalse();
    sender.send(net(target).octets().toString(), 0xBE, 9, "c301c4", 8);
    assertThat(sender.errors()).isEmpty();
    assertThat(sender.take(0x81, 31)).hasSize(1);
  }

  @Test
  void pathsAvoidARouterWithoutClnpAndLevelTwoAloneWillDo() {
    Box a = dual(Levels.L2, "49.0001");
    Box ipOnly = router();
    Box detour = dual(Levels.L2, "49.0001");
    Box d = dual(Levels.L2, "49.0001");
    cable(a, ipOnly);
    cable(ipOnly, d);
    cable(a, detour, 40);
    cable(detour, d, 40);
    run(20);
    assertThat(echo(a, net(d).toString(), 1, 8).from()).isEqualTo(net(detour));
    assertThat(echo(a, net(d).toString(), 9, 8).isAnswered()).isTrue();
    assertThat(a.via(d.loopback)).containsExactly("e1");
    assertThatThrownBy(() -> echo(ipOnly, net(d).toString(), 9, 8))
        .hasMessageContaining("forward: true");
  }
}
