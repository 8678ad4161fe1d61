package io.tyet.app.bgp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.bgp.PeerStatus.State;
import io.tyet.app.script.Script;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.engine.config.BgpLsConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A session against a scripted peer, whose octets are written out from the RFCs. */
class SessionTest {
  static final String MARKER = "ff".repeat(16);
  static final String FAMILY = "0104 4004 0047";
  static final String OPEN = open(64500, 9, FAMILY);
  static final String KEEPALIVE = message(4, "");

  /** What the peer holds: each NLRI's attribute. */
  final Map<String, String> held = new TreeMap<>();

  final List<String> mentioned = new ArrayList<>();
  final LinkStateTable table = new LinkStateTable();
  BgpLsConfig config;
  Session session;
  Simulation simulation;

  static String message(int type, String body) {
    String hex = body.replace(" ", "");
    return MARKER + "%04x%02x".formatted(19 + hex.length() / 2, type) + hex;
  }

  static String open(int as, int holdTime, String capabilities) {
    int length = capabilities.replace(" ", "").length() / 2;
    return message(
        1,
        "04 %04x %04x c0000209 %02x 02 %02x".formatted(as, holdTime, length + 2, length)
            + capabilities);
  }

  void connect(long ownAs) {
    var peer =
        new BgpLsConfig.Peer(IpAddress.parse("192.0.2.9"), 179, 64500, false, null, null, true);
    config =
        new BgpLsConfig(
            ownAs,
            IpAddress.parse("192.0.2.1"),
            0,
            Duration.ofSeconds(90),
            List.of(),
            179,
            List.of(peer));
    session = new Session(config, peer, IpAddress.parse("192.0.2.1"), 0);
  }

  void receive(String hex, long now) {
    session.receive(ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", ""))), now);
  }

  String sent(long now) {
    ByteBuffer out = ByteBuffer.allocate(1 << 20);
    session.output(out, now);
    return HexFormat.of().formatHex(out.array(), 0, out.position());
  }

  void establish(long ownAs) {
    connect(ownAs);
    receive(OPEN + KEEPALIVE, 0);
    sent(0);
    assertThat(session.state()).isEqualTo(State.ESTABLISHED);
  }

  void simulate(String topology) throws IOException {
    establish(64500);
    simulation =
        new Simulation(
            TopologyFile.read(YamlFile.parse(Path.of("t.yaml"), topology)),
            1,
            new Progress(System.err));
    look();
    read();
  }

  void look() throws IOException {
    simulation.converge();
    session
        .feed()
        .follow(
            table,
            table.update(
                config, LinkStateTable.snapshot(simulation.network().router("a").state())));
  }

  /** Applies the UPDATEs as RFC 4760 has them. */
  void read() {
    mentioned.clear();
    for (ByteBuffer in = ByteBuffer.wrap(HexFormat.of().parseHex(sent(0))); in.hasRemaining(); ) {
      int end = in.position() + in.getShort(in.position() + 16);
      assertThat(end - in.position()).isLessThanOrEqualTo(4096);
      Map<Integer, String> attributes = new HashMap<>();
      for (in.position(in.position() + 23); in.position() < end; ) {
        boolean extended = (in.get() & 0x10) != 0;
        int type = in.get();
        byte[] value = new byte[extended ? in.getShort() : in.get() & 0xFF];
        in.get(value);
        attributes.put(type, HexFormat.of().formatHex(value));
      }
      String all =
          attributes.containsKey(14)
              ? attributes.get(14).substring(18)
              : attributes.get(15).substring(6);
      while (!all.isEmpty()) {
        String nlri = all.substring(0, 8 + 2 * Integer.parseInt(all.substring(4, 8), 16));
        all = all.substring(nlri.length());
        mentioned.add(nlri);
        held.compute(
            nlri, (_, _) -> attributes.containsKey(14) ? attributes.getOrDefault(29, "") : null);
      }
    }
  }

  static String nlri(int type, int level, long instance, int system, String descriptors) {
    String body =
        ("%02x %016x 0100 0012 0200 0004 0000fbf4 0203 0006 %012x"
                    .formatted(level, instance, system)
                + descriptors)
            .replace(" ", "");
    return "%04x%04x".formatted(type, body.length() / 2) + body;
  }

  static String link(int from, int to) {
    return nlri(2, 2, 0, from, "0101 0012 0200 0004 0000fbf4 0203 0006 %012x".formatted(to));
  }

  @Test
  void theOpenOffersTheFamilyRefreshAndAFourOctetAs() {
    connect(4_200_000_000L);
    assertThat(sent(0))
        .isEqualTo(message(1, "04 5ba0 005a c0000201 10 020e" + FAMILY + "0200 4104 fa56ea00"));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 03 fbf4 005a c0000209 00, 0201 0004",
    "1, 04 fbf5 005a c0000209 08 0206 0104 4004 0047, 0202",
    "1, 04 fbf4 005a 00000000 08 0206 0104 4004 0047, 0203",
    "1, 04 fbf4 005a c0000201 08 0206 0104 4004 0047, 0203",
    "1, 04 fbf4 005a c0000209 02 0100, 0204",
    "1, 04 fbf4 0002 c0000209 08 0206 0104 4004 0047, 0206",
    "1, 04 fbf4 005a c0000209 08 0206 0104 0001 0001, 0207 0104 4004 0047",
    "1, 04 fbf4 005a c0000209 04 0202 0104, 0200",
    "1, 04, 0102 0014",
    "4, 00, 0102 0014",
    "9, 00, 0103 09",
    "2, 0000 0000, 0501"
  })
  void aWrongFirstMessageGetsItsNotification(int type, String body, String notification) {
    connect(64500);
    sent(0);
    receive(message(type, body), 0);
    assertThat(sent(0)).isEqualTo(message(3, notification));
    assertThat(session.state()).isEqualTo(State.IDLE);
  }

