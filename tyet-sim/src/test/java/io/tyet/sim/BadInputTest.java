package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.DatabaseLimit;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.engine.traffic.TeRouter;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.FloodingParameters;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest extends Scenario {
  private static final int[] TYPES = {
    1, 2, 3, 5, 7, 10, 11, 13, 14, 15, 16, 21, 22, 29, 30, 128, 129, 130, 131, 132, 134, 135, 137,
    138, 139, 140, 141, 222, 229, 232, 233, 235, 236, 237, 240, 242, 250
  };

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tyet.seeds", 20));
  }

  /** Real TLVs are bent and then given a right checksum, so that they get past the door. */
  @ParameterizedTest
  @MethodSource("seeds")
  void noPduThrowsOrDisturbsAnotherLink(int seed) {
    Random random = new Random(seed);
    Box a = router(Levels.BOTH, "49.0001");
    Box b = router(Levels.BOTH, "49.0001");
    segment(
        link ->
            link.type(CircuitType.POINT_TO_POINT)
                .te(
                    LinkTe.builder()
                        .maxReservable(new Bandwidth(8))
                        .groups(Set.of("40"))
                        .srlgs(List.of(1L))
                        .build()),
        a,
        b);
    boxes.forEach(box ->
        box.reload(config ->
            config
                .metricStyle(MetricStyle.BOTH)
                .pulses(PulseConfig.DEFAULT)
                .largeTlvs(LargeTlvsTest.encoding("HEADER", false))
                .topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))
                .te(
                    new TeConfig(
                        List.of(IpPrefix.parse(box.loopback).address()),
                        0,
                        Map.of(),
                        Duration.ofSeconds(1),
                        true,
                        List.of()))));
    Peer peer = peer(a, 9, Level.values()[seed % 2]);
    a.reload("e2", link -> link.acceptReverseMetric(true));
    run(5);
    a.events.clear();
    List<Tlv> samples = new ArrayList<>(b.own(Level.L2).tlvs());
    samples.addAll(
        List.of(
            PulsesTest.LOSS,
            ReverseMetric.DRAIN,
            new FloodingParameters(500L, 50L, 15L, 10L, 500L)));
    for (int i = 1; i <= 300; i++) {
      List<Tlv> tlvs = new ArrayList<>(List.of(Peer.link(1, 1)));
      random.ints(6, 0, samples.size()).forEach(n -> tlvs.add(bent(samples.get(n), random)));
      switch (random.nextInt(5)) {
        case 0 -> peer.helloTlvs = Stream.concat(Peer.BASICS.stream(), tlvs.stream()).toList();
        case 1 ->
            peer.send(PulsesTest.pulse(List.of(3, 4, 5, 67, 9).get(random.nextInt(5)), i, tlvs));
        default ->
            peer.originate(
                Peer.lspId(9, random.nextInt(2)),
                new LspFlags(random.nextInt(256)),
                tlvs.toArray(Tlv[]::new));
      }
      run(0.1);
      assertThat(a.state().te().routers()).map(TeRouter::system).contains(b.id);
    }
    assertThat(a.events(Event.AdjacencyChanged.class))
        .noneMatch(change -> change.neighbor().equals(b.id));
  }

  private static Tlv bent(Tlv tlv, Random random) {
    byte[] value = tlv.value().toArray();
    value =
        random.nextInt(5) == 0
            ? Arrays.copyOf(value, random.nextInt(Math.min(200, value.length + 20)))
            : value;
    for (int n = value.length == 0 ? 0 : random.nextInt(3); n > 0; n--) {
      value[random.nextInt(value.length)] =
          (byte) (random.nextBoolean() ? random.nextInt(256) : random.nextInt(2) - 1);
    }
    return new OpaqueTlv(
        random.nextInt(4) == 0 ? TYPES[random.nextInt(TYPES.length)] : tlv.type(),
        Octets.of(value));
  }

  @ParameterizedTest
  @CsvSource({"20, 1000000", "1000, 1000"})
  void aFullDatabaseSetsTheOverloadBitUntilAMinuteAfterTheLastRefusal(int lsps, long octets) {
    Box a = router(config -> config.databaseLimit(new DatabaseLimit(lsps, octets)));
    Peer peer = peer(a, 9);
    IntStream.range(0, 50).forEach(i -> peer.originate(100 + i));
    run(40);
    assertThat(a.lsps(Level.L2)).hasSizeBetween(15, Math.min(lsps, 30));
    assertThat(a.problems()).contains(Problem.Kind.DATABASE_FULL);
    assertThat(peer.psnpEntries()).noneMatch(entry -> entry.id().equals(Peer.lspId(149, 0)));
    peer.originate(100);
    peer.originate(149);
    run(59);
    assertThat(a.lsp(Level.L2, Peer.lspId(100, 0)).orElseThrow().sequence()).isEqualTo(2);
    assertThat(a.own(Level.L2).flags().overload()).isTrue();
    run(2);
    assertThat(a.own(Level.L2).flags().overload()).isFalse();
    assertThat(a.problems()).isEmpty();
  }
}
