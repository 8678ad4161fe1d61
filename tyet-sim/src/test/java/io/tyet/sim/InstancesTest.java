package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tyet.engine.Engine;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 8202. */
class InstancesTest extends Scenario {
  static InstanceConfig instance(
      Box box, int iid, List<InstanceConfig.Itid> itids, InterfaceConfig.Builder... links) {
    RouterConfig settings =
        RouterConfig.builder()
            .nets(box.config().nets())
            .levels(box.config().levels())
            .table(100 + iid)
            .interfaces(
                Stream.concat(
                        Stream.of(InterfaceConfig.builder("lo").passive(true)), Stream.of(links))
                    .map(InterfaceConfig.Builder::build)
                    .toList())
            .build();
    return new InstanceConfig(iid, itids, settings);
  }

  static List<InstanceConfig.Itid> itids(Integer... ids) {
    return Stream.of(ids).map(InstanceConfig.Itid::of).toList();
  }

  static InterfaceConfig.Builder direct(String name) {
    return InterfaceConfig.builder(name).type(CircuitType.POINT_TO_POINT);
  }

  static void runs(Box box, InstanceConfig... instances) {
    box.reload(config -> config.instances(List.of(instances)));
  }

  static List<SystemId> sources(Box box, int iid, int itid) {
    return box.state().instance(iid).topology(itid).database(Level.L2).stream()
        .map(each -> each.lsp().id().system())
        .distinct()
        .toList();
  }

  static Set<Long> tables(Box box) {
    return box.router.forwardingTable().keySet().stream()
        .map(RouteKey::table)
        .collect(Collectors.toSet());
  }

  @Test
  void instancesComeAndGoWithoutDisturbingEachOther() {
    Box a = router();
    Box b = router();
    Segment lan = lan(a, b);
    boxes.forEach(box ->
        runs(
            box,
            instance(box, 1, itids(0), InterfaceConfig.builder("e1").priority(100 - box.number))));
    run(10);
    List<String> before = versions(a, Level.L2);
    a.events.clear();
    List<Frame> frames = new ArrayList<>();
    lan.tap(frames::add);
    boxes.forEach(box ->
        runs(
            box,
            box.config().instances().getFirst(),
            instance(box, 2, itids(5), InterfaceConfig.builder("e1"))));
    run(10);
    assertThat(tables(a)).containsOnly(RouterConfig.MAIN_TABLE, 101L, 102L);
    assertThat(a.state().instance(1).database(Level.L2))
        .filteredOn(each -> each.lsp().id().node().isPseudonode() && !each.lsp().isPurge())
        .singleElement()
        .matches(each -> each.lsp().id().system().equals(a.id));
    boxes.forEach(box -> runs(box, box.config().instances().getFirst()));
    run(10);
    assertThat(tables(a)).containsOnly(RouterConfig.MAIN_TABLE, 101L);
    assertThat(versions(a, Level.L2)).isEqualTo(before);
    assertThat(frames)
        .allSatisfy(frame ->
            assertThat(frame.destination().toString())
                .isEqualTo(
                    Peer.decode(frame).orElseThrow().tlvs(7).isEmpty()
                        ? "01:80:c2:00:00:15"
                        : "01:00:5e:90:00:03"));
  }

  @Test
  void anItidFloodsOnlyWhereBothEndsHaveIt() {
    Box a = router();
    Box b = router();
    Box c = router();
    cable(a, b);
    List<Pdu> toC = record(cable(b, c), Pdu.class);
    runs(a, instance(a, 1, itids(1, 2), direct("e1")));
    runs(b, instance(b, 1, itids(1, 2), direct("e*")));
    runs(c, instance(c, 1, itids(1, 2), direct("e1").itids(Set.of(1))));
    run(20);
    assertThat(sources(a, 1, 1)).containsExactly(a.id, b.id, c.id);
    assertThat(sources(a, 1, 2)).containsExactly(a.id, b.id);
    assertThat(sources(c, 1, 2)).containsExactly(c.id);
    assertThat(toC)
        .filteredOn(pdu -> !(pdu instanceof Hello))
        .flatMap(pdu -> pdu.tlvs(7))
        .map(tlv -> tlv.value().toString())
        .containsOnly("00010001");
    runs(c, instance(c, 1, itids(1, 2), direct("e1")));
    run(5);
    assertThat(sources(c, 1, 2)).containsExactly(a.id, b.id, c.id);
    runs(c, instance(c, 1, itids(3), direct("e1")));
    run(20);
    assertThat(c.state().instance(1).neighbors()).noneMatch(NeighborStatus::up);
  }

