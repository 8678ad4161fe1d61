package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.Route;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TypeOfServiceTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";
  private static final int LOW_DELAY = 0x10;
  private static final int RELIABLE = 0x04;

  Segment cable(Box a, Box b, int metric, Map<MetricKind, Integer> tos) {
    return segment(
        settings ->
            settings
                .type(CircuitType.POINT_TO_POINT)
                .metric(metric)
                .tosMetrics(new TosMetrics(tos)),
        a,
        b);
  }

  @ParameterizedTest
  @EnumSource(MetricStyle.class)
  void eachMetricHasItsOwnPathAndExpenseHasNoTypeOfService(MetricStyle style) {
    Box a = router(config -> config.metricStyle(style));
    Box b = router(config -> config.metricStyle(style));
    cable(a, b, 10, Map.of(MetricKind.DELAY, 50, MetricKind.EXPENSE, 1));
    Segment fast = cable(a, b, 20, Map.of(MetricKind.DELAY, 5));
    segment(
        settings -> settings.metric(30).tosMetrics(new TosMetrics(Map.of(MetricKind.ERROR, 2))),
        a,
        b);
    run(2);
    assertThat(
            List.of(a.via(b.loopback), a.via(b.loopback, LOW_DELAY), a.via(b.loopback, RELIABLE)))
        .containsExactly(List.of("e1"), List.of("e2"), List.of("e3"));
    assertThat(a.router.forwardingTable()).hasSize(4);
    assertThat(a.state().routes())
        .filteredOn(route -> route.kind() == MetricKind.EXPENSE)
        .extracting(Route::metric)
        .containsExactly(11L);
    assertThat(a.hex(Level.L2, 2).getFirst())
        .contains("0a32018000000000000200", "1405808000000000000200");
    fast.setCarrier(false);
    run(1);
    assertThat(a.via(b.loopback, LOW_DELAY)).containsExactly("e1");
    a.reload(_ -> a.interfaces.values().forEach(settings -> settings.tosMetrics(TosMetrics.NONE)));
    run(1);
    assertThat(a.router.forwardingTable().keySet()).allMatch(key -> key.tos() == 0);
  }

  @Test
  void withNoWholePathThatHasTheMetricTheDefaultOneIsUsed() {
    Box a = router();
    Box b = router();
    Box c = router();
    cable(a, b, 10, Map.of(MetricKind.DELAY, 5));
    cable(b, c);
    run(2);
    assertThat(a.via(b.loopback, LOW_DELAY)).containsExactly("e1");
    assertThat(a.via(c.loopback, LOW_DELAY)).isEmpty();
    assertThat(a.via(c.loopback)).containsExactly("e1");
  }

  @Test
  void aRouterWithoutTheSettingIgnoresOthersMetrics() {
    Box a = router(config -> config.metricStyle(MetricStyle.NARROW));
    peer(a, 9).originate(9, Peer.narrowLink(1, "01010101"), Peer.narrowPrefix(128, "01010101"));
    run(1);
    assertThat(a.router.forwardingTable()).hasSize(1);
  }

  @Test
  void metricsAndAttachmentCrossLevelsAndALevel1RouteWithoutThemStillWins() {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box outer = router(Levels.L2, "49.0002");
    Box plain = router(Levels.L1, "49.0001");
    cable(inner, border, 10, Map.of(MetricKind.DELAY, 3));
    cable(border, outer, 10, Map.of(MetricKind.DELAY, 4));
    cable(border, plain);
    List.of(outer, plain).forEach(box -> box.addresses("lo", box.loopback, "192.0.2.1/24"));
    run(3);
    assertThat(border.own(Level.L1).flags().bits() & 0x78).isEqualTo(0x18);
    assertThat(inner.via("0.0.0.0/0", LOW_DELAY)).containsExactly("e1");
    assertThat(outer.state().routes())
        .filteredOn(route ->
            route.kind() == MetricKind.DELAY && route.prefix().toString().equals(inner.loopback))
        .extracting(Route::metric)
        .containsExactly(4L + 3 + 10);
    assertThat(outer.via(plain.loopback, LOW_DELAY)).isEmpty();
    assertThat(border.via(FAR)).containsExactly("e3");
    assertThat(border.via(FAR, LOW_DELAY)).isEmpty();
  }

  @Test
  void aLanHasAMetricThatItsDisLacks() {
    Box a = router();
    Box b = router();
    segment(settings -> settings.tosMetrics(TosMetrics.of(Set.of(MetricKind.DELAY), 5)), a, b);
    router().join(a.router.port("e1").segment(), 1, _ -> {});
    run(3);
    assertThat(a.via(b.loopback, LOW_DELAY)).containsExactly("e1");
  }

  /** RFC 1195 3.10.2: a route that has the metric is better than a summary, which has none. */
  @Test
  void aSummaryDoesNotDropWhatAnotherRouteCarriesByItsMetric() {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    Box owner = router(Levels.L2, "49.0002");
    cable(inner, border);
    cable(border, owner, 10, Map.of(MetricKind.DELAY, 5));
    inner.addresses("lo", "192.0.2.200/32");
    owner.addresses("lo", "192.0.2.1/24");
    border.reload(
        config -> config.summaries(List.of(new Summary(IpPrefix.parse(FAR), Level.L2, 1L, 0))));
    run(10);
    assertThat(border.hops(FAR)).isEmpty();
    assertThat(border.via(FAR, LOW_DELAY)).containsExactly("e2");
  }
}
