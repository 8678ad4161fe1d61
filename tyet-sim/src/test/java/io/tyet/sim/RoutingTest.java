package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.Overload;
import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";

  @Test
  void aOneWayLinkIsNotUsed() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 10), Peer.link(50, 10));
    peer.originate(50, Peer.prefix(FAR, 1));
    run(1);
    assertThat(a.via(FAR)).isEmpty();
    peer.originate(50, Peer.link(9, 99), Peer.prefix(FAR, 1));
    run(1);
    assertThat(a.metric(FAR)).isEqualTo(21);
    peer.originate(9, Peer.link(50, 10));
    run(1);
    assertThat(a.via(FAR)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "16777214, 1, 16777225",
    "16777215, 1, -1",
    "10, 4261412864, 4261412864",
    "10, 4261412865, -1"
  })
  void maximumMetricsAreAsRfc5305Says(int link, long prefix, long expected) {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 10), Peer.link(50, link));
    peer.originate(50, Peer.link(9, 10), Peer.prefix(FAR, prefix));
    run(1);
    assertThat(a.route(FAR).map(Route::metric).orElse(-1L)).isEqualTo(expected);
  }

  @Test
  void laterFragmentsCountOnlyWithFragmentZeroWhicheverComesFirst() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(
        Peer.lspId(9, 5), new LspFlags(3).withOverload(true), Peer.link(1, 10), Peer.link(50, 10));
    peer.originate(50, Peer.link(9, 10), Peer.prefix(FAR, 1));
    run(1);
    assertThat(a.via(FAR)).isEmpty();
    peer.originate(9);
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1");
    peer.send(Peer.lspId(9, 0), 1, 0);
    run(1);
    assertThat(a.via(FAR)).isEmpty();
  }

  @Test
  void anOverloadedRouterIsReachedButNotCrossed() {
    Box a = router();
    Box b = router(config -> config.overload(Overload.ALWAYS));
    Box c = router();
    cable(a, b);
    cable(b, c);
    cable(a, c, 100);
    run(2);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(a.via(c.loopback)).containsExactly("e2");
    assertThat(b.via(c.loopback)).containsExactly("e2");
  }

  @Test
  void trafficReturnsToTheCheapOfTwoParallelLinksAlone() {
    Box a = router();
    Box b = router();
    Segment cheap = cable(a, b, 10);
    cable(a, b, 50);
    run(2);
    cheap.setCarrier(false);
    run(0);
    assertThat(a.via(b.loopback)).containsExactly("e2");
    cheap.setCarrier(true);
    run(1);
    assertThat(a.via(b.loopback)).containsExactly("e1");
  }

  @Test
  void equalPathsAreSharedUpToTheLimit() {
    Box a = router();
    Box b = router();
    cable(a, b);
    lan(a, b);
    cable(a, b);
    run(2);
    assertThat(a.via(b.loopback6)).containsExactly("e1", "e2", "e3");
    a.reload(config -> config.maximumPaths(2));
    run(1);
    assertThat(a.via(b.loopback6)).containsExactly("e1", "e2");
  }

  @Test
  void aPrefixChangeRunsNoSpf() {
    Box a = router();
    Box b = router();
    cable(a, b);
    run(5);
    long runs = a.count(Counter.SPF_RUNS);
    b.addresses("lo", "192.0.2.1/24");
    run(0.002);
    assertThat(a.via(FAR)).containsExactly("e1");
    assertThat(a.count(Counter.SPF_RUNS)).isEqualTo(runs);
  }

  @ParameterizedTest
  @CsvSource({
    "203.0.113.1 172.16.1.7, 172.16.1.7, false",
    "203.0.113.1, 203.0.113.1, true",
    "0.0.0.0 fe80::7, fe80::7, false"
  })
  void theGatewayFollowsTheNeighboursAddresses(String addresses, String gateway, boolean onLink) {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 10), Peer.prefix(FAR, 1));
    run(1);
    peer.addresses = List.of(addresses.split(" "));
    run(2);
    assertThat(a.hops(FAR))
        .extracting(hop -> hop.gateway().toString(), NextHop::onLink)
        .containsExactly(tuple(gateway, onLink));
  }

  @Test
  void anUnnumberedLinkBorrowsTheLoopbackAddress() {
    Box a = router();
    Box b = router();
    cable(a, b);
    boxes.forEach(box -> box.addresses("e1"));
    run(1);
    assertThat(a.hops(b.loopback))
        .extracting(hop -> hop.gateway().toString(), NextHop::onLink)
        .containsExactly(tuple("10.0.0.2", true));
  }

  @Test
  void theAttachedBitAndDefaultRouteGoWithTheLastLevel2Link() {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box outer = router(Levels.BOTH, "49.0002");
    List<Lsp> inside = record(cable(inner, border), Lsp.class);
    Segment backbone = cable(border, outer);
    run(2);
    assertThat(inner.via("0.0.0.0/0")).containsExactly("e1");
    assertThat(inner.via("::/0")).containsExactly("e1");
    assertThat(inner.via(outer.loopback)).isEmpty();
    assertThat(outer.metric(inner.loopback6)).isEqualTo(30);
    assertThat(outer.via("0.0.0.0/0")).isEmpty();
    backbone.setCarrier(false);
    run(1);
    assertThat(border.own(Level.L1).flags().attached()).isFalse();
    assertThat(inner.via("0.0.0.0/0")).isEmpty();
    assertThat(inside).extracting(Lsp::level).containsOnly(Level.L1);
  }

  @Test
  void level2WithinOneAreaAttachesNobody() {
    Box a = router(Levels.BOTH, "49.0001");
    cable(a, router(Levels.BOTH, "49.0001"));
    run(2);
    assertThat(a.own(Level.L1).flags().attached()).isFalse();
  }

  @Test
  void aLevel1RouteBeatsACheaperLevel2OneWhichBeatsOneThatCameDown() {
    Box a = router(Levels.BOTH, "49.0001");
    Peer outer = peer(a, 8);
    Peer inner = peer(a, 9, Level.L1);
    outer.originate(8, Peer.link(1, 10), Peer.prefix(FAR, 50));
    inner.originate(9, Peer.link(1, 10), Peer.prefix(FAR, 90));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e2");
    inner.originate(9, Peer.link(1, 10), Peer.prefix(FAR, 1, true));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1");
    outer.originate(8, Peer.link(1, 10));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e2");
    assertThat(prefixesIn(a.lsps(Level.L2), a.id))
        .noneMatch(entry -> entry.prefix().toString().equals(FAR));
  }

  @Test
  void aWithdrawnRouteCanBeShownUntilTheCalculationThatRemovesIt() {
    Duration second = Duration.ofSeconds(1);
    Box a =
        router(config ->
            config.spfDelay(new SpfDelay(second, second, second, second, second.multipliedBy(2))));
    Peer peer = peer(a, 9);
    peer.originate(9, Peer.link(1, 1), Peer.prefix("192.0.2.0/24", 1));
    run(5);
    peer.originate(9, Peer.link(1, 1));
    run(0.5);
    assertThat(a.metric("192.0.2.0/24")).isEqualTo(11);
    assertThat(a.state().explain(IpPrefix.parse("192.0.2.0/24")).orElseThrow().candidates())
        .isEmpty();
    run(1);
    assertThat(a.route("192.0.2.0/24")).isEmpty();
  }
}
