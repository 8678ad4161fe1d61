package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Autoconf;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Identity;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Snp;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.RouterFingerprint;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoconfTest extends Scenario {
  static Identity identity(int system, int fingerprint) {
    byte[] octets = new byte[32];
    Arrays.fill(octets, (byte) fingerprint);
    return new Identity(new SystemId(system), Octets.of(octets));
  }

  /** Gives routers that are already cabled their whole configuration, and starts them anew. */
  void boot(List<Box> some) {
    for (Box box : some) {
      box.router.crash();
      box.router.configure(Autoconf.DEFAULT.on(List.of("lo", "e*"), null).build());
      box.router.start();
    }
  }

  static SystemId id(Box box) {
    return box.state().config().system();
  }

  void assertDistinctAndReachable() {
    assertThat(boxes).extracting(AutoconfTest::id).doesNotHaveDuplicates();
    for (Box from : boxes) {
      assertThat(boxes)
          .allMatch(to ->
              to.equals(from)
                  || (!from.via(to.loopback).isEmpty() && !from.via(to.loopback6).isEmpty()));
    }
  }

  @Test
  void startUpModeAdvertisesNothingForAMinute() {
    Box a = router();
    Box b = router();
    List<Pdu> sent = record(lan(a, b), Pdu.class);
    boot(boxes);
    run(59);
    assertThat(id(a).value()).isEqualTo(a.router.port("e1").mac().value());
    assertThat(a.hex(Level.L1, 1)).containsExactly("0d" + "00".repeat(13));
    assertThat(sent)
        .filteredOn(pdu -> !(pdu instanceof Snp))
        .allMatch(pdu ->
            RouterFingerprint.in(pdu.tlvs()).filter(RouterFingerprint::starting).isPresent()
                && pdu.tlvs().stream().noneMatch(tlv -> Set.of(22, 135, 236).contains(tlv.type())));
    run(3);
    assertThat(a.hex(Level.L1, 15).getFirst()).startsWith("40").hasSize(66);
    assertThat(a.metric(b.loopback)).isEqualTo(200_000);
    SystemId before = id(a);
    a.router.port("e1").setMac(new MacAddress(0x020000009999L));
    a.router.start();
    run(1);
    assertThat(id(a)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void tenRoutersWithEqualMacsAndFingerprintsSortThemselvesOut(int seed) {
    restartWith(seed);
    IntStream.range(0, 10).forEach(_ -> router());
    IntStream.range(0, 10).forEach(i -> lan(boxes.get(i), boxes.get((i + 1) % 10)));
    IntStream.of(0, 1, 4, 7)
        .forEach(i -> boxes.get(i).router.port("e1").setMac(new MacAddress(0x02AAAAAAAAAAL)));
    IntStream.of(2, 2 + seed).forEach(i -> boxes.get(i).router.setIdentity(identity(77, 5)));
    boot(boxes);
    run(300);
    assertDistinctAndReachable();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "1, true", "2, false", "2, true"})
  void theStartingRouterYieldsOrElseTheSmallerFingerprint(int hops, boolean biggerStartsLater) {
    IntStream.rangeClosed(0, hops).forEach(_ -> router());
    IntStream.range(0, hops).forEach(i -> lan(boxes.get(i), boxes.get(i + 1)));
    Box smaller = boxes.getFirst();
    Box bigger = boxes.getLast();
    smaller.router.setIdentity(identity(77, 1));
    bigger.router.setIdentity(identity(77, 0x80));
    boot(boxes);
    if (biggerStartsLater) {
      bigger.router.crash();
      run(100);
      bigger.router.start();
    }
    run(100);
    assertThat(id(biggerStartsLater ? smaller : bigger)).isEqualTo(new SystemId(77));
    assertDistinctAndReachable();
  }

  @Test
  void aNewcomerDoesNotBreakAWorkingLanWhileItStarts() {
    Box a = router();
    Box b = router();
    Box late = router();
    lan(a, b, late);
    boot(boxes);
    late.router.crash();
    run(70);
    late.router.start();
    assertThat(network.runUntil(() -> a.via(b.loopback).isEmpty(), Duration.ofSeconds(59)))
        .isFalse();
  }

  @Test
  void aConfiguredRouterIsNoNeighbourEvenInTheSameArea() {
    Box a = router();
    lan(a, router(Levels.L1, Autoconf.AREA.toString()));
    boot(List.of(a));
    run(10);
    assertThat(boxes)
        .allMatch(box ->
            box.state().neighbors().isEmpty()
                && box.problems().equals(List.of(Problem.Kind.AUTOCONF_MISMATCH)));
  }

  @Test
  void aRouterWithoutAFingerprintIsFloodedAndNotRoutedTo() {
    Box a = router();
    Peer peer = new Peer(network, lan(a), 9);
    Tlv fingerprint = new RouterFingerprint(false, true, identity(9, 9).fingerprint());
    peer.level = Level.L1;
    peer.lanId = peer.id.pseudonode(1);
    peer.priority = 100;
    peer.addresses = List.of("172.16.1.2");
    peer.helloTlvs =
        List.of(new AreaAddresses(List.of(Autoconf.AREA)), Peer.BASICS.getLast(), fingerprint);
    boot(List.of(a));
    run(2);
    peer.originate(
        peer.lanId.fragment(0), new LspFlags(1), Peer.link(9, 0), Peer.link(id(a).node(), 0));
    peer.originate(9, Peer.link(peer.lanId, 1), Peer.prefix("192.0.2.0/24", 1));
    run(2);
    assertThat(a.lsp(Level.L1, Peer.lspId(9, 0))).isPresent();
    assertThat(a.state().routes()).isEmpty();
    peer.originate(9, fingerprint, Peer.link(peer.lanId, 1), Peer.prefix("192.0.2.0/24", 1));
    run(2);
    assertThat(a.state().routes()).hasSize(1);
  }

  @Test
  void aConfiguredRoutersPseudonodeIsIgnoredWithTheRestOfItsLsps() {
    Box a = router();
    Peer peer = peer(a, 9, Level.L1);
    Tlv fingerprint = new RouterFingerprint(false, true, identity(9, 9).fingerprint());
    peer.helloTlvs =
        List.of(new AreaAddresses(List.of(Autoconf.AREA)), Peer.BASICS.getLast(), fingerprint);
    a.router.configure(
        Autoconf.DEFAULT.on(List.of("lo"), null).interfaces(a.config().interfaces()).build());
    run(5);
    NodeId lan = new SystemId(20).pseudonode(1);
    peer.originate(9, fingerprint, Peer.link(id(a).node(), 1), Peer.link(lan, 1));
    peer.originate(
        lan.fragment(0), new LspFlags(1), Peer.link(9, 0), Peer.link(20, 0), Peer.link(21, 0));
    peer.originate(21, fingerprint, Peer.link(lan, 1), Peer.prefix("192.0.2.0/24", 1));
    peer.originate(20, Peer.link(lan, 1));
    run(2);
    assertThat(a.via("192.0.2.0/24")).isEmpty();
    peer.originate(20, fingerprint, Peer.link(lan, 1));
    run(2);
    assertThat(a.via("192.0.2.0/24")).containsExactly("e1");
  }

  @Test
  void aPortThatHearsItselfDoesNotChangeTheIdForEver() {
    Box a = router();
    Segment hairpin = lan(a);
    var _ = hairpin.attach(frame -> hairpin.ports().getLast().send(frame));
    boot(List.of(a));
    run(120);
    assertThat(a.events(Event.IdentityChosen.class)).hasSize(2);
    assertThat(a.problems()).contains(Problem.Kind.LOOPED_LINK);
  }

  @Test
  void aRouterThatCannotHearALansDesignatedRouterStillEndsStartupMode() {
    Box deaf = router();
    Box other = router();
    Box dis = router();
    Segment lan = lan(deaf, other, dis);
    cable(deaf, other);
    lan.block(deaf.router.port("e1"), dis.router.port("e1"));
    lan.block(dis.router.port("e1"), deaf.router.port("e1"));
    boot(boxes);
    run(90);
    assertDistinctAndReachable();
  }
}
