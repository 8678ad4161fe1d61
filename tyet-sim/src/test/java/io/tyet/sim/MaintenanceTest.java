package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.Maintenance;
import io.tyet.wire.Level;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaintenanceTest extends Scenario {
  static List<Integer> metrics(Lsp lsp) {
    return Tlvs.entries(lsp.tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries).stream()
        .map(ExtendedIsReach.Entry::metric)
        .toList();
  }

  static void asks(Peer peer, String... values) {
    peer.helloTlvs =
        Stream.concat(Peer.BASICS.stream(), Stream.of(values).map(value -> Peer.raw(16, value)))
            .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "WIDE, true, 00 000064 00, 110",
    "WIDE, false, 00 000064 00, 10",
    "WIDE, true, fd 000064 00, 110",
    "WIDE, true, 00 fffffe 00, 16777214",
    "WIDE, true, 02 fffffe 00, 16777215",
    "WIDE, true, 00 000001 05 1203000009, 11",
    "WIDE, true, 00 000001 0a 1203000009 1203000009, 10",
    "WIDE, true, 00 000001 00;00 000001 00, 10",
    "BOTH, true, 02 000064 00, 63"
  })
  void aReverseMetricIsAddedAsRfc8500Says(
      MetricStyle style, boolean accepted, String values, int expected) {
    Box a = router(config -> config.metricStyle(style));
    Peer peer = peer(a, 9);
    a.reload("e1", settings -> settings.acceptReverseMetric(accepted));
    asks(peer, values.split(";", -1));
    run(2);
    assertThat(metrics(a.own(Level.L2))).containsExactly(expected);
    asks(peer);
    run(2);
    assertThat(metrics(a.own(Level.L2))).containsExactly(10);
  }

  @Test
  void theDisAloneActsAndTheHighestMacSpeaksForTheWholeLan() {
    Box a = router();
    Segment lan = segment(settings -> settings.acceptReverseMetric(true), a);
    List<Peer> peers =
        IntStream.of(7, 8, 9).mapToObj(system -> new Peer(network, lan, system)).toList();
    peers.forEach(peer -> peer.lanId = a.id.pseudonode(1));
    peers.forEach(peer -> peer.addresses = List.of("fe80::" + peer.id.value()));
    Supplier<List<Integer>> pseudonode =
        () -> {
          run(3);
          return metrics(a.lsp(Level.L2, a.id.pseudonode(1).fragment(0)).orElseThrow());
        };
    asks(peers.get(2), "00 000009 00");
    assertThat(pseudonode.get()).containsExactly(0, 0, 0, 9);
    asks(peers.get(0), "01 000007 00");
    asks(peers.get(1), "01 000008 00");
    assertThat(pseudonode.get()).containsExactly(8, 8, 8, 8);
    a.router.maintain(state -> state.withDrain("e1", new ReverseMetric(5, false, false, null)));
    assertThat(pseudonode.get()).containsExactly(5, 8, 8, 8);
    assertThat(metrics(a.own(Level.L2))).containsExactly(15);
  }

  @ParameterizedTest
  @CsvSource({"POINT_TO_POINT, 0", "BROADCAST, 0", "BROADCAST, 1"})
  void aDrainFromOneEndMovesBothDirectionsAndLeavesALastResort(CircuitType type, int drainer) {
    Box a = router();
    Box b = router();
    segment(settings -> settings.type(type).acceptReverseMetric(true), a, b);
    Segment spare = cable(a, b, 50);
    run(2);
    Box box = boxes.get(drainer);
    RouterConfig stored = box.state().config();
    box.router.maintain(state -> state.withDrain("e1", ReverseMetric.DRAIN));
    run(0.5);
    assertThat(List.of(a.via(b.loopback), b.via(a.loopback))).containsOnly(List.of("e2"));
    assertThat(boxes)
        .allSatisfy(each ->
            assertThat(each.state().drains()).extracting(DrainStatus::by).containsExactly(box.id));
    assertThat(box.state().config()).isEqualTo(stored);
    spare.setCarrier(false);
    run(1);
    assertThat(List.of(a.via(b.loopback), b.via(a.loopback))).containsOnly(List.of("e1"));
    box.router.maintain(Maintenance::withoutDrains);
    run(1);
    assertThat(List.of(a.metric(b.loopback), b.metric(a.loopback))).containsOnly(20L);
  }

  @ParameterizedTest
  @CsvSource({"BIT, false", "HIGH_METRIC, true"})
  void anOverloadedRouterIsAvoidedUntilReleased(Overload.Method method, boolean lastResort) {
    Box a = router();
    Box b = router(config -> config.overload(new Overload(false, Duration.ofMinutes(10), method)));
    Box c = router();
    cable(a, b);
    cable(b, c);
    Segment around = cable(a, c, 1000);
    run(5);
    assertThat(a.via(c.loopback)).containsExactly("e2");
    around.setCarrier(false);
    run(1);
    assertThat(a.route(c.loopback).isPresent()).isEqualTo(lastResort);
    b.router.maintain(state -> state.withOverload(false));
    run(1);
    assertThat(a.metric(c.loopback)).isEqualTo(30);
    b.router.maintain(state -> state.withNodeDrained(true));
    around.setCarrier(true);
    run(1);
    assertThat(a.via(c.loopback)).containsExactly("e2");
  }

  @Test
  void aRouterThatRestartsOverloadedNeverDrawsTrafficWithItsOldLsp() {
    Box a = router();
    Box b = router();
    Box c = router();
    List.of(cable(a, b), cable(b, c)).forEach(link -> link.setDelay(Duration.ofMillis(100)));
    cable(a, c, 1000);
    run(3000);
    b.router.crash();
    run(20);
    b.reload(config -> config.overload(Overload.onStartup(Duration.ofSeconds(30))));
    b.router.start();
    assertThat(
            network.runUntil(
                () ->
                    !a.via(c.loopback).equals(List.of("e2"))
                        || !c.via(a.loopback).equals(List.of("e2")),
                Duration.ofSeconds(29)))
        .isFalse();
    assertThat(b.up()).hasSize(2);
  }

  @Test
  void ourLspGoesOutBeforeTheDatabaseExchange() {
    Box a = router(config -> config.overload(Overload.ALWAYS));
    peer(a, 8).originate(8);
    assertThat(
            peer(a, 9).heard.stream()
                .filter(pdu -> !(pdu instanceof Hello))
                .findFirst()
                .orElseThrow())
        .matches(pdu ->
            pdu instanceof Lsp lsp && lsp.id().system().equals(a.id) && lsp.flags().overload());
  }

  @Test
  void aSmallDrainNeverUndoesALargerOne() {
    Box a = router();
    Box b = router();
    segment(link -> link.type(CircuitType.POINT_TO_POINT).acceptReverseMetric(true), a, b);
    a.reload("e1", link -> link.reverseMetric(new ReverseMetric(1000, false, false, null)));
    a.router.maintain(state -> state.withDrain("e1", new ReverseMetric(5, false, false, 5)));
    run(5);
    assertThat(metrics(b.own(Level.L2))).containsExactly(1010);
    a.router.maintain(state -> state.withNodeDrained(true));
    run(5);
    assertThat(metrics(a.own(Level.L2))).containsExactly(16777214);
  }
}
