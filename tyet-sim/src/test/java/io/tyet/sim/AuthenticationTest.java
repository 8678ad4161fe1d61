package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RouteType;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.PurgeOrigin;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AuthenticationTest extends Scenario {
  private static final AuthKey KEY = AuthKey.of(1, AuthKey.Algorithm.HMAC_SHA_512, "one");
  private static final AuthKey NEXT = AuthKey.of(2, AuthKey.Algorithm.HMAC_MD5, "two");
  private static final LspId OTHER = Peer.lspId(50, 0);

  static Authentication keys(AuthKey key) {
    return new Authentication(KeyChain.of("chain", key), false);
  }

  static void protect(Box box, Authentication hellos, Authentication lsps) {
    box.interfaces.values().forEach(settings -> settings.authentication(hellos));
    box.reload(config -> config.authentication(lsps == null ? Map.of() : Map.of(Level.L2, lsps)));
  }

  Peer signingPeer(Box box, int system) {
    Peer peer = peer(box, system);
    peer.signer = new Signer(KEY);
    protect(box, keys(KEY), keys(KEY));
    run(1);
    peer.heard.clear();
    return peer;
  }

  KeyChain.Lifetime during(int from, int until) {
    return new KeyChain.Lifetime(
        network.wallClock().plusSeconds(from), network.wallClock().plusSeconds(until));
  }

  @ParameterizedTest
  @EnumSource(AuthKey.Algorithm.class)
  void everyPduIsSignedAndStillFits(AuthKey.Algorithm algorithm) {
    AuthKey key = AuthKey.of(9, algorithm, "secret");
    Box a = router();
    Box b = router();
    Box c = router();
    List<Frame> frames = new ArrayList<>();
    List.of(cable(a, b), lan(b, c)).forEach(segment -> segment.tap(frames::add));
    boxes.forEach(box -> protect(box, keys(key), keys(key)));
    a.addresses("lo", hosts(15_000));
    run(15);
    assertThat(c.via(hosts(15_000)[14_999])).containsExactly("e1");
    assertThat(frames)
        .allMatch(frame ->
            new Signer(key).verifies(frame.payload())
                && frame.payload().length
                    <= (Peer.decode(frame).orElseThrow() instanceof Hello ? 1497 : 1492));
    assertThat(boxes).allMatch(box -> box.count(Counter.DROPPED_AUTHENTICATION) == 0);
  }

  @Test
  void hellosAndEachLevelHaveTheirOwnKeys() {
    Box a = router(Levels.BOTH, "49.0001");
    Box b = router(Levels.BOTH, "49.0001");
    cable(a, b);
    a.reload(config -> config.authentication(Map.of(Level.L1, keys(KEY), Level.L2, keys(KEY))));
    b.reload(config -> config.authentication(Map.of(Level.L1, keys(NEXT), Level.L2, keys(KEY))));
    run(60);
    assertThat(a.route(b.loopback).orElseThrow().type()).isEqualTo(RouteType.LEVEL_2);
    a.reload("e1", settings -> settings.authentication(keys(KEY)));
    run(120);
    assertThat(a.state().neighbors()).isEmpty();
    assertThat(a.events(Event.ProblemRaised.class))
        .filteredOn(event -> event.message().contains("for a hello"))
        .hasSize(1);
  }

  @Test
  void keysRollOverAcrossFiveRoutersWithSkewedClocksAndNoAdjacencyChange() {
    IntStream.range(0, 5).forEach(_ -> router());
    IntStream.range(0, 3).forEach(i -> cable(boxes.get(i), boxes.get(i + 1)));
    lan(boxes.get(0), boxes.get(3), boxes.get(4));
    for (Box box : boxes) {
      int change = 100 + 7 * box.number;
      var chain =
          new Authentication(
              new KeyChain(
                  "chain",
                  List.of(
                      new KeyChain.Entry(NEXT, during(-1, change), during(-1, 200)),
                      new KeyChain.Entry(KEY, during(change, 9999), during(50, 9999)))),
              false);
      protect(box, chain, chain);
      box.addresses(
          "lo",
          Stream.concat(Stream.of(box.loopback), Stream.of(hosts(300))).toArray(String[]::new));
    }
    run(10);
    List<Object> before =
        boxes.stream()
            .<Object>map(box ->
                List.of(
                    box.count(Counter.ADJACENCY_CHANGES), Map.copyOf(box.router.forwardingTable())))
            .toList();
    run(2000);
    assertThat(
            boxes.stream()
                .<Object>map(box ->
                    List.of(
                        box.count(Counter.ADJACENCY_CHANGES),
                        Map.copyOf(box.router.forwardingTable()))))
        .isEqualTo(before);
    assertThat(boxes).allMatch(box -> box.count(Counter.DROPPED_AUTHENTICATION) == 0);
    assertThat(boxes.getFirst().lsps(Level.L2))
        .allMatch(lsp -> new Signer(KEY).verifies(lsp.encode()) && lsp.length() <= 1492);
  }

  @Test
  void sendOnlyModeTurnsAuthenticationOnWithNoLoss() {
    Box a = router();
    Box b = router();
    cable(a, b);
    run(2);
    for (boolean sendOnly : List.of(true, false)) {
      for (Box box : boxes) {
        protect(
            box,
            new Authentication(KeyChain.of("chain", KEY), sendOnly),
            new Authentication(KeyChain.of("chain", KEY), sendOnly));
        assertThat(
                network.runUntil(
                    () -> a.via(b.loopback).isEmpty() || b.via(a.loopback).isEmpty(),
                    Duration.ofSeconds(30)))
            .isFalse();
      }
    }
  }

  @Test
  void lspsThatAnOldKeyLetInStayUntilTheyExpire() {
    Box a = router();
    Peer peer = peer(a, 9);
    protect(a, null, keys(KEY));
    peer.signer = new Signer(KEY);
    peer.originate(9, Peer.link(1, 1), Peer.prefix("192.0.2.0/24", 1));
    run(2);
    protect(a, null, keys(NEXT));
    run(1100);
    assertThat(a.via("192.0.2.0/24")).containsExactly("e1");
    run(200);
    assertThat(a.via("192.0.2.0/24")).isEmpty();
  }

  @Test
  void aDesignatedRouterPurgesItsOwnFragmentFromUnderAnOldKey() {
    Box a = router();
    Peer peer = new Peer(network, lan(a), 9);
    peer.lanId = a.id.pseudonode(1);
    protect(a, null, keys(NEXT));
    run(3);
    peer.signer = new Signer(KEY);
    peer.send(Peer.lspId(1, 5), 70, 1200, Peer.prefix("192.0.2.0/24", 1));
    run(1);
    assertThat(peer.copiesOf(Peer.lspId(1, 5)))
        .singleElement()
        .matches(lsp ->
            lsp.isPurge() && lsp.sequence() == 71 && new Signer(NEXT).verifies(lsp.encode()));
    assertThat(a.state().problems())
        .anyMatch(
            problem -> problem.message().matches(".*LSP 0000.0000.0001.00-05 .* at level 2: .*"));
  }

  @Test
  void withNoValidKeyNothingIsSent() {
    Box a = router();
    Box b = router();
    List<Frame> frames = new ArrayList<>();
    cable(a, b).tap(frames::add);
    var later =
        new Authentication(
            new KeyChain(
                "chain",
                List.of(new KeyChain.Entry(KEY, during(100, 200), KeyChain.Lifetime.ALWAYS))),
            false);
    boxes.forEach(box -> protect(box, later, later));
    run(99);
    assertThat(frames).isEmpty();
    assertThat(a.problems()).containsExactly(Problem.Kind.NO_VALID_KEY);
    run(2);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    run(99);
    frames.clear();
    run(2000);
    assertThat(frames).isEmpty();
  }

  /** TLVs as "type:value"; 13 is the purge's origin, and 99 is in no registry. */
  @ParameterizedTest
  @CsvSource({
    "137:78, true",
    "13:01000000000008 99:00, true",
    "99:00, false",
    "13:01000000000008 135:0000000100, false",
    "129:cc, false"
  })
  void aSignedPurgeMayCarryOnlyWhatRfc6233Allows(String tlvs, boolean accepted) {
    Box a = router();
    Peer peer = signingPeer(a, 8);
    peer.originate(50);
    peer.send(
        OTHER,
        1,
        0,
        Stream.of(tlvs.split(" "))
            .map(tlv ->
                Peer.raw(Integer.parseInt(tlv.replaceAll(":.*", "")), tlv.replaceAll(".*:", "")))
            .toArray(Tlv[]::new));
    run(1);
    assertThat(a.lsp(Level.L2, OTHER).orElseThrow().isPurge()).isEqualTo(accepted);
  }

  @Test
  void aPurgeWithNoOriginGetsOneAndIsSignedAnewAndCannotBeRevived() {
    Box a = router();
    Peer left = signingPeer(a, 8);
    Peer right = signingPeer(a, 9);
    left.originate(50);
    run(1);
    left.send(OTHER, 1, 0);
    run(1);
    Lsp purge = right.copiesOf(OTHER).getLast();
    assertThat(purge.tlvs()).contains(new PurgeOrigin(a.id, left.id), Hostname.of("r1"));
    assertThat(new Signer(KEY).verifies(purge.encode())).isTrue();
    left.send(OTHER, 2, 1200, new PurgeOrigin(left.id, null));
    run(1);
    assertThat(a.lsp(Level.L2, OTHER).orElseThrow().sequence()).isEqualTo(1);
  }

  @Test
  void ourOwnLspUnderAnOldKeyIsOvertakenSeldomAndNeverToExhaustion() {
    Box a = router();
    Peer peer = signingPeer(a, 8);
    long dropped = a.count(Counter.DROPPED_AUTHENTICATION);
    peer.signer = new Signer(NEXT);
    for (long sequence : List.of(Lsp.MAX_SEQUENCE - 1, 500L, 900L)) {
      peer.send(Peer.lspId(1, 0), sequence, 1200);
    }
    peer.originate(50);
    peer.signer = new Signer(KEY);
    run(1);
    assertThat(peer.heard(Lsp.class)).extracting(Lsp::sequence).containsExactly(501L);
    assertThat(a.count(Counter.KEY_CHANGE_RECOVERIES)).isEqualTo(1);
    assertThat(a.count(Counter.DROPPED_AUTHENTICATION)).isEqualTo(dropped + 4);
    assertThat(a.lsp(Level.L2, OTHER)).isEmpty();
    assertThat(peer.psnpEntries()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"SEND, 3", "VERIFY, 1"})
  void aReplayedHelloIsDroppedWhereSequenceNumbersAreVerifiedAndARestartIsNot(
      ReplayProtection mode, long changes) {
    Box a = router(config -> config.replayProtection(mode));
    Box b = router(config -> config.replayProtection(ReplayProtection.SEND));
    Segment link = lan(a, b);
    List<Frame> frames = new ArrayList<>();
    link.tap(frames::add);
    boxes.forEach(box -> protect(box, keys(KEY), keys(KEY)));
    run(10);
    b.router
        .port("e1")
        .send(
            frames.stream()
                .filter(frame -> frame.source().equals(b.router.port("e1").mac()))
                .findFirst()
                .orElseThrow());
    run(10);
    assertThat(a.count(Counter.ADJACENCY_CHANGES)).isEqualTo(changes);
    assertThat(a.lsps(Level.L2))
        .noneMatch(lsp -> Tlvs.first(lsp.tlvs(), ExtendedSequence.class).isPresent());
    b.router.start();
    run(10);
    assertThat(a.via(b.loopback)).containsExactly("e1");
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aKeyMayEndBetweenTwoMilliseconds() {
    Box a = router();
    var life =
        new KeyChain.Lifetime(
            network.wallClock().minusSeconds(1), network.wallClock().plusNanos(2_123_456_000L));
    protect(
        a,
        null,
        new Authentication(
            new KeyChain("chain", List.of(new KeyChain.Entry(KEY, life, life))), false));
    run(3);
    assertThat(a.problems()).contains(Problem.Kind.NO_VALID_KEY);
  }

  @Test
  void aRouterThatChecksNothingDoesNotSignAnothersPurge() {
    Box lax = router();
    Box strict = router();
    cable(lax, strict);
    Peer stranger = peer(lax, 9);
    protect(lax, null, new Authentication(KeyChain.of("chain", KEY), true));
    protect(strict, null, new Authentication(KeyChain.of("chain", KEY), false));
    run(5);
    long sequence = strict.own(Level.L2).sequence();
    List<Lsp> sent = record(lax.router.port("e1").segment(), Lsp.class);
    stranger.send(Peer.lspId(strict.number, 0), sequence + 1, 0);
    run(0.1);
    assertThat(sent).filteredOn(Lsp::isPurge).isNotEmpty().allMatch(lsp -> lsp.tlvs(10).isEmpty());
  }
}
