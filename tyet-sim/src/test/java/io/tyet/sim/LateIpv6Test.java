package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.MetricStyle;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Duplicate address detection gives a link its IPv6 addresses a second or two after it is up. */
class LateIpv6Test extends Scenario {
  private final Box a = router();
  private final Box b = router();
  private final Box c = router();

  @ParameterizedTest
  @CsvSource({
    "POINT_TO_POINT, WIDE, true",
    "POINT_TO_POINT, WIDE, false",
    "POINT_TO_POINT, BOTH, true",
    "BROADCAST, WIDE, true",
    "BROADCAST, WIDE, false"
  })
  void trafficKeepsToItsDetourUntilBothEndsHaveAnAddress(
      CircuitType type, MetricStyle style, boolean aFirst) {
    boxes.forEach(box -> box.reload(config -> config.metricStyle(style)));
    Segment link = segment(settings -> settings.type(type), a, b);
    cable(a, c, 10);
    cable(c, b, 50);
    link.setCarrier(false);
    List.of(a, b).forEach(box -> box.addresses("e1", ipv4(box)));
    run(10);
    link.setCarrier(true);
    for (Box box : aFirst ? List.of(a, b) : List.of(b, a)) {
      assertAllArrivesFor(1.5);
      assertThat(a.up()).hasSize(2);
      box.addresses("e1", ipv4(box), "fe80::" + box.number + "/64");
    }
    run(1);
    assertThat(c.via(b.loopback6)).containsExactly("e1");
    assertThat(c.metric(b.loopback)).isEqualTo(30);
  }

  @Test
  void aNewMemberOfALanIsReachedByItsDetourWhileTheOthersKeepTheLan() {
    Box d = router();
    Segment lan = segment(_ -> {}, a, b, d);
    a.reload("e1", settings -> settings.priority(100));
    cable(a, c, 10);
    cable(c, b, 50);
    b.router.port("e1").setUp(false);
    b.addresses("e1", ipv4(b));
    run(20);
    b.router.port("e1").setUp(true);
    assertAllArrivesFor(3);
    assertThat(lan.ports()).hasSize(b.up().size());
    assertThat(c.metric(d.loopback)).isEqualTo(30);
  }

  @Test
  void aLinkThatGetsNoAddressCarriesIpv4AtOnceAndSoonHasItsMetric() {
    cable(a, b);
    List.of(a, b).forEach(box -> box.addresses("e1", ipv4(box)));
    run(1);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    run(7);
    assertThat(a.metric(b.loopback)).isEqualTo(20);
  }

  private void assertAllArrivesFor(double seconds) {
    for (int i = 0; i < seconds * 100; i++) {
      run(0.01);
      for (Box from : boxes) {
        for (Box to : boxes) {
          assertThat(fates(from, to.loopback6))
              .as("%s to %s after %d0 ms", from, to, i)
              .containsExactly(Forwarding.Fate.DELIVERED);
        }
      }
    }
  }

  private static String ipv4(Box box) {
    return "172.16.1." + box.number + "/24";
  }
}
