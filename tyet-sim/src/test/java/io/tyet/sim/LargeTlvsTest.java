package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.model.Problem;
import io.tyet.engine.traffic.TeLink;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 9885 and the Big TLV draft. */
class LargeTlvsTest extends Scenario {
  static LargeTlvConfig encoding(String name, boolean waitForAll) {
    return name.equals("parts")
        ? new LargeTlvConfig(Set.of(22), null)
        : new LargeTlvConfig(Set.of(), new BigTlv(BigTlv.Glue.valueOf(name), 250, 250, waitForAll));
  }

  static List<OpaqueTlv> bulk(Random random) {
    List<OpaqueTlv> tlvs = new ArrayList<>();
    while (Tlvs.encode(tlvs).length() <= 600) {
      byte[] value = new byte[random.nextInt(220)];
      random.nextBytes(value);
      tlvs.add(new OpaqueTlv(100 + tlvs.size(), Octets.of(value)));
    }
    return tlvs;
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts", "ORDER", "KEY", "HEADER"})
  void splittingThenJoiningLosesNothingAndKeepsParallelLinksApart(String name) {
    Box a = router(config -> config.largeTlvs(encoding(name, false)));
    Box b = router(config -> config.largeTlvs(encoding(name, false)));
    IntStream.range(0, 4).forEach(_ -> cable(a, b));
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      Map<String, List<OpaqueTlv>> sent = new HashMap<>();
      for (int i = 1; i <= 4; i++) {
        List<OpaqueTlv> bulk = bulk(random);
        sent.put("172.16." + i + ".1", bulk);
        a.reload("e" + i, link -> link.te(LinkTe.builder().metric(7).subTlvs(bulk).build()));
      }
      run(5);
      assertThat(TrafficEngineeringTest.from(a, b))
          .hasSize(4)
          .allSatisfy(link -> {
            assertThat(link.attributes().unknown())
                .containsExactlyInAnyOrderElementsOf(
                    sent.get(link.attributes().addresses().getFirst().toString()));
            assertThat(link.attributes().subTlvs()).hasSize(link.attributes().unknown().size() + 3);
          });
      assertThat(b.via(a.loopback)).hasSize(4);
    }
    assertThat(boxes).allMatch(box -> box.problems().isEmpty());
  }

  @Test
  void partsJoinAcrossFragmentsAndTheLowestFragmentWins() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(
        Peer.lspId(9, 3),
        LspFlags.of(Levels.BOTH),
        Peer.raw(22, "00000000000100 000009 11 2104000000fa 0604ac100102 1203000002"));
    peer.originate(9, Peer.raw(22, "00000000000100 00000a 0b 0604ac100102 1203000001"));
    run(3);
    assertThat(a.state().te().links())
        .filteredOn(link -> link.from().equals(peer.id.node()))
        .extracting(
            TeLink::metric, link -> link.attributes().teMetric(), link -> link.attributes().delay())
        .containsExactly(tuple(10, 1, 250));
    assertThat(a.problems()).containsExactly(Problem.Kind.MULTI_PART_RECEIVED);
    a.reload(config -> config.largeTlvs(encoding("parts", false)));
    run(3);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void aPrefixsTagsJoinFromItsParts() {
    Box a = router(Levels.BOTH, "49.0001");
    peer(a, 9, Level.L1)
        .originate(
            9,
            Peer.link(1, 1),
            Peer.raw(135, "00000001 58 c00002 06 010400000001"),
            Peer.raw(135, "00000001 58 c00002 06 010400000002"));
    run(3);
    assertThat(
            PrefixAttributes.of(a.advertised(Level.L2, "192.0.2.0/24").getFirst().subTlvs()).tags())
        .containsExactlyInAnyOrder(1L, 2L);
  }

  @Test
  void withNoEncodingTheFirstPieceGoesAndAnAlarmIsRaised() {
    Box a = router();
    Box b = router();
    cable(a, b);
    a.reload(
        "e1", link -> link.te(LinkTe.builder().metric(7).subTlvs(bulk(new Random(1))).build()));
    run(5);
    assertThat(a.hex(Level.L2, 22)).hasSize(1);
    assertThat(TrafficEngineeringTest.from(a, b).getFirst().attributes().teMetric()).isEqualTo(7);
    assertThat(a.problems()).containsExactly(Problem.Kind.MULTI_PART_NEEDED);
  }

  @Test
  void containersMayWaitUntilEveryReachableRouterReadsThem() {
    Box a = router(config -> config.largeTlvs(encoding("KEY", true)));
    Box b = router(config -> config.largeTlvs(encoding("KEY", true)));
    cable(a, b);
    Segment toOld = cable(b, router());
    List<OpaqueTlv> bulk = bulk(new Random(1));
    a.reload("e1", link -> link.te(LinkTe.builder().subTlvs(bulk).build()));
    run(5);
    assertThat(TrafficEngineeringTest.from(a, b).getFirst().attributes().unknown())
        .hasSizeLessThan(bulk.size());
    toOld.setCarrier(false);
    run(5);
    assertThat(TrafficEngineeringTest.from(a, b).getFirst().attributes().unknown())
        .hasSameSizeAs(bulk);
  }
}
