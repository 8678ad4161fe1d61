package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PulseConfig;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The event notification draft. */
class PulsesTest extends Scenario {
  static final ReachabilityLoss LOSS =
      new ReachabilityLoss(
          false, 0, IpPrefix.parse("10.9.0.0/16"), List.of(IpPrefix.parse("10.9.0.1/32")));

  Box pulsing(Levels levels, String area) {
    Box box = router(levels, area);
    box.reload(config -> config.pulses(PulseConfig.DEFAULT));
    return box;
  }

  Box pulsing() {
    return pulsing(Levels.L2, "49.0001");
  }

  Box summarising(String... prefixes) {
    Box box = pulsing(Levels.BOTH, "49.0001");
    box.reload(config ->
        config.summaries(
            Stream.of(prefixes)
                .map(each -> new Summary(IpPrefix.parse(each), Level.L2, null, 0))
                .toList()));
    return box;
  }

  static Set<String> lost(Box box) {
    return box.events(Event.PulseHeard.class).stream()
        .flatMap(event -> event.loss().components().stream())
        .map(IpPrefix::toString)
        .collect(Collectors.toSet());
  }

  static Pulse pulse(int scope, long sequence, List<Tlv> tlvs) {
    return Pulse.of(new Scope(scope), Peer.lspId(9, 0), sequence, tlvs);
  }

  @Test
  void aLossReachesOtherAreasAndNeverItsOwn() {
    Box victim = pulsing(Levels.L1, "49.0001");
    Box bystander = pulsing(Levels.L1, "49.0001");
    Box first = summarising("10.0.0.0/29", "fd00::/64");
    Box second = summarising("10.0.0.0/29", "fd00::/64");
    Box far = pulsing(Levels.BOTH, "49.0002");
    Box reader = pulsing(Levels.L1, "49.0002");
    Segment access = cable(victim, bystander);
    lan(bystander, first, second);
    lan(first, second, far);
    cable(far, reader);
    run(20);
    assertThat(lost(reader)).isEmpty();
    long spf = reader.count(Counter.ROUTE_CALCULATIONS);
    access.setCarrier(false);
    run(2);
    assertThat(lost(reader)).containsOnly(victim.loopback, victim.loopback6);
    assertThat(reader.events(Event.PulseHeard.class)).allMatch(event -> event.loss().down());
    assertThat(lost(bystander)).isEmpty();
    assertThat(far.via("10.0.0.0/29")).isNotEmpty();
    assertThat(reader.count(Counter.ROUTE_CALCULATIONS)).isEqualTo(spf);
    run(10);
    assertThat(boxes).allMatch(box -> box.count(Counter.PULSES_UNACKNOWLEDGED) == 0);

    access.setCarrier(true);
    far.reload(config ->
        config.pulses(
            new PulseConfig(
                3,
                Duration.ofSeconds(1),
                10,
                Policy.ALL,
                new Policy(List.of(rule("fd00::/16", 16, 128, true, RouteAttributes.UNCHANGED))))));
    run(10);
    reader.events.clear();
    access.setCarrier(false);
    run(2);
    assertThat(lost(reader)).containsOnly(victim.loopback6);
  }

  @Test
  void aThousandLossesStayWithinTheRateLimit() {
    Box victim = router(Levels.L1, "49.0001");
    Box border = summarising("fd01::/16");
    Box reader = pulsing(Levels.L2, "49.0002");
    victim.addresses(
        "lo",
        IntStream.rangeClosed(1, 1000).mapToObj(i -> "fd01::" + i + "/128").toArray(String[]::new));
    Segment access = cable(victim, border);
    List<Long> times = new ArrayList<>();
    Segment core = cable(border, reader);
    core.tap(frame ->
        Peer.decode(frame)
            .filter(Pulse.class::isInstance)
            .ifPresent(_ -> times.add(network.now())));
    List<Pulse> sent = record(core, Pulse.class);
    run(20);
    access.setCarrier(false);
    run(10);
    assertThat(lost(reader)).hasSize(1000);
    assertThat(IntStream.range(1, times.size()).mapToLong(i -> times.get(i) - times.get(i - 1)))
        .hasSizeGreaterThan(10)
        .allMatch(gap -> gap >= 100);
    assertThat(sent)
        .map(each -> each.entry().id().fragment())
        .isEqualTo(IntStream.range(0, sent.size()).boxed().toList());
  }

