package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large TLVs between routers, in every encoding (RFC 9885, and the Big TLV draft). */
class PartsTest extends Scenario {
  private static final String PREFIX = "192.0.2.0/24";
  private static final String TO_US = "00000000000100";

  static LargeTlvConfig encoding(String name) {
    return name.equals("parts")
        ? new LargeTlvConfig(Set.copyOf(LargeTlvConfig.TYPES), null)
        : LargeTlvsTest.encoding(name, false);
  }

  static String tags(int from, int to) {
    return "01%02x".formatted(4 * (to - from + 1))
        + IntStream.rangeClosed(from, to).mapToObj("%08x"::formatted).collect(Collectors.joining());
  }

  static Tlv tagged(long metric, String subTlvs) {
    return Peer.raw(135, "%08x 58 c00002 %02x".formatted(metric, subTlvs.length() / 2) + subTlvs);
  }

  static List<Long> range(int from, int to) {
    return IntStream.rangeClosed(from, to).mapToObj(each -> (long) each).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts", "ORDER", "KEY", "HEADER"})
  void aPrefixWithAHundredTagsCrossesTwoLevelsWhole(String name) {
    Box up = router(Levels.BOTH, "49.0001");
    Box down = router(Levels.BOTH, "49.0002");
    Box reader = router(Levels.L1, "49.0002");
    boxes.forEach(box -> box.reload(config -> config.largeTlvs(encoding(name))));
    down.reload(config -> config.leakDown(Policy.ALL_BUT_DEFAULT));
    cable(up, down);
    cable(down, reader);
    Peer peer = peer(up, 9, Level.L1);
    peer.originate(Peer.lspId(9, 1), LspFlags.of(Levels.BOTH), tagged(1, tags(51, 100)));
    peer.originate(9, Peer.link(1, 1), tagged(1, tags(1, 50)));
    run(10);
    assertThat(reader.route(PREFIX).orElseThrow().tags()).isEqualTo(range(1, 100));
    assertThat(reader.problems()).isEmpty();
    peer.originate(Peer.lspId(9, 1), LspFlags.of(Levels.BOTH));
    run(5);
    assertThat(reader.route(PREFIX).orElseThrow().tags()).isEqualTo(range(1, 50));
  }

  @Test
  void policySeesTheLastOfManyTagsAndALossIsReported() {
    Box a = router(Levels.BOTH, "49.0001");
    Peer peer = peer(a, 9, Level.L1);
    peer.originate(9, Peer.link(1, 1), tagged(1, tags(612, 666)));
    a.reload(config ->
        config.leakUp(
            new Policy(
                List.of(
                    new PolicyRule(
                        List.of(), Set.of(666L), Set.of(), false, RouteAttributes.UNCHANGED),
                    new PolicyRule(
                        List.of(), Set.of(), Set.of(), true, RouteAttributes.UNCHANGED)))));
    run(3);
    assertThat(a.advertised(Level.L2, PREFIX)).isEmpty();
    peer.originate(9, Peer.link(1, 1), tagged(1, tags(1, 55)), tagged(1, tags(56, 100) + "040180"));
    run(3);
    PrefixAttributes leaked =
        PrefixAttributes.of(a.advertised(Level.L2, PREFIX).getFirst().subTlvs());
    assertThat(leaked.isExternal()).isTrue();
    assertThat(leaked.tags())
        .as("246 octets, less the flags and two headers")
        .isEqualTo(range(1, 59));
    assertThat(a.problems())
        .containsExactlyInAnyOrder(
            Problem.Kind.MULTI_PART_NEEDED, Problem.Kind.MULTI_PART_RECEIVED);
    peer.originate(9, Peer.link(1, 1), tagged(1, tags(1, 55)));
    run(3);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void routingTakesTheFirstPartsMetricAndTheLowestOfBareRepeats() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(8, Peer.link(9, 1), Peer.prefix("10.8.0.0/16", 0));
    peer.originate(
        Peer.lspId(9, 2),
        LspFlags.of(Levels.BOTH),
        Peer.raw(22, "00000000000800 000005 06 0604ac100902"),
        tagged(1, tags(2, 2)),
        Peer.prefix("10.9.0.0/16", 3));
    peer.originate(
        9,
        Peer.link(1, 1),
        Peer.raw(22, "00000000000800 000032 06 0604ac100902"),
        tagged(20, tags(1, 1)),
        Peer.prefix("10.9.0.0/16", 30));
    run(3);
    assertThat(List.of(a.metric("10.8.0.0/16"), a.metric(PREFIX), a.metric("10.9.0.0/16")))
        .containsExactly(60L, 30L, 13L);
    peer.originate(9, Peer.link(1, 1));
    run(3);
    assertThat(List.of(a.metric("10.8.0.0/16"), a.metric(PREFIX))).containsExactly(15L, 11L);
  }

  @Test
  void everyRouterSaysThatItJoinsParts() {
    Box a = router();
    run(1);
    assertThat(a.hex(Level.L2, 242)).containsExactly("0a000001" + "00" + "1e00");
  }

  @ParameterizedTest
  @CsvSource({
    "ORDER, 8700",
    "KEY, 8700 18c00002",
    "KEY, 8700 58c00002",
    "HEADER, 8700 00000001 58c00002 06"
  })
  void aContainerForAPrefixIsRead(String glue, String start) {
    Box a = router(config -> config.largeTlvs(encoding(glue)));
    peer(a, 9)
        .originate(9, Peer.link(1, 1), tagged(1, tags(1, 1)), Peer.raw(250, start + tags(2, 2)));
    run(3);
    assertThat(a.route(PREFIX).orElseThrow().tags()).containsExactly(1L, 2L);
  }

  @Test
  void aKeyedPieceStaysWithItsOwnLinkOrIsDropped() {
    Box a = router(config -> config.largeTlvs(encoding("KEY")));
    Peer peer = peer(a, 9);
    peer.originate(
        9,
        Peer.raw(22, TO_US + "00000a 06 0604ac100102"),
        Peer.raw(250, "1600" + TO_US + "0604ac100202 c801aa"));
    run(3);
    assertThat(a.state().te().links()).allMatch(link -> link.attributes().unknown().isEmpty());

    Box twoPorts = router(config -> config.largeTlvs(encoding("KEY")));
    lan(twoPorts, twoPorts, a);
    Map<String, List<OpaqueTlv>> sent =
        Map.of(
            "172.16.2.1",
            LargeTlvsTest.bulk(new Random(1)),
            "172.16.2.2",
            LargeTlvsTest.bulk(new Random(2)));
    twoPorts.reload(
        "e1", link -> link.te(LinkTe.builder().subTlvs(sent.get("172.16.2.1")).build()));
    twoPorts.reload(
        "e2", link -> link.te(LinkTe.builder().subTlvs(sent.get("172.16.2.2")).build()));
    run(15);
    assertThat(TrafficEngineeringTest.from(twoPorts, a))
        .hasSize(2)
        .allSatisfy(link ->
            assertThat(link.attributes().unknown())
                .containsExactlyInAnyOrderElementsOf(
                    sent.get(link.attributes().addresses().getFirst().toString())));
  }

  @Test
  void aRouterThatOnlyLeaksTheCapabilityDoesNotHaveIt() {
    Box a = router(config -> config.largeTlvs(LargeTlvsTest.encoding("ORDER", true)));
    Peer peer = peer(a, 9);
    for (boolean own : List.of(false, true)) {
      peer.originate(
          9,
          Peer.link(1, 1),
          Peer.raw(132, "0a000009"),
          Peer.raw(242, (own ? "0a000009" : "0a000063") + "01 fa0100"),
          tagged(1, tags(1, 1)),
          Peer.raw(250, "8700" + tags(2, 2)));
      run(3);
      assertThat(a.route(PREFIX).orElseThrow().tags()).isEqualTo(range(1, own ? 2 : 1));
    }
  }

  @Test
  void ofTwoFloodingParametersTheFirstCounts() {
    byte[] two = HexFormat.of().parseHex("1506010400000005" + "1506010400000009");
    assertThat(FloodingParameters.NONE.updatedBy(Tlvs.decode(two, 0, two.length)).burst())
        .isEqualTo(5);
  }
}
