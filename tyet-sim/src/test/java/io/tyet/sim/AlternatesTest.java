package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of RFC 5286 and RFC 8333. */
class AlternatesTest extends Scenario {
  private final Box s = router(config -> config.fastReroute(FastReroute.LFA));
  private final Box e = router();
  private final Box n = router();
  private final Box d = router();

  String standby(String prefix) {
    Route route = s.route(prefix).orElseThrow();
    NextHop hop = s.router.forwardingTable().get(new RouteKey(254, route.prefix())).standby();
    return (hop == null ? "none" : hop.interfaceName()) + " " + s.state().protections().get(route);
  }

  @ParameterizedTest
  @CsvSource({"3, e2 NODE", "16, e2 NODE", "17, none WOULD_LOOP", "30, none WOULD_LOOP"})
  void figure1(int fromNeighbourToDestination, String expected) {
    cable(s, e, 5);
    cable(s, n, 8);
    cable(e, d, 4);
    cable(n, d, fromNeighbourToDestination);
    run(5);
    assertThat(standby(d.loopback)).isEqualTo(expected);
    assertThat(standby(d.loopback6)).isEqualTo(expected);
  }

  @Test
  void anOverloadedNeighbourOrADrainedLinkIsNoAlternate() {
    cable(s, e, 5);
    cable(s, n, 8);
    cable(e, d, 4);
    cable(n, d, 3);
    n.router.maintain(state -> state.withOverload(true));
    run(5);
    assertThat(standby(d.loopback)).isEqualTo("none NEIGHBORS_EXCLUDED");
    n.router.maintain(state -> state.withOverload(false));
    s.router.maintain(state -> state.withDrain("e2", ReverseMetric.DRAIN));
    run(5);
    assertThat(standby(d.loopback)).isEqualTo("none NEIGHBORS_EXCLUDED");
  }

  @Test
  void eachTopologyHasItsOwnAlternates() {
    cable(s, e, 5);
    cable(s, n, 8);
    cable(e, d, 4);
    cable(n, d, 3);
    boxes.forEach(box ->
        box.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    n.reload("e2", link -> link.topologyMetrics(Map.of(Topology.IPV6_UNICAST, 30)));
    run(5);
    assertThat(List.of(standby(d.loopback), standby(d.loopback6)))
        .containsExactly("e2 NODE", "none WOULD_LOOP");
  }

  @Test
  void theWayOutOfAnAreaIsProtectedByAnotherBorderRouter() {
    s.reload(config -> config.levels(Levels.L1));
    List.of(e, n).forEach(box -> box.reload(config -> config.levels(Levels.BOTH)));
    d.reload(config -> config.net("49.0002." + d.id + ".00"));
    cable(s, e, 5);
    cable(s, n, 50);
    cable(e, d);
    cable(n, d);
    run(5);
    assertThat(standby("0.0.0.0/0")).isEqualTo("e2 NODE");
  }

  /** RFC 5286 figure 5, where the new best neighbour is slow and still sends the traffic back. */
  @ParameterizedTest
  @CsvSource({"0, true", "1000, false"})
  void aLocalDelayKeepsTrafficOnTheStandbyUntilOthersHaveConverged(int delay, boolean loops) {
    Box slow =
        router(
            config -> config.spfDelay(SpfDelay.builder().initial(Duration.ofMillis(300)).build()));
    s.reload(config -> config.microloopDelay(Duration.ofMillis(delay)));
    Segment primary = cable(s, e, 1);
    cable(s, n, 10);
    cable(s, slow, 1);
    cable(e, d, 1);
    cable(n, d, 10);
    cable(slow, d, 10);
    run(5);
    primary.setCarrier(false);
    Set<Forwarding.Fate> seen = new HashSet<>();
    for (int i = 0; i < 1500; i++) {
      seen.addAll(fates(s, d.loopback));
      run(0.001);
    }
    assertThat(seen)
        .isEqualTo(
            loops
                ? Set.of(Forwarding.Fate.DELIVERED, Forwarding.Fate.LOOPED)
                : Set.of(Forwarding.Fate.DELIVERED));
    assertThat(s.via(d.loopback)).containsExactly("e3");
  }

  @Test
  void anotherChangeEndsTheLocalDelay() {
    Box near = router();
    s.reload(config -> config.microloopDelay(Duration.ofSeconds(10)));
    Segment primary = cable(s, e, 1);
    cable(s, n, 10);
    cable(s, near, 1);
    cable(e, d, 1);
    Segment second = cable(n, d, 10);
    cable(near, d, 10);
    run(5);
    primary.setCarrier(false);
    run(2);
    assertThat(s.via(d.loopback)).containsExactly("e2");
    second.setCarrier(false);
    run(0.3);
    assertThat(s.via(d.loopback)).containsExactly("e3");
  }
}