  @ParameterizedTest
  @CsvSource({
    "0009 0000, 0301",
    "0000 0008 400101 00 400101 00, 0301",
    "0000 0003 406300, 0302 406300",
    "0000 0004 400101 00 08 0a, 0303 02",
    "0000 0004 800101 00, 0304 800101 00",
    "0000 0005 400102 0000, 0305 400102 0000",
    "0000 0004 400101 03, 0306 400101 03",
    "0000 0007 400304 e0000001 08 0a, 0308 400304 e0000001",
    "0000 000a 800f07 400447 00010009, 0309 800f07 400447 00010009",
    "0002 2100 0000, 030a",
    "0000 0005 400202 0201, 030b"
  })
  void aWrongUpdateGetsItsNotification(String body, String notification) {
    establish(64500);
    receive(message(2, body), 0);
    assertThat(sent(0)).isEqualTo(message(3, notification));
  }

  @Test
  void aSoundUpdateIsDiscardedAndABadMarkerIsNot() {
    establish(64500);
    receive(message(2, "0000 000e 400101 00 400200 400304 c0000209 08 0a"), 0);
    assertThat(sent(0)).isEmpty();
    receive("00" + KEEPALIVE.substring(2), 0);
    assertThat(sent(0)).isEqualTo(message(3, "0101"));
  }

  @Test
  void theLowerHoldTimeSetsBothTimers() {
    establish(64500);
    assertThat(session.tick(0)).isEqualTo(3_000);
    session.tick(3_000);
    assertThat(sent(3_000)).isEqualTo(KEEPALIVE);
    receive(KEEPALIVE, 4_000);
    session.tick(12_999);
    assertThat(sent(12_999)).isEqualTo(KEEPALIVE);
    session.tick(13_000);
    assertThat(sent(13_000)).isEqualTo(message(3, "0400"));
  }

  @Test
  void anOldExternalPeerGetsTheLongAsInAs4Path() throws IOException {
    simulate("{nodes: {a: {level: 2}, b: {level: 2}}, links: [between: [a, b]]}");
    establish(4_200_000_000L);
    look();
    assertThat(sent(0))
        .contains("4002040201" + "5ba0" + "c011060201" + "fa56ea00")
        .doesNotContain("400504");
  }

