package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.MetricStyle;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NarrowMetricsTest extends Scenario {
  private static final String FAR = "192.0.2.0/24";

  @ParameterizedTest
  @CsvSource({
    "NARROW, 003f80808000000000000900, ",
    "WIDE, , 0000000000090000006400",
    "BOTH, 003f80808000000000000900, 0000000000090000003f00"
  })
  void eachStyleSendsItsTlvsAndNarrowMetricsStopAt63(
      MetricStyle style, String narrow, String wide) {
    Box a = router(config -> config.metricStyle(style));
    peer(a, 9);
    a.reload("e1", settings -> settings.metric(100));
    run(1);
    assertThat(a.hex(Level.L2, 2)).isEqualTo(Stream.ofNullable(narrow).toList());
    assertThat(a.hex(Level.L2, 22)).isEqualTo(Stream.ofNullable(wide).toList());
    assertThat(a.hex(Level.L2, 128).toString().contains("3f808080ac100100ffffff00"))
        .isEqualTo(narrow != null);
    assertThat(a.hex(Level.L2, 135).isEmpty()).isEqualTo(wide == null);
    assertThat(a.hex(Level.L2, 236)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"NARROW, 37", "WIDE, 35", "BOTH, 22"})
  void eachStyleReadsItsOwnTlvsAndBothTakesTheLower(MetricStyle style, long metric) {
    Box a = router(config -> config.metricStyle(style));
    Peer peer = peer(a, 9);
    peer.originate(
        9,
        Peer.link(1, 1),
        Peer.narrowLink(1, "01808080"),
        Peer.link(50, 5),
        Peer.narrowLink(50, "14808080"));
    peer.originate(
        50,
        Peer.link(9, 1),
        Peer.narrowLink(9, "01808080"),
        Peer.prefix(FAR, 20),
        Peer.narrowPrefix(128, "07808080"));
    run(1);
    assertThat(a.metric(FAR)).isEqualTo(metric);
  }

  @ParameterizedTest
  @CsvSource({"NARROW, 05, true", "NARROW, 06, false", "BOTH, 06, true"})
  void withNarrowMetricsAloneAPathOver1023IsUnused(MetricStyle style, String last, boolean used) {
    Box a = router(config -> config.metricStyle(style));
    Peer peer = peer(a, 100);
    for (int system = 100; system <= 116; system++) {
      peer.originate(
          system,
          Peer.narrowLink(system == 100 ? 1 : system - 1, "3f808080"),
          system < 116
              ? Peer.narrowLink(system + 1, "3f808080")
              : Peer.narrowPrefix(128, last + "808080"));
    }
    run(1);
    assertThat(a.route(FAR).isPresent()).as("10 + 16 * 63 + " + last).isEqualTo(used);
  }

  @Test
  void anInternalPrefixWithAnExternalMetricOrAMaskWithHolesIsIgnored() {
    Box a = router(config -> config.metricStyle(MetricStyle.NARROW));
    peer(a, 9)
        .originate(
            9,
            Peer.narrowLink(1, "01808080"),
            Peer.raw(
                128,
                "41808080 c0000200 ffffff00  01808080 c6336400 ff00ff00  01808080 cb007100 ffffff00"));
    run(1);
    assertThat(a.state().routes())
        .extracting(route -> route.prefix().toString())
        .containsExactly("203.0.113.0/24");
  }

  @Test
  void aNetworkMigratesFromNarrowToWideWithoutAMomentsLoss() {
    IntStream.range(0, 5).forEach(_ -> router(config -> config.metricStyle(MetricStyle.NARROW)));
    IntStream.range(0, 4).forEach(i -> cable(boxes.get(i), boxes.get(i + 1), 10 + i));
    lan(boxes.getFirst(), boxes.getLast());
    run(5);
    Forwarding forwarding = new Forwarding(boxes);
    for (MetricStyle style : List.of(MetricStyle.BOTH, MetricStyle.WIDE)) {
      for (Box box : boxes) {
        box.reload(config -> config.metricStyle(style));
        assertThat(
                network.runUntil(
                    () ->
                        boxes.stream()
                            .anyMatch(from ->
                                boxes.stream()
                                    .anyMatch(to ->
                                        !forwarding
                                            .fates(from, IpPrefix.parse(to.loopback).address(), 0)
                                            .equals(Set.of(Forwarding.Fate.DELIVERED)))),
                    Duration.ofSeconds(2)))
            .isFalse();
      }
    }
    assertThat(boxes.getFirst().hex(Level.L2, 128)).isEmpty();
  }

  @Test
  void theStaleLspOfANarrowRouterThatHasLeftDecidesNothing() {
    restartWith(1);
    Box t = router(config -> config.metricStyle(MetricStyle.BOTH));
    Segment toNarrow = cable(t, router(config -> config.metricStyle(MetricStyle.NARROW)));
    peer(t, 8)
        .originate(
            8, Peer.link(1, 1), Peer.prefix("192.0.2.0/24", 1), Peer.narrowPrefix(130, "41808080"));
    peer(t, 9).originate(9, Peer.link(1, 1), Peer.prefix("192.0.2.0/24", 50));
    run(2);
    assertThat(t.via("192.0.2.0/24")).containsExactly("e3");
    toNarrow.setCarrier(false);
    run(2);
    assertThat(t.via("192.0.2.0/24")).containsExactly("e2");
  }
}
