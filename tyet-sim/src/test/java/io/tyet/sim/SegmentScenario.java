package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.model.NextHops;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.LabelRange;
import java.util.List;
import java.util.function.Consumer;

/**
 * Router N has the indexes N and 100 + N, the global block from 1000 x (15 + N), and the locator
 * fc00:0:N::/48.
 */
abstract class SegmentScenario extends Scenario {
  static MplsConfig.Builder mpls(Box box, PrefixSegment.LastHop lastHop) {
    int first = 1000 * (15 + box.number);
    return MplsConfig.builder()
        .globalBlock(new LabelRange(first, first + 999))
        .prefixes(
            List.of(
                PrefixSegment.builder(IpPrefix.parse(box.loopback), box.number)
                    .lastHop(lastHop)
                    .build(),
                PrefixSegment.builder(IpPrefix.parse(box.loopback6), 100 + box.number)
                    .lastHop(lastHop)
                    .build()));
  }

  static Locator.Builder locator(Box box, int algorithm) {
    return Locator.builder(IpPrefix.parse("fc00:%x:%x::/48".formatted(algorithm, box.number)))
        .algorithm(algorithm);
  }

  static Box withLabels(Box box) {
    return with(box, settings -> settings.mpls(mpls(box, PrefixSegment.LastHop.POP).build()));
  }

  static Box with(Box box, Consumer<SegmentRouting.Builder> change) {
    SegmentRouting.Builder settings = box.config().segmentRouting().toBuilder();
    change.accept(settings);
    box.reload(config -> config.segmentRouting(settings.build()));
    return box;
  }

  static IpAddress address(String prefix) {
    return IpPrefix.parse(prefix).address();
  }

  /** The labels on a route's first next hop. */
  static List<Integer> pushed(Box box, String prefix) {
    NextHops hops = box.route(prefix).orElseThrow().nextHops();
    return hops.segments(hops.list().getFirst()).labels();
  }

  /** The routers that a packet passes by its one path, on which it must arrive. */
  List<Box> path(Box from, Object... packet) {
    List<SegmentWalk.Trip> trips = new SegmentWalk(boxes, Port::isUp).from(from, packet);
    assertThat(trips).singleElement().matches(SegmentWalk.Trip::arrived, "arrived");
    return trips.getFirst().routers();
  }
}
