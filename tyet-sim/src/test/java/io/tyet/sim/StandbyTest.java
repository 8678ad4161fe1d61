package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Redistributed kernel routes that lose to IS-IS's own, as floating static routes do. */
class StandbyTest extends Scenario {
  private static final String P = "192.0.2.0/24";

  Box redistributor(Levels levels) {
    Box box = router(levels, "49.0001");
    box.reload(config -> config.redistributions(List.of(statics(Levels.BOTH, Policy.ALL))));
    return box;
  }

  static void standBy(Box box, String prefix) {
    box.router.setForeignRoutes(List.of(), List.of(staticRoute(prefix)));
  }

  @Test
  void oneIsAdvertisedOnlyWhileIsIsHasNoRoute() {
    Box t = redistributor(Levels.BOTH);
    Box primary = redistributor(Levels.L2);
    cable(t, primary);
    for (int round = 0; round < 2; round++) {
      primary.router.setForeignRoutes(List.of(staticRoute(P)));
      standBy(t, P);
      run(5);
      assertThat(t.via(P)).containsExactly("e1");
      assertThat(t.advertised(Level.L2, P)).isEmpty();
      primary.router.setForeignRoutes(List.of());
      run(0.1);
      assertThat(t.via(P)).isEmpty();
      assertThat(primary.via(P)).containsExactly("e1");
    }
  }

  @Test
  void aDefaultRouteStandsByTheSameWay() {
    Box t =
        router(config ->
            config.defaultRoute(
                new DefaultRoute(
                    false, 254, Levels.BOTH, Set.of(Family.IPV4), RouteAttributes.UNCHANGED)));
    Peer primary = peer(t, 9);
    primary.originate(9, Peer.link(1, 1), Peer.prefix("0.0.0.0/0", 1));
    standBy(t, "0.0.0.0/0");
    run(5);
    assertThat(t.via("0.0.0.0/0")).containsExactly("e1");
    assertThat(t.advertised(Level.L2, "0.0.0.0/0")).isEmpty();
    primary.originate(9, Peer.link(1, 1));
    run(1);
    assertThat(t.advertised(Level.L2, "0.0.0.0/0")).hasSize(1);
  }

  @Test
  void ofSeveralThatTakeOverAtOnceOneRemains() {
    lan(redistributor(Levels.L2), redistributor(Levels.L2), redistributor(Levels.L2));
    run(10);
    boxes.forEach(box -> standBy(box, P));
    run(20);
    assertThat(boxes).filteredOn(box -> !box.advertised(Level.L2, P).isEmpty()).hasSize(1);
    assertThat(boxes).allMatch(box -> box.router.routesChangedAt() < network.now() - 10_000);
  }

  @Test
  void itGivesWayToABorderRoutersOwnRouteAtTheOtherLevel() {
    Box t = redistributor(Levels.BOTH);
    Box primary = router(Levels.BOTH, "49.0001");
    primary.reload(config -> config.redistributions(List.of(statics(Levels.L2, Policy.ALL))));
    cable(t, primary);
    standBy(t, P);
    run(10);
    primary.router.setForeignRoutes(List.of(staticRoute(P)));
    run(10);
    assertThat(t.via(P)).containsExactly("e1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itsOwnCopyFromTheOtherLevelDoesNotDisplaceIt(boolean disguised) {
    Box t = redistributor(Levels.BOTH);
    Box border = router(Levels.BOTH, "49.0001");
    border.reload(
        config -> config.leakUp(setting(new RouteAttributes(disguised ? 0L : null, null, null))));
    cable(t, border);
    standBy(t, P);
    run(20);
    assertThat(border.advertised(Level.L2, P)).hasSize(1);
    assertThat(t.advertised(Level.L1, P)).hasSize(1);
    assertThat(border.router.routesChangedAt()).isLessThan(10_000);
  }

  /** RFC 7794 2.1: a route without the R flag has not come from the other level. */
  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/24,WIDE",
    "192.0.2.0/24,BOTH",
    "2001:db8::/32,WIDE",
    "2001:db8::/32,NARROW"
  })
  void itGivesWayToABorderRoutersOwnRouteThatIsDearer(String prefix, MetricStyle style) {
    Box t = redistributor(Levels.BOTH);
    Box primary = levelTwoRedistributor(20);
    boxes.forEach(box -> box.reload(config -> config.metricStyle(style)));
    cable(t, primary);
    standBy(t, prefix);
    run(10);
    primary.router.setForeignRoutes(List.of(staticRoute(prefix)));
    run(1);
    assertThat(t.via(prefix)).containsExactly("e1");
    assertThat(t.advertised(Level.L1, prefix)).allMatch(entry -> entry.down());
  }

  @ParameterizedTest
  @ValueSource(strings = {P, "2001:db8::/32"})
  void aPrimaryThatHasFlappedIsNotTakenForACopy(String prefix) {
    Box t = redistributor(Levels.BOTH);
    Box primary = levelTwoRedistributor(0);
    cable(t, primary);
    standBy(t, prefix);
    run(10);
    primary.router.setForeignRoutes(List.of(staticRoute(prefix)));
    run(1);
    primary.router.setForeignRoutes(List.of());
    run(10);
    assertThat(primary.via(prefix)).containsExactly("e1");
    primary.router.setForeignRoutes(List.of(staticRoute(prefix)));
    run(1);
    assertThat(t.via(prefix)).containsExactly("e1");
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/24,WIDE",
    "192.0.2.0/24,BOTH",
    "192.0.2.0/24,NARROW",
    "2001:db8::/32,WIDE",
    "2001:db8::/32,NARROW"
  })
  void aPlainCopyDoesNotInterruptItEvenOnce(String prefix, MetricStyle style) {
    Box t = redistributor(Levels.BOTH);
    Box border = router(Levels.BOTH, "49.0001");
    boxes.forEach(box -> box.reload(config -> config.metricStyle(style)));
    cable(t, border);
    run(10);
    standBy(t, prefix);
    run(0.5);
    for (int i = 0; i < 100; i++) {
      assertThat(border.via(prefix)).containsExactly("e1");
      run(0.05);
    }
    assertThat(border.router.routesChangedAt()).isLessThan(10_200);
  }

  Box levelTwoRedistributor(long metric) {
    Box box = router(Levels.BOTH, "49.0001");
    Policy policy = setting(new RouteAttributes(metric, null, null));
    box.reload(config -> config.redistributions(List.of(statics(Levels.L2, policy))));
    return box;
  }
}