  @Test
  void aPulseIsTriedFourTimesRememberedForAMinuteAndNeverSynchronised() {
    Box a = pulsing();
    Peer source = peer(a, 9);
    Peer deaf = peer(a, 8);
    source.send(pulse(4, 5, List.of(LOSS)));
    run(1);
    Peer late = peer(a, 7);
    source.send(pulse(4, 5, List.of(LOSS)));
    source.send(pulse(4, 4, List.of(LOSS)));
    run(50);
    assertThat(deaf.heard(Pulse.class)).hasSize(4).containsOnly(pulse(4, 5, List.of(LOSS)));
    assertThat(late.heard(Pulse.class)).isEmpty();
    assertThat(source.heard(Pulse.class)).isEmpty();
    assertThat(source.heard(PulseAck.class)).hasSize(2);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(1);
    run(10);
    source.send(pulse(4, 4, List.of(LOSS)));
    run(1);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0",
    "2, 1, 0, 1",
    "3, 0, 0, 0",
    "4, 1, 1, 1",
    "5, 1, 1, 1",
    "65, 1, 0, 1",
    "67, 1, 1, 1",
    "68, 1, 1, 1",
    "9, 0, 0, 1"
  })
  void eachScopeGoesAsFarAsItShould(int scope, int here, int beyond, int acks) {
    Box a = pulsing();
    Box b = pulsing();
    cable(a, b);
    Peer peer = peer(a, 9);
    peer.send(pulse(scope, 1, List.of(LOSS)));
    run(5);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(here);
    assertThat(b.events(Event.PulseHeard.class)).hasSize(beyond);
    assertThat(peer.heard(PulseAck.class))
        .hasSize(acks)
        .allMatch(ack -> ack.unsupported() == (scope == 9));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 67})
  void forgedAndReplayedPulsesAreDropped(int scope) {
    AuthKey key = AuthKey.of(1, AuthKey.Algorithm.HMAC_SHA_256, "secret");
    Box a = pulsing();
    Peer peer = peer(a, 9);
    a.reload("e1", link -> link.replayProtection(Map.of(Level.L2, ReplayProtection.OFF)));
    a.reload(config ->
        config
            .replayProtection(ReplayProtection.VERIFY)
            .authentication(
                Map.of(Level.L2, new Authentication(KeyChain.of("chain", key), false))));
    Signer signer = new Signer(key);
    Pulse genuine =
        pulse(scope, 1, List.of(signer.blank(), new ExtendedSequence(1, 10), LOSS))
            .signedBy(signer);
    peer.send(pulse(scope, 2, List.of(signer.blank(), new ExtendedSequence(1, 11), LOSS)));
    peer.send(genuine);
    // Another ID has numbers of its own.
    peer.send(
        Pulse.of(
                new Scope(scope),
                Peer.lspId(9, 1),
                1,
                List.of(signer.blank(), new ExtendedSequence(1, 9), LOSS))
            .signedBy(signer));
    run(70);
    peer.send(genuine);
    run(1);
    assertThat(a.events(Event.PulseHeard.class)).hasSize(2);
    assertThat(a.count(Counter.DROPPED_REPLAY)).isEqualTo(1);
    assertThat(peer.heard(PulseAck.class))
        .hasSize(2)
        .allMatch(ack -> signer.verifies(ack.encode()));
  }

  @Test
  void aWatcherHearsOfLinksAndRoutes() {
    Box a = router();
    Box b = router();
    Box c = router();
    cable(a, b);
    Segment last = cable(b, c);
    run(10);
    List<Event> heard = new ArrayList<>();
    NextHops before = NextHops.of(a.hops(c.loopback));
    a.router.watch(heard::add);
    last.setCarrier(false);
    run(2);
    assertThat(heard)
        .contains(
            new Event.LinkChanged(Level.L2, 0, b.id.node(), c.id.node(), null),
            new Event.RouteChanged(
                new RouteChange(new RouteKey(254, IpPrefix.parse(c.loopback)), null, before)));
    assertThat(a.events).noneMatch(Event::isDetail);
  }

  @Test
  void lossesShareAPulseAndOutlastAReload() {
    Box victim = router(Levels.L1, "49.0001");
    Box border =
        summarising(
            IntStream.range(0, 100).mapToObj(i -> "10.1." + i + ".0/24").toArray(String[]::new));
    Box reader = pulsing(Levels.L2, "49.0002");
    victim.addresses(
        "lo", IntStream.range(0, 100).mapToObj(i -> "10.1." + i + ".1/32").toArray(String[]::new));
    Segment access = cable(victim, border);
    cable(border, reader);
    run(20);
    reader.addresses("lo", "192.0.2.1/32");
    run(0.02);
    access.setCarrier(false);
    run(0.01);
    border.reload(config -> config.hostname("renamed"));
    run(1);
    assertThat(lost(reader)).hasSize(100);
    assertThat(reader.count(Counter.PULSES_RECEIVED)).isLessThanOrEqualTo(2);
  }
}
