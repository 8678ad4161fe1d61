package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest extends Scenario {
  @ParameterizedTest
  @CsvSource({"1500, 200, 250", "9000, 1000, 1000"})
  void aLanTakesOnlyAsManyNeighboursAsAHelloCanList(int mtu, int least, int most) {
    Box a = router();
    Box b = router();
    Segment lan = lan(a, b);
    Port crowd = lan.attach(_ -> {});
    lan.ports().forEach(port -> port.setMtu(mtu));
    run(5);
    for (int i = 100; i < 1200; i++) {
      SystemId id = new SystemId(i);
      crowd.send(
          new Frame(
              MacAddress.ALL_L2_IS,
              new MacAddress(i),
              new LanHello(
                      Header.DEFAULT, Level.L2, Levels.L2, id, 30, 0, id.pseudonode(1), Peer.BASICS)
                  .encode()));
    }
    run(15);
    assertThat(a.state().neighbors()).hasSizeBetween(least, most);
    assertThat(a.count(Counter.HELLOS_REFUSED)).isGreaterThan(100);
    assertThat(a.problems()).contains(Problem.Kind.TOO_MANY_NEIGHBORS);
    assertThat(a.events(Event.AdjacencyChanged.class)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"20000, 0", "3000, 1400"})
  void theOldestPulseIsForgottenPastTheLimit(int count, int padding) {
    Box a = router(config -> config.pulses(PulseConfig.DEFAULT));
    Peer peer = peer(a, 9);
    Pulse first = Pulse.of(Scope.of(Level.L2), Peer.lspId(9, 0), 1, List.of(PulsesTest.LOSS));
    peer.send(first);
    peer.send(first);
    run(1);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(1);
    IntStream.range(0, count)
        .forEach(i ->
            peer.send(
                Pulse.of(Scope.of(Level.L2), Peer.lspId(100 + i, 0), 1, Padding.filling(padding))));
    peer.send(first);
    run(1);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(2);
  }

  @Test
  void lossesPastTheLimitAreCountedAndDropped() {
    Box a =
        router(config ->
            config
                .levels(Levels.BOTH)
                .pulses(PulseConfig.DEFAULT)
                .summaries(List.of(new Summary(IpPrefix.parse("100.0.0.0/8"), Level.L2, null, 0))));
    Peer peer = peer(a, 9, Level.L1);
    peer.originate(9, Peer.link(1, 1), Peer.link(10, 1));
    peer.originate(10, Peer.link(9, 1));
    String[] hosts = hosts(51_000);
    for (int i = 0; i < 340; i++) {
      List<ExtendedIpReach.Entry> some =
          Stream.of(hosts)
              .skip(150L * i)
              .limit(150)
              .map(host -> new ExtendedIpReach.Entry(IpPrefix.parse(host), 1))
              .toList();
      peer.originate(
          Peer.lspId(9 + i % 2, 1 + i / 2),
          LspFlags.of(Levels.L1),
          Tlvs.split(some, 9, entries -> new ExtendedIpReach(Family.IPV4, entries))
              .toArray(Tlv[]::new));
    }
    run(5);
    peer.originate(9);
    run(1);
    assertThat(a.count(Counter.LOSSES_NOT_SENT)).isEqualTo(1_000);
  }

  /** Routers and prefixes come and go, and none returns, so whatever is kept for them adds up. */
  @Test
  void memoryIsFlatOverALongChurn() {
    Box a =
        router(config ->
            config
                .levels(Levels.BOTH)
                .lspLifetime(Duration.ofMinutes(4))
                .pulses(PulseConfig.DEFAULT)
                .summaries(List.of(new Summary(IpPrefix.parse("100.0.0.0/8"), Level.L2, null, 0))));
    Segment flapping = cable(a, router());
    Peer peer = peer(a, 9, Level.L1);
    List<Long> used = new ArrayList<>();
    for (int i = 1; i <= 30_000; i++) {
      int system = 100 + i;
      String host = "." + i / 256 + "." + i % 256 + "/32";
      peer.originate(9, Peer.link(1, 1), Peer.link(system, 1));
      peer.send(
          Peer.lspId(system, 0),
          1,
          100,
          Peer.BASICS.getFirst(),
          Peer.BASICS.getLast(),
          Hostname.of("h" + i),
          Peer.link(9, 1),
          Peer.prefix("100.0" + host, 1),
          Peer.prefix("101.0" + host, 1));
      flapping.setCarrier(i % 20 < 10);
      run(0.5);
      peer.heard.clear();
      boxes.forEach(box -> box.events.clear());
      if (i % 10_000 == 0) {
        used.add(liveHeap());
      }
    }
    assertThat(a.count(Counter.PULSES_ORIGINATED)).isGreaterThan(10_000);
    assertThat(used.getLast() - used.getFirst())
        .as("growth in %s, over 20,000 routers", used)
        .isLessThan(400_000);
  }

  /** The serial collector leaves dead space behind in all but every fourth collection. */
  private static long liveHeap() {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
    }
    return least;
  }
}
