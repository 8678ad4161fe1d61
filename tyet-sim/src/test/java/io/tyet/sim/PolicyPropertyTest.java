package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.Summary;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random networks of several areas, in which every router has its own random policies. */
class PolicyPropertyTest extends RandomNetwork {
  private static final List<String> EXTERNALS =
      List.of("198.18.1.0/24", "198.18.2.0/24", "198.18.0.0/16", "2001:db8:1::/48");
  private static final List<String> SUMMARIES =
      List.of(
          "10.0.0.0/29",
          "10.0.0.0/8",
          "198.18.0.0/16",
          "198.0.0.0/8",
          "fd00::/64",
          "2001:db8::/32");
  private static final List<String> PROBES =
      List.of(
          "198.18.1.1",
          "198.18.2.1",
          "198.18.9.9",
          "198.1.1.1",
          "10.0.0.99",
          "192.0.2.1",
          "203.0.113.1",
          "2001:db8:1::1",
          "2001:db8:2::1");

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tyet.seeds", 50));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noPacketLoopsAndAWithdrawnPrefixLeavesNoTrace(int seed) {
    build(seed);
    MetricStyle style = any(List.of(MetricStyle.values()));
    boxes.forEach(box -> randomPolicies(box, style));
    for (int change = 0; change < 4; change++) {
      run(15);
      assertNoLoop(seed);
      disturb();
      randomPolicies(any(boxes), style);
    }
    boxes.forEach(box -> box.router.setForeignRoutes(List.of()));
    run(15);
    assertNoLoop(seed);
    for (Box box : running()) {
      assertThat(box.router.forwardingTable().keySet())
          .as("seed %d, router %d", seed, box.number)
          .noneMatch(key -> key.prefix().toString().matches("198\\..*|2001:.*"));
    }
  }

  private void assertNoLoop(int seed) {
    List<IpAddress> probes =
        Stream.concat(
                PROBES.stream().map(IpAddress::parse),
                boxes.stream()
                    .flatMap(box -> Stream.of(box.loopback, box.loopback6))
                    .map(prefix -> IpPrefix.parse(prefix).address()))
            .toList();
    for (Box box : running()) {
      for (IpAddress probe : probes) {
        for (int tos : new int[] {0, 0x10}) {
          assertThat(new Forwarding(boxes).fates(box, probe, tos))
              .as(() ->
                  "seed "
                      + seed
                      + ", from "
                      + box.number
                      + " to "
                      + probe
                      + ", TOS "
                      + tos
                      + routesTo(probe))
              .doesNotContain(Forwarding.Fate.LOOPED);
        }
      }
    }
  }

  private String routesTo(IpAddress probe) {
    return running().stream()
        .flatMap(box ->
            box.state().routes().stream()
                .filter(route -> route.prefix().contains(probe))
                .map(route ->
                    "\n"
                        + box.number
                        + " "
                        + box.router.config().levels()
                        + " "
                        + route.prefix()
                        + " "
                        + route.kind()
                        + " "
                        + route.type()
                        + " "
                        + route.metric()
                        + " "
                        + route.nextHops().list().stream()
                            .map(hop -> hop.neighbor().value())
                            .toList()))
        .collect(Collectors.joining());
  }

  private void randomPolicies(Box box, MetricStyle style) {
    Levels levels = box.router.config().levels();
    box.interfaces.forEach((name, settings) ->
        settings.tosMetrics(
            name.equals("lo") || random.nextInt(4) == 0
                ? TosMetrics.NONE
                : TosMetrics.of(Set.of(MetricKind.DELAY), 1 + random.nextInt(9))));
    box.reload(config -> {
      config
          .metricStyle(style)
          .redistributions(List.of(statics(Levels.BOTH, setting(attributes(style)))));
      config.summaries(
          levels.list().stream()
              .flatMap(into ->
                  some(SUMMARIES).stream()
                      .map(prefix ->
                          new Summary(
                              IpPrefix.parse(prefix), into, random.nextBoolean() ? null : 5L, 0)))
              .toList());
      config.defaultRoute(
          random.nextInt(6) > 0
              ? null
              : new DefaultRoute(
                  true,
                  254,
                  random.nextBoolean() ? Levels.BOTH : Levels.of(any(levels.list())),
                  Set.of(Family.values()),
                  attributes(style)));
      if (levels == Levels.BOTH) {
        config.leakUp(policy(style)).leakDown(policy(style));
      }
    });
    box.router.setForeignRoutes(some(EXTERNALS).stream().map(Scenario::staticRoute).toList());
  }

  private Policy policy(MetricStyle style) {
    return any(
        List.of(
            Policy.ALL,
            Policy.NONE,
            setting(attributes(style)),
            new Policy(
                List.of(
                    rule("198.0.0.0/8", 24, 32, false, RouteAttributes.UNCHANGED),
                    Policy.ALL.rules().getFirst()))));
  }

  private RouteAttributes attributes(MetricStyle style) {
    return new RouteAttributes(
        random.nextBoolean() ? null : (long) random.nextInt(40),
        (style.hasNarrow() && random.nextInt(3) == 0) ? true : null,
        style.hasWide() && random.nextBoolean() ? 7L : null);
  }

  private List<String> some(List<String> all) {
    return all.stream().filter(_ -> random.nextInt(5) == 0).toList();
  }
}
