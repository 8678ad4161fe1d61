package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.model.RouteExplanation;
import io.tyet.engine.model.RouteExplanation.Outcome;
import io.tyet.engine.model.RouteType;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreferenceTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";

  private final Box a = router(config -> config.levels(Levels.BOTH).metricStyle(MetricStyle.BOTH));

  /** RFC 5302 3.2, best first: level, TLV and the high bits of the metric. */
  private static final List<List<Integer>> ORDER =
      List.of(
          List.of(1, 130, 0),
          List.of(2, 128, 0),
          List.of(1, 128, 0x80),
          List.of(1, 130, 0x40),
          List.of(2, 130, 0x40),
          List.of(1, 130, 0xC0));

  RouteExplanation explanation() {
    return a.state().explain(IpPrefix.parse(FAR)).orElseThrow();
  }

  @Test
  void theSixTypesRankInOrderWhateverTheirMetrics() {
    List<Peer> peers = new ArrayList<>();
    for (List<Integer> type : ORDER) {
      Peer peer = peer(a, 10 + peers.size(), type.get(0) == 1 ? Level.L1 : Level.L2);
      peer.originate(
          10 + peers.size(),
          Peer.link(1, 1),
          Peer.narrowPrefix(
              type.get(1),
              HexFormat.of().toHexDigits(type.get(2) | (60 - 10 * peers.size()), 2) + "808080"));
      peers.add(peer);
    }
    for (int i = 0; i < peers.size(); i++) {
      run(1);
      assertThat(a.via(FAR)).containsExactly("e" + (i + 1));
      assertThat(explanation().candidates())
          .hasSize(6 - i)
          .filteredOn(each -> each.outcome() == Outcome.WORSE_TYPE)
          .hasSize(5 - i);
      peers.get(i).originate(10 + i, Peer.link(1, 1));
    }
  }

  @Test
  void internalAndExternalPrefixesWithInternalMetricsAreEqual() {
    peer(a, 8).originate(8, Peer.link(1, 1), Peer.narrowPrefix(128, "05808080"));
    peer(a, 9).originate(9, Peer.link(1, 1), Peer.narrowPrefix(130, "05808080"));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1", "e2");
    assertThat(explanation().rule()).contains("equal routes");
  }

  @Test
  void aWideEntryCountsAsItIsUnlessSomeRouterCanReadOnlyItsNarrowTwin() {
    peer(a, 8)
        .originate(8, Peer.link(1, 1), Peer.prefix(FAR, 1), Peer.narrowPrefix(130, "41808080"));
    peer(a, 9)
        .originate(9, Peer.link(1, 1), Peer.prefix(FAR, 50), Peer.narrowPrefix(128, "32808080"));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1");
    peer(a, 7).originate(7, Peer.narrowLink(1, "01808080"));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e2");
  }

  @Test
  void theNearerOfTwoOffersAtTheHighestMetricWins() {
    Box t = router();
    Box u = router();
    peer(t, 8).originate(8, Peer.link(t.number, 10), Peer.prefix(FAR, 0xFE000000L));
    peer(u, 9).originate(9, Peer.link(u.number, 10), Peer.prefix(FAR, 0xFE000000L));
    cable(t, u);
    run(3);
    assertThat(t.via(FAR)).containsExactly("e1");
    assertThat(u.via(FAR)).containsExactly("e1");
    assertThat(t.metric(FAR)).isEqualTo(0xFE000000L);
  }

  @Test
  void theLowerExternalMetricWinsAndThenTheNearerRouter() {
    Peer near = peer(a, 8);
    peer(a, 9).originate(9, Peer.link(1, 1), Peer.narrowPrefix(130, "45808080"));
    a.reload("e2", settings -> settings.metric(60));
    near.originate(8, Peer.link(1, 1), Peer.narrowPrefix(130, "46808080"));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e2");
    assertThat(a.route(FAR).orElseThrow())
        .matches(route -> route.type() == RouteType.LEVEL_2_EXTERNAL_METRIC && route.metric() == 5);
    near.originate(8, Peer.link(1, 1), Peer.narrowPrefix(130, "45808080"));
    run(1);
    assertThat(a.via(FAR)).containsExactly("e1");
    assertThat(explanation().rule()).contains("nearer advertiser");
  }

  @ParameterizedTest
  @ValueSource(strings = {FAR, "2001:db8::/32"})
  void theDownBitMeansNothingAtLevel2(String prefix) {
    peer(a, 8).originate(8, Peer.link(1, 1), Peer.prefix(prefix, 2000));
    peer(a, 9).originate(9, Peer.link(1, 1), Peer.prefix(prefix, 100, true));
    run(1);
    assertThat(a.via(prefix)).containsExactly("e2");
  }

  @Test
  void anAddressIsExplainedByItsLongestMatchWithUnreachableOffersToo() {
    Peer peer = peer(a, 8);
    peer.originate(8, Peer.link(1, 1), Peer.prefix(FAR, 7), Peer.prefix("192.0.0.0/16", 1));
    peer.originate(50, Peer.prefix(FAR, 1));
    run(1);
    assertThat(a.state().explain(IpPrefix.parse("192.0.2.9/32")).orElseThrow().candidates())
        .extracting(
            each -> each.advertiser().value(),
            RouteExplanation.Candidate::distance,
            RouteExplanation.Candidate::outcome)
        .containsExactly(tuple(8L, 10L, Outcome.CHOSEN), tuple(50L, null, Outcome.UNREACHABLE));
  }
}
