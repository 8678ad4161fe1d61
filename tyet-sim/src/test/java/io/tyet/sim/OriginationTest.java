package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Overload;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OriginationTest extends Scenario {
  @Test
  void oneTo600PrefixesAllArriveInLspsThatFit() {
    Box a = router();
    Box b = router();
    cable(a, b);
    for (int count = 1; count <= 600; count++) {
      a.addresses("lo", hosts(count));
      run(1);
      assertThat(b.router.forwardingTable()).hasSize(count);
      assertThat(a.lsps(Level.L2)).allMatch(lsp -> lsp.length() <= 1492);
    }
  }

  @Test
  void aPrefixStaysInItsFragment() {
    Box a = router();
    Peer peer = peer(a, 9);
    String[] hosts = hosts(600);
    a.addresses("lo", hosts);
    run(1);
    peer.heard.clear();
    a.addresses(
        "lo", Stream.of(hosts).filter(host -> !host.equals(hosts[200])).toArray(String[]::new));
    run(1);
    assertThat(peer.heard(Lsp.class)).extracting(Lsp::id).containsExactly(Peer.lspId(1, 1));
  }

  @Test
  void emptiedFragmentsArePurgedOnceAndNeverReturn() {
    Box a = router();
    Box b = router();
    Segment link = cable(a, b);
    run(1);
    a.addresses("lo", hosts(700));
    run(2);
    assertThat(versions(b, Level.L2)).hasSize(5 + 1);
    List<Lsp> sent = record(link, Lsp.class);
    a.addresses("lo", hosts(1));
    run(61);
    assertThat(b.lsps(Level.L2)).hasSize(2);
    run(3000);
    assertThat(sent).filteredOn(lsp -> lsp.id().fragment() > 0).hasSize(4).allMatch(Lsp::isPurge);
    assertThat(b.state().hostnames()).containsEntry(a.id, "r1");
  }

  @Test
  void past256FragmentsAnAlarmIsRaisedAndAdjacenciesStillFit() {
    Box a = router(config -> config.lspMtu(512));
    Box b = router();
    a.addresses("lo", hosts(14_000));
    run(1);
    IntStream.range(0, 30).forEach(_ -> cable(a, b));
    run(5);
    assertThat(a.problems()).containsExactly(Problem.Kind.LSP_SPACE_FULL);
    assertThat(versions(b, Level.L2)).hasSize(256 + 1);
    assertThat(
            Tlvs.entries(a.own(Level.L2).tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries))
        .hasSize(30);
    String[] kept = Arrays.copyOfRange(hosts(14_000), 4_000, 14_000);
    a.addresses("lo", kept);
    run(5);
    assertThat(a.problems()).isEmpty();
    assertThat(b.router.forwardingTable()).hasSize(kept.length);
  }

  @Test
  void lspsAreRefreshedBeforeTheyExpireAndThatRunsNoSpf() {
    Box a = router();
    Box b = router();
    lan(a, b);
    run(10);
    long calculations = b.count(Counter.ROUTE_CALCULATIONS);
    long sequence = a.own(Level.L2).sequence();
    run(9000);
    assertThat(a.own(Level.L2).sequence() - sequence).isBetween(10L, 13L);
    assertThat(b.count(Counter.ROUTE_CALCULATIONS)).isEqualTo(calculations);
  }

  @Test
  void aChangeGoesOutAtOnceAndChurnIsHeldBack() {
    Box a = router();
    Peer peer = peer(a, 9);
    run(5);
    peer.heard.clear();
    a.addresses("lo", hosts(1));
    run(0.001);
    assertThat(peer.heard(Lsp.class)).hasSize(1);
    for (int i = 2; i <= 100; i++) {
      a.addresses("lo", hosts(i));
      run(0.02);
    }
    run(0.3);
    assertThat(peer.heard(Lsp.class)).hasSizeLessThan(20);
    assertThat(prefixesIn(List.of(peer.heard(Lsp.class).getLast()), a.id)).hasSize(100 + 1);
  }

  @Test
  void theVeryFirstLspHasTheOverloadBitUntilItsTimeIsUp() {
    Box a = router(config -> config.overload(Overload.onStartup(Duration.ofMinutes(2))));
    run(0);
    assertThat(a.own(Level.L2)).matches(lsp -> lsp.sequence() == 1 && lsp.flags().overload());
    Peer peer = peer(a, 9);
    run(118);
    assertThat(peer.heard(Lsp.class)).isNotEmpty().allMatch(lsp -> lsp.flags().overload());
    run(2);
    assertThat(peer.heard(Lsp.class).getLast().flags().overload()).isFalse();
  }

  @Test
  void loopbackAndLinkLocalAddressesAreNeverAdvertised() {
    Box a = router();
    a.addresses("lo", "127.0.0.1/8", "::1/128", "fe80::1/64", "169.254.1.1/16", "192.0.2.9/24");
    run(1);
    assertThat(prefixesIn(a.lsps(Level.L2), a.id))
        .extracting(entry -> entry.prefix().toString())
        .containsExactly("192.0.2.0/24");
    assertThat(
            Tlvs.entries(
                a.own(Level.L2).tlvs(), InterfaceAddresses.class, InterfaceAddresses::addresses))
        .containsExactly(IpAddress.parse("192.0.2.9"));
  }

  @Test
  void ownPrefixesDisplaceLearnedOnesFromFullFragments() {
    Box a = router(config -> config.lspMtu(512).levels(Levels.BOTH));
    Box inner = router(Levels.L1, "49.0001");
    cable(a, inner);
    inner.addresses("lo", hosts(600));
    run(2);
    for (int count : List.of(5500, 5499, 5000)) {
      a.addresses(
          "lo",
          IntStream.rangeClosed(1, count)
              .mapToObj(i -> "fd00:1::" + i + "/128")
              .toArray(String[]::new));
      run(2);
    }
    assertThat(prefixesIn(a.lsps(Level.L2), a.id))
        .filteredOn(entry -> entry.prefix().length() == 128)
        .hasSize(5000);
  }
}