  @Test
  void aChangeSendsOnlyWhatChangedAndAnUnreachableRouterIsWithdrawn() throws IOException {
    simulate(
        "{nodes: {a: {level: 2}, b: {level: 2}, c: {level: 2}}, links: [between: [a, b], {between: [b, c], unnumbered: true}]}");
    assertThat(held)
        .containsEntry(link(2, 3), "0447000300000a")
        .containsEntry(nlri(3, 2, 0, 3, "0109 0005 20 0a000003"), "048300040000000a");
    Map<String, String> whole = Map.copyOf(held);
    Script script =
        new Script(
            simulation, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8), _ -> {});
    script.run(new Plan.Wait(Duration.ofMinutes(20)));
    look();
    read();
    assertThat(mentioned).as("after LSPs were only refreshed").isEmpty();
    script.run(new Plan.SetLink("b", "c", false));
    look();
    read();
    assertThat(mentioned)
        .containsExactlyInAnyOrder(
            link(2, 3),
            link(3, 2),
            nlri(1, 2, 0, 3, ""),
            nlri(3, 2, 0, 3, "0109 0005 20 0a000003"),
            nlri(4, 2, 0, 3, "0109 0011 80 fd00" + "00".repeat(13) + "03"));
    assertThat(held).doesNotContainKeys(mentioned.toArray(String[]::new));
    // A peer that reads nothing for a while is sent the outcome, and not each step.
    for (int metric = 20; metric >= 10; metric--) {
      script.run(new Plan.SetLink("b", "c", metric % 2 == 0));
      script.run(new Plan.SetMetric("b", "c", metric));
      look();
    }
    read();
    assertThat(mentioned).hasSize(5);
    assertThat(held).isEqualTo(whole);
    assertThat(session.feed().routes()).isEqualTo(whole.size());
    receive(message(5, "4004 00 47"), 0);
    read();
    assertThat(mentioned).containsExactlyInAnyOrderElementsOf(whole.keySet());
  }

  @Test
  void everyLevelTopologyAndInstanceIsExported() throws IOException {
    simulate(
        "{nodes: {a: &both {topologies: ipv6-unicast, instances: [{iid: 7, interfaces: {eth1: {type: point-to-point}}}]}, b: *both}, links: [between: [a, b]]}");
    assertThat(held)
        .containsKeys(
            nlri(1, 1, 0, 2, ""),
            nlri(1, 2, 0, 2, ""),
            nlri(1, 2, 7L << 48, 2, ""),
            nlri(4, 1, 0, 2, "0107 0002 0002 0109 0011 80 fd00" + "00".repeat(13) + "02"));
  }

  @Test
  void aLinkInSeveralPartsIsOneRoute() throws IOException {
    simulate(
        "{nodes: {a: &te {level: 2, te: {}, large-tlvs: {multi-part: [22]}}, b: *te}, links: [{between: [a, b], te: {te-metric: 77, max-bandwidth: 8Gbps, max-reservable-bandwidth: 8Gbps, admin-groups: [1023], delay: 1ms, sub-tlvs: [{type: 200, value: "
            + "ab".repeat(150)
            + "}]}}]}");
    assertThat(held.entrySet())
        .filteredOn(each -> each.getKey().startsWith("0002"))
        .hasSize(2)
        .allSatisfy(each ->
            assertThat(each.getValue())
                .contains(
                    "044400040000004d",
                    "045a0004000003e8",
                    "04950080" + "00".repeat(124) + "80000000"));
  }

  @Test
  void segmentsFollowRfc9085And9514() throws IOException {
    simulate(
        "{nodes: {a: {level: 2, segment-routing: {srv6: {locators: [{prefix: 'fc00:0:1::/48'}]}}}, b: {level: 2, segment-routing: {srv6: {locators: [{prefix: 'fc00:0:2::/48'}]}}}}, links: [between: [a, b]]}");
    assertThat(held.get(nlri(1, 2, 0, 2, ""))).contains("040e000400000000");
    assertThat(held.get(nlri(4, 2, 0, 2, "0109 0007 30 fc0000000002")))
        .contains("048a000800000000");
    assertThat(held.entrySet())
        .anyMatch(each ->
            each.getKey().matches("0006.*02060010fc0000000002.{20}")
                && each.getValue().startsWith("04e2000400010000"));
    assertThat(held.entrySet())
        .anyMatch(each ->
            each.getKey().startsWith("0002")
                && each.getValue().matches(".*0452001e0005..000000fc0000000002.{20}04e40004.*"));
  }

  @Test
  void parallelUnnumberedLinksAreToldApartByTheirIdentifiers() throws IOException {
    simulate(
        "{nodes: {a: &te {level: 2, te: {}}, b: *te}, links: [&link {between: [a, b], unnumbered: true}, *link]}");
    assertThat(held.keySet())
        .filteredOn(nlri -> nlri.startsWith("0002"))
        .hasSize(4)
        .allMatch(nlri -> nlri.matches(".*01020008.{16}"));
  }

  /** Gives some of a router's interfaces the address of its loopback. */
  void borrow(String node, String address, String... interfaces) throws IOException {
    var router = simulation.network().router(node);
    for (String name : interfaces) {
      List<LinkAddress> addresses = new ArrayList<>(router.addresses(name));
      addresses.removeIf(each -> !each.address().isLinkLocal());
      addresses.add(LinkAddress.parse(address + "/32"));
      router.setAddresses(name, addresses);
    }
    look();
    read();
  }

  /** RFC 9552 5.2.2 */
  @Test
  void borrowedAddressesDescribeBothDirectionsOfALinkUnlessItsParallelHasThemToo()
      throws IOException {
    simulate(
        "{nodes: {a: &te {level: 2, te: {}}, b: *te, c: *te}, links: [between: [a, b], between: [a, c], between: [a, c]]}");
    borrow("a", "10.0.0.1", "eth1", "eth2", "eth3");
    borrow("b", "10.0.0.2", "eth1");
    borrow("c", "10.0.0.3", "eth1", "eth2");
    String far = "0101 0012 0200 0004 0000fbf4 0203 0006 00000000000";
    List<String> byAddress =
        List.of(
            nlri(2, 2, 0, 1, far + "2 0103 0004 0a000001 0104 0004 0a000002"),
            nlri(2, 2, 0, 2, far + "1 0103 0004 0a000002 0104 0004 0a000001"));
    assertThat(held.keySet())
        .containsAll(byAddress)
        .filteredOn(nlri -> nlri.startsWith("0002") && !byAddress.contains(nlri))
        .hasSize(4)
        .allMatch(nlri -> nlri.matches(".*01020008.{16}"));
    assertThat(byAddress).allMatch(nlri -> held.get(nlri).startsWith("01020008"));
  }

  @Test
  void parallelInterAsLinksThatBorrowOneAddressStayApart() throws IOException {
    simulate(
        "{nodes: {a: {level: 2, te: {router-id: 10.0.0.1, as: 64500}}, b: {}}, links: [&link {between: [a, b], ends: {a: {inter-as: {remote-as: 65003, remote-router-id: 198.51.100.9, remote-address: 198.51.100.9}}}}, *link]}");
    borrow("a", "10.0.0.1", "eth1", "eth2");
    assertThat(held.keySet()).filteredOn(nlri -> nlri.startsWith("0002")).hasSize(4);
  }

  /**
   * Each value is a sub-TLV 16 (RFC 9479 4.2) with a bandwidth of 1 Gbps and a TE metric of 77. The
   * bandwidth belongs to no application (4.2.1), and RSVP-TE reads the top-level TLVs.
   */
  @ParameterizedTest
  @CsvSource({
    "010010 09044cee6b28 120300004d, 044100044cee6b28 0447000300000a",
    "0000 09044cee6b28 120300004d, 044100044cee6b28 0447000300000a",
    "010080 09044cee6b28 120300004d, 044100044cee6b28 044400040000004d 0447000300000a",
    "010010 09044cee6b28 09044cee6b29 120300004d, 0447000300000a",
    "810080 09044cee6b28 120300004d, 0447000300000a"
  })
  void someApplicationSpecificAttributesAreTheLinksOwn(String subTlv, String expected)
      throws IOException {
    simulate(
        "{nodes: {a: {level: 2, te: {router-id: 10.0.0.1}}, b: {level: 2}}, links: [{between: [a, b], unnumbered: true, ends: {a: {te: {sub-tlvs: [{type: 16, value: '%s'}]}}}}]}"
            .formatted(subTlv.replace(" ", "")));
    String ownIds = "040400040a000001" + "04050010fd00" + "00".repeat(13) + "01";
    assertThat(held.values())
        .anyMatch(each -> each.startsWith(ownIds + expected.replace(" ", "") + "0462"));
  }

  @Test
  void anInterAsLinkIsExportedInBothDirections() throws IOException {
    simulate(
        "{nodes: {a: {level: 2, te: {router-id: 192.0.2.1, as: 64500}}, b: {}}, links: [{between: [a, b], ends: {a: {inter-as: {remote-as: 65003, remote-router-id: 198.51.100.9}}}}]}");
    String ours = "0012" + "020000040000fbf4" + "02030006000000000001";
    String theirs = "0010" + "020000040000fdeb" + "02030004c6336409";
    assertThat(held.keySet())
        .filteredOn(nlri -> nlri.startsWith("0002"))
        .satisfiesExactlyInAnyOrder(
            out -> assertThat(out).contains("0100" + ours + "0101" + theirs),
            back -> assertThat(back).contains("0100" + theirs + "0101" + ours));
  }

  @Test
  void aPeerThatHangsUpWithoutAnOpenIsExplainedWithOurAddress() {
    connect(64500);
    assertThat(session.reasonForLoss("connection reset", true)).contains("192.0.2.1", "'source'");
    assertThat(session.reasonForLoss("connection reset", false)).isEqualTo("connection reset");
    receive(OPEN, 0);
    assertThat(session.reasonForLoss("connection reset", true)).isEqualTo("connection reset");
  }
}
