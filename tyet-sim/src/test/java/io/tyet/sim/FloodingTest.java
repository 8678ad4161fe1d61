package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MacAddress;
import io.tyet.wire.pdu.Csnp;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Psnp;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.PurgeOrigin;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FloodingTest extends Scenario {
  private static final LspId OTHER = Peer.lspId(50, 0);
  private static final LspId OWN = Peer.lspId(1, 0);

  private final Box a = router();
  private final Peer left = peer(a, 8);
  private final Peer right = peer(a, 9);

  @Test
  void aNewLspIsAcknowledgedAndPassedOnButNotSentBack() {
    Lsp lsp = left.originate(50);
    run(10);
    assertThat(left.psnpEntries())
        .extracting(LspEntry::id, LspEntry::sequence)
        .containsExactly(tuple(OTHER, 1L));
    assertThat(left.copiesOf(OTHER)).isEmpty();
    assertThat(right.copiesOf(OTHER))
        .singleElement()
        .satisfies(copy -> assertThat(copy.encode()).isEqualTo(lsp.encode(1199)));
  }

  @Test
  void anLspIsRetransmittedUntilAcknowledged() {
    right.acknowledges = false;
    left.originate(50);
    run(11);
    assertThat(right.copiesOf(OTHER)).hasSize(3);
    right.acknowledges = true;
    run(60);
    assertThat(right.copiesOf(OTHER)).hasSize(4);
  }

  @Test
  void anOlderLspIsAnsweredWithTheNewer() {
    left.send(OTHER, 0x80000000L, 1200);
    run(2);
    left.send(OTHER, 5, 1200);
    run(1);
    assertThat(left.copiesOf(OTHER)).extracting(Lsp::sequence).containsExactly(0x80000000L);
  }

  @Test
  void atTheSameSequenceTheHigherChecksumWins() {
    List<Lsp> both =
        List.of(
            left.send(OTHER, 5, 1200, Hostname.of("x")),
            left.send(OTHER, 5, 1200, Hostname.of("y")));
    run(1);
    assertThat(a.lsp(Level.L2, OTHER).orElseThrow().checksum())
        .isEqualTo(Math.max(both.get(0).checksum(), both.get(1).checksum()));
  }

  @Test
  void aRequestIsNeverFloodedAsAnLsp() {
    left.sendCsnp(new LspEntry(1000, OTHER, 7, 0x1234));
    run(1);
    right.sendCsnp();
    run(30);
    assertThat(left.psnpEntries())
        .extracting(LspEntry::id, LspEntry::sequence)
        .containsExactly(tuple(OTHER, 0L));
    assertThat(a.lsp(Level.L2, OTHER)).isEmpty();
    assertThat(right.copiesOf(OTHER)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16, 90, 91, 180, 181, 1000})
  void snpsListEverythingAndLeaveNoGap(int lsps) {
    IntStream.range(1, lsps).forEach(i -> left.originate(100 + i));
    run(2);
    Peer late = peer(a, 7);
    run(2);
    List<Csnp> csnps = late.heard(Csnp.class);
    assertThat(csnps.stream().flatMap(csnp -> csnp.entries().stream()))
        .hasSize(lsps)
        .doesNotHaveDuplicates();
    assertThat(csnps.getFirst().start()).isEqualTo(LspId.FIRST);
    assertThat(csnps.getLast().end()).isEqualTo(LspId.LAST);
    IntStream.range(1, csnps.size())
        .forEach(i ->
            assertThat(csnps.get(i).start().value()).isEqualTo(csnps.get(i - 1).end().value() + 1));
    assertThat(left.psnpEntries()).hasSize(lsps - 1);
    assertThat(late.heard(Lsp.class).stream().map(Lsp::id).distinct()).hasSize(lsps);
    assertThat(Stream.concat(csnps.stream(), left.heard(Psnp.class).stream()))
        .allMatch(snp -> snp.encode().length <= 1492);
  }

  @Test
  void aPurgeIsPassedOnOnceKeepsTheHostnameAndIsGoneAfterAMinute() {
    left.originate(50, Hostname.of("far"));
    run(1);
    left.send(OTHER, 1, 0, Hostname.of("purger"));
    run(59);
    assertThat(a.state().hostnames()).containsEntry(OTHER.system(), "far");
    assertThat(a.lsp(Level.L2, OTHER).orElseThrow().isPurge()).isTrue();
    run(2000);
    assertThat(a.lsp(Level.L2, OTHER)).isEmpty();
    assertThat(right.copiesOf(OTHER)).extracting(Lsp::isPurge).containsExactly(false, true);
  }

  @Test
  void aPurgeOfAnUnknownLspIsAcknowledgedAndForgotten() {
    left.send(OTHER, 3, 0);
    run(1);
    assertThat(left.psnpEntries())
        .extracting(LspEntry::id, LspEntry::lifetime)
        .containsExactly(tuple(OTHER, 0));
    assertThat(a.lsp(Level.L2, OTHER)).isEmpty();
    assertThat(right.copiesOf(OTHER)).isEmpty();
  }

  @Test
  void aShortLifetimeIsRaisedToMaxAgeAndReported() {
    run(60);
    left.send(OTHER, 1, 5, Hostname.of("far"));
    run(1);
    assertThat(a.problems()).containsExactly(Problem.Kind.CORRUPT_LIFETIME);
    run(1198);
    assertThat(right.copiesOf(OTHER)).noneMatch(Lsp::isPurge);
    run(2);
    assertThat(List.of(left, right))
        .allSatisfy(peer ->
            assertThat(peer.copiesOf(OTHER).getLast())
                .matches(lsp ->
                    lsp.isPurge()
                        && lsp.tlvs()
                            .equals(List.of(new PurgeOrigin(a.id, null), Hostname.of("r1")))));
  }

  @Test
  void aLifetimePastMaxAgeIsKept() {
    left.send(OTHER, 1, 65535);
    run(5000);
    assertThat(right.copiesOf(OTHER)).noneMatch(Lsp::isPurge);
  }

  @ParameterizedTest
  @CsvSource({
    "24, 0, DROPPED_BAD_CHECKSUM",
    "28, 9, DROPPED_BAD_CHECKSUM",
    "7, 2, DROPPED_MAX_AREA_ADDRESSES",
    "3, 8, DROPPED_MALFORMED",
    "9, 200, DROPPED_MALFORMED"
  })
  void aBadPduIsCountedAndDropped(int at, int value, Counter counter) {
    byte[] bytes =
        Lsp.of(Header.DEFAULT, Level.L2, OTHER, 1, 1200, new LspFlags(3), Peer.BASICS).encode();
    bytes[at] = (byte) value;
    left.send(bytes);
    run(1);
    assertThat(a.count(counter)).isEqualTo(1);
    assertThat(a.lsp(Level.L2, OTHER)).isEmpty();
    assertThat(left.psnpEntries()).isEmpty();
  }

  @Test
  void anLspFromAStrangerIsDropped() {
    Port stranger = left.port.segment().attach(_ -> {});
    stranger.send(
        new Frame(
            MacAddress.ALL_IS,
            stranger.mac(),
            Lsp.of(Header.DEFAULT, Level.L2, OTHER, 1, 1200, new LspFlags(3), Peer.BASICS)
                .encode()));
    run(1);
    assertThat(a.count(Counter.DROPPED_NO_ADJACENCY)).isEqualTo(1);
  }

  @Test
  void aBadTlvCostsNeitherThePrefixAfterItNorTheFlooding() {
    Lsp lsp =
        left.originate(
            8,
            Peer.raw(242, "c0000201 00 ff"),
            Peer.raw(22, "00"),
            Peer.link(1, 10),
            Peer.raw(135, "0000000a 58 c63364 00"));
    run(1);
    assertThat(a.via("198.51.100.0/24")).containsExactly("e1");
    assertThat(right.copiesOf(lsp.id()).getFirst().encode(1200)).isEqualTo(lsp.encode());
  }

  @Test
  void anLspTooLargeForALinkIsReportedAndNotRetried() {
    left.port.segment().ports().forEach(port -> port.setMtu(9000));
    left.originate(50, Padding.filling(2000).toArray(Tlv[]::new));
    run(20);
    assertThat(a.lsp(Level.L2, OTHER)).isPresent();
    assertThat(a.count(Counter.LSPS_TOO_LARGE)).isEqualTo(1);
    assertThat(a.problems()).containsExactly(Problem.Kind.LSP_TOO_LARGE);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1200})
  void ourOwnLspComingBackNewerIsOvertaken(int lifetime) {
    left.send(OWN, 500, lifetime, Hostname.of("old"));
    run(0.1);
    assertThat(List.of(left, right))
        .allSatisfy(peer ->
            assertThat(peer.copiesOf(OWN).getLast())
                .matches(lsp -> lsp.sequence() == 501 && lsp.tlvs().contains(Hostname.of("r1"))));
  }

  @Test
  void anEqualCopyFromBeforeARestartThatWouldExpireEarlyIsReplaced() {
    Lsp own = a.own(Level.L2);
    left.sendCsnp(new LspEntry(100, OWN, own.sequence(), own.checksum()));
    run(0.1);
    assertThat(a.own(Level.L2).sequence()).isEqualTo(own.sequence() + 1);
  }

  @Test
  void aFragmentFromAnEarlierLifeIsPurged() {
    left.send(Peer.lspId(1, 4), 33, 1200, Peer.prefix("192.0.2.0/24", 1));
    run(1);
    assertThat(left.copiesOf(Peer.lspId(1, 4)))
        .extracting(Lsp::sequence, Lsp::isPurge)
        .containsExactly(tuple(34L, true));
  }

  @Test
  void atTheLastSequenceNumberTheRouterWaitsOutMaxAgeAndAMinute() {
    left.heard.clear();
    left.send(OWN, Lsp.MAX_SEQUENCE, 1200);
    run(100);
    a.addresses("lo", "192.0.2.1/32");
    run(1159);
    assertThat(left.copiesOf(OWN))
        .allMatch(lsp -> lsp.isPurge() && lsp.sequence() == Lsp.MAX_SEQUENCE);
    assertThat(a.problems()).containsExactly(Problem.Kind.SEQUENCE_EXHAUSTED);
    run(2);
    assertThat(left.copiesOf(OWN).getLast().sequence()).isEqualTo(1);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void aDistantTwinIsReportedAndFoughtSlowly() {
    Box middle = router();
    cable(a, middle);
    cable(middle, router(config -> config.net("49.0001.0000.0000.0001.00")));
    run(120);
    assertThat(a.problems()).contains(Problem.Kind.DUPLICATE_SYSTEM_ID);
    assertThat(a.own(Level.L2).sequence()).isLessThan(60);
  }

  @Test
  void theRouterIsNotInStepWhileItAwaitsLspsThatItHasAskedFor() {
    left.originate(8, Peer.link(1, 10));
    right.originate(9, Peer.link(1, 10));
    right.sendCsnp();
    left.sendCsnp(new LspEntry(1000, OTHER, 1, 0x1234));
    run(4);
    assertThat(a.events(Event.InStep.class)).isEmpty();
    left.originate(50);
    run(2);
    assertThat(a.events(Event.InStep.class)).hasSize(1);
  }

  @Test
  void aCableComparesDatabasesForEverAndAtLeastOnceAMinute() {
    Peer peer = peer(router(), 9);
    run(3600);
    for (int minute = 0; minute < 5; minute++) {
      peer.heard.clear();
      run(60);
      assertThat(peer.heard(Csnp.class)).hasSizeBetween(1, 2);
    }
  }

  @Test
  void aNeighbourWhoseOwnLspGoesBackwardsIsSoonToldOfTheWholeDatabase() {
    Peer peer = peer(router(), 9);
    peer.send(Peer.lspId(9, 0), 40, 1200);
    run(400);
    peer.heard.clear();
    peer.send(Peer.lspId(9, 0), 1, 1200);
    run(0.5);
    assertThat(peer.heard(Csnp.class)).singleElement().matches(csnp -> csnp.entries().size() == 2);
  }

  @Test
  void aWithdrawnFragmentIsPurgedWithAHigherSequenceNumber() {
    Box a = router();
    Peer peer = peer(a, 9);
    a.addresses("lo", hosts(400));
    run(2);
    long live = peer.copiesOf(a.id.node().fragment(1)).getLast().sequence();
    a.addresses("lo", a.loopback);
    run(2);
    assertThat(peer.copiesOf(a.id.node().fragment(1)).getLast())
        .matches(lsp -> lsp.isPurge() && lsp.sequence() == live + 1);
  }

  @Test
  void anLspThatWasTooLargeIsSentWhenTheMtuIsRaised() {
    Box a = router();
    Peer source = peer(a, 8);
    Peer far = peer(a, 9);
    List.of(a.router.port("e1"), source.port, far.port).forEach(port -> port.setMtu(9000));
    source.send(Peer.lspId(50, 0), 1, 1200, Padding.filling(3000).toArray(Tlv[]::new));
    run(300);
    assertThat(far.copiesOf(Peer.lspId(50, 0))).isEmpty();
    assertThat(a.problems()).containsExactly(Problem.Kind.LSP_TOO_LARGE);
    a.router.port("e2").setMtu(9000);
    run(1);
    assertThat(far.copiesOf(Peer.lspId(50, 0))).hasSize(1);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void anLspWhoseDamagedLengthHidesItsFinalZeroIsDropped() {
    Box a = router();
    Peer peer = peer(a, 9);
    byte[] lsp =
        Lsp.of(
                Header.DEFAULT,
                Level.L2,
                Peer.lspId(9, 1),
                1,
                1200,
                LspFlags.of(Levels.BOTH),
                List.of(Peer.link(1, 1), Peer.link(2, 1)))
            .encode();
    lsp[9]--;
    peer.send(lsp);
    run(1);
    assertThat(a.lsp(Level.L2, Peer.lspId(9, 1))).isEmpty();
    assertThat(a.count(Counter.DROPPED_MALFORMED)).isEqualTo(1);
  }

  /** RFC 1195 B.3. */
  @Test
  void aPsnpListsItsEntriesInOrder() {
    Peer peer = peer(router(), 9);
    run(3);
    peer.heard.clear();
    List.of(30, 20, 25).forEach(peer::originate);
    run(3);
    assertThat(peer.psnpEntries())
        .extracting(LspEntry::id)
        .containsExactly(Peer.lspId(20, 0), Peer.lspId(25, 0), Peer.lspId(30, 0));
  }
}