  @Test
  void eachItidHasItsKeysAndPurgesKeepTlv7() {
    Box a = router();
    Box b = router();
    List<Lsp> sent = record(cable(a, b), Lsp.class);
    for (Box box : boxes) {
      runs(
          box,
          instance(box, 1, List.of(keyed(1, "same"), keyed(2, "key " + box.number)), direct("e1")));
    }
    a.addresses("lo", hosts(300));
    run(10);
    a.addresses("lo", a.loopback);
    run(10);
    assertThat(sources(b, 1, 1)).containsExactly(a.id, b.id);
    assertThat(sources(b, 1, 2)).containsExactly(b.id);
    assertThat(sent)
        .filteredOn(lsp -> lsp.isPurge() && !lsp.tlvs(10).isEmpty())
        .isNotEmpty()
        .allMatch(lsp -> lsp.tlvs(7).size() == 1);
    assertThat(b.state().instance(1).topology(1).database(Level.L2))
        .anyMatch(each -> each.lsp().isPurge());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 127})
  void aLanNeighbourThatDropsAnItidIsNoLongerANextHopInIt(int priority) {
    Box a = router();
    Box b = router();
    lan(a, b);
    runs(a, instance(a, 1, itids(1, 2), InterfaceConfig.builder("e1")));
    runs(b, instance(b, 1, itids(1, 2), InterfaceConfig.builder("e1").priority(priority)));
    run(10);
    assertThat(tables(a)).contains(101L);
    runs(b, instance(b, 1, itids(2), InterfaceConfig.builder("e1").priority(priority)));
    run(10);
    assertThat(tables(a)).doesNotContain(101L);
    assertThat(a.state().instance(1).problems()).hasSize(priority == 0 ? 0 : 1);
  }

  private static InstanceConfig.Itid keyed(int id, String key) {
    return new InstanceConfig.Itid(
        id,
        null,
        Map.of(
            Level.L2,
            new Authentication(
                KeyChain.of("chain", AuthKey.of(1, AuthKey.Algorithm.HMAC_MD5, key)), false)));
  }

  @ParameterizedTest
  @CsvSource({
    "true, 00010005, 0, true",
    "false, 00010005, 0, false",
    "true, , 0, false",
    "true, 00000005, 0, false",
    "true, 00020005, 0, false",
    "true, 00010006, 0, false",
    "true, 0001, 0, false",
    "true, 000100050006, 0, false",
    "true, 00010005, 222, false",
    "true, 00010005, 235, false",
    "true, 00010005, 237, false"
  })
  void lspsAreIgnoredAsSections3And5Say(
      boolean instanceAddress, String tlv7, int extra, boolean kept) {
    Box a = router();
    Box b = router();
    Segment cable = cable(a, b);
    boxes.forEach(box -> runs(box, instance(box, 1, itids(5), direct("e1"))));
    run(5);
    List<Tlv> tlvs = new ArrayList<>();
    if (tlv7 != null) {
      tlvs.add(Peer.raw(7, tlv7));
    }
    if (extra != 0) {
      tlvs.add(Peer.raw(extra, "0002"));
    }
    Lsp lsp =
        Lsp.of(Header.DEFAULT, Level.L2, Peer.lspId(9, 0), 1, 1200, LspFlags.of(Levels.BOTH), tlvs);
    Port from = cable.ports().getLast();
    from.send(
        new Frame(
            instanceAddress ? MacAddress.ALL_L2_MI_IS : MacAddress.ALL_IS,
            from.mac(),
            lsp.encode()));
    run(1);
    assertThat(sources(a, 1, 5).contains(new SystemId(9))).isEqualTo(kept);
    assertThat(a.lsp(Level.L2, lsp.id())).isEmpty();
  }

  /** The router stands in for one end, and hears the other. The expected values are tshark's. */
  @Test
  void aRealRoutersInstanceIsUnderstood() throws IOException {
    Path file =
        Path.of(System.getProperty("tyet.shared", ""), "captures/tcpdump/isis_iid_tlv.pcap");
    assumeTrue(Files.exists(file), "the public captures are absent");
    Box a = router(config -> config.levels(Levels.BOTH).net("49.0001.2222.2222.2222.00"));
    Port wire = segment(link -> link.type(CircuitType.POINT_TO_POINT), a).attach(_ -> {});
    wire.setMac(new MacAddress(0x020100030000L));
    runs(a, instance(a, 1, itids(0), direct("e1")));
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
    for (int at = 24, length; at < in.limit(); at += 16 + length) {
      length = Integer.reverseBytes(in.getInt(at + 8));
      if (in.getLong(at + 22) >>> 16 == 0x020100030000L && in.get(at + 30) == (byte) 0xFE) {
        wire.send(
            new Frame(
                new MacAddress(in.getLong(at + 16) >>> 16),
                wire.mac(),
                Arrays.copyOfRange(in.array(), at + 33, at + 16 + length)));
        run(0.1);
      }
    }
    RouterState instance = a.state().instance(1).topology(0);
    assertThat(instance.neighbors()).isNotEmpty().allMatch(NeighborStatus::up);
    assertThat(
            Stream.of(Level.values())
                .map(level -> instance.database(level).getFirst().lsp())
                .map(lsp -> lsp.id() + " " + lsp.sequence()))
        .containsExactly("1111.1111.1111.00-00 3", "1111.1111.1111.00-00 4");
    assertThat(a.state().neighbors()).isEmpty();
    assertThat(a.lsps(Level.L2)).hasSize(1);
  }

  @Test
  void aDisWithoutAnItidCostsOnlyItsOwnLevel() {
    Box a = router(Levels.BOTH, "49.0001");
    Box b = router(Levels.L2, "49.0002");
    Box c = router(Levels.L1, "49.0001");
    lan(a, b, c);
    runs(a, instance(a, 1, itids(1, 2), InterfaceConfig.builder("e1").priority(100)));
    runs(b, instance(b, 1, itids(1, 2), InterfaceConfig.builder("e1")));
    runs(c, instance(c, 1, itids(2), InterfaceConfig.builder("e1").priority(127)));
    run(30);
    assertThat(a.state().instance(1).topology(1).routes())
        .anyMatch(route -> route.prefix().equals(IpPrefix.parse(b.loopback)));
    assertThat(b.state().instance(1).topology(1).routes())
        .anyMatch(route -> route.prefix().equals(IpPrefix.parse(a.loopback)));
  }

  /** Section 3.6.2. */
  @Test
  void anotherInstanceNeedsTheThreeWayHandshake() {
    Box a = router();
    Segment cable = segment(link -> link.type(CircuitType.POINT_TO_POINT), a);
    runs(a, instance(a, 1, itids(5), direct("e1")));
    greet(cable.attach(_ -> {}), new InstanceId(1, List.of(5)));
    assertThat(a.state().instance(1).neighbors()).isEmpty();
    assertThat(a.state().instance(1).problems())
        .anyMatch(problem -> problem.message().contains("no three-way handshake"));
  }

  /**
   * Section 3.6.2 asks for TLV 7 in every hello on such a link, and 3.6.1 forbids it on Ethernet.
   */
  @ParameterizedTest
  @CsvSource({"TUNNEL, 0, 1", "TUNNEL, 1, 0", "USUAL, 0, 0"})
  void aHelloMayNameTheStandardInstanceOnlyOverATunnel(Medium medium, int iid, int neighbors) {
    Box a = router();
    Engine engine =
        new Engine(
            a.config().toBuilder().interfaces(List.of(direct("e1").build())).build(),
            Boot.at(Instant.EPOCH, 1),
            0);
    engine.updateLink(
        new Link(
            2,
            "e1",
            new MacAddress(1),
            1500,
            true,
            false,
            List.of(LinkAddress.parse("172.16.1.1/24"))),
        medium,
        0);
    engine.advance(1000);
    engine.receive(
        2,
        new Frame(
            MacAddress.ALL_IS,
            new MacAddress(2),
            hello(new InstanceId(iid, iid == 0 ? List.of() : List.of(0)))),
        1000);
    engine.advance(2000);
    assertThat(engine.state().neighbors()).filteredOn(NeighborStatus::up).hasSize(neighbors);
  }

  /**
   * Section 5. The neighbour never answers BFD, so only a session that is not required lets it up.
   */
  @ParameterizedTest
  @CsvSource({"0005, 0005, 0", "1005, 1005, 0", "1005, 0005, 1", "0005, 0000, 1"})
  void bfdIsAnnouncedForEachItid(String itid, String announced, int neighbors) {
    int id = Integer.parseInt(itid, 16);
    Box a = router();
    Segment cable = segment(link -> link.type(CircuitType.POINT_TO_POINT), a);
    runs(a, instance(a, 1, itids(id), direct("e1").bfd(BfdConfig.builder().build())));
    List<Hello> sent = record(cable, Hello.class);
    Port port = cable.attach(_ -> {});
    run(5);
    Hello ours = sent.stream().filter(each -> !each.tlvs(7).isEmpty()).toList().getLast();
    assertThat(ours.tlvs(148))
        .extracting(Tlv::value)
        .containsExactly(Octets.ofHex(itid + "cc" + itid + "8e"));
    long circuit = Tlvs.first(ours.tlvs(), ThreeWayHandshake.class).orElseThrow().circuitId();
    for (int i = 0; i < 20; i++) {
      greet(
          port,
          new InstanceId(1, List.of(id)),
          Peer.raw(148, announced + "cc"),
          new ThreeWayHandshake(ThreeWayHandshake.State.INITIALIZING, 1L, a.id, circuit));
    }
    assertThat(a.state().instance(1).neighbors()).filteredOn(NeighborStatus::up).hasSize(neighbors);
  }

  /** RFC 9346 4. */
  @ParameterizedTest
  @CsvSource({"e*, false", "e1, true"})
  void anotherInstanceGreetsAnotherAsOnlyIfItNamesTheLink(String name, boolean greets) {
    Box a =
        router(config ->
            config.te(TeConfig.of(IpAddress.parse("10.0.0.1")).toBuilder().as(1).build()));
    Segment border = segment(_ -> {}, a);
    border.attach(_ -> {});
    runs(a, instance(a, 1, itids(0), InterfaceConfig.builder(name)));
    run(5);
    a.reload(
        "e1",
        link -> link.interAs(InterAs.builder(2, List.of(IpAddress.parse("198.51.100.9"))).build()));
    run(1);
    List<Hello> sent = record(border, Hello.class);
    run(20);
    assertThat(!sent.isEmpty()).isEqualTo(greets);
  }

  private void greet(Port port, Tlv... tlvs) {
    run(0.5);
    port.send(new Frame(MacAddress.ALL_L2_MI_IS, port.mac(), hello(tlvs)));
    run(0.5);
  }

  private static byte[] hello(Tlv... more) {
    List<Tlv> tlvs = new ArrayList<>(Peer.BASICS);
    tlvs.add(Peer.raw(132, "ac100102"));
    tlvs.addAll(List.of(more));
    return new PointToPointHello(Header.DEFAULT, Levels.L2, new SystemId(9), 10, 1, tlvs).encode();
  }
}
