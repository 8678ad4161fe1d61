package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Counter;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How a level 1 router leaves its area. */
class ExitsTest extends Scenario {
  private static final int ATTACHED = 0x08;

  @Test
  void theAttachedBitCountsWhateverTheIsType() {
    Box inside = router(Levels.L1, "49.0001");
    peer(inside, 9, Level.L1)
        .originate(Peer.lspId(9, 0), new LspFlags(ATTACHED | 1), Peer.link(1, 1));
    run(1);
    assertThat(inside.via("0.0.0.0/0")).containsExactly("e1");
  }

  @Test
  void theHeadersBitServesATopologyOnlyWhileNoRouterSetsItsOwn() {
    Box inside = router(Levels.L1, "49.0001");
    inside.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST))));
    Peer near = peer(inside, 8, Level.L1);
    Peer far = peer(inside, 9, Level.L1);
    inside.reload("e2", link -> link.metric(50));
    Tlv member = Peer.raw(229, "0000 0002");
    Tlv link = Peer.raw(222, "0002 000000000001 00 000001 00");
    for (Peer each : List.of(near, far)) {
      each.helloTlvs = Stream.concat(Peer.BASICS.stream(), Stream.of(member)).toList();
    }
    near.originate(Peer.lspId(8, 0), new LspFlags(ATTACHED | 3), member, Peer.link(1, 1), link);
    run(3);
    assertThat(inside.via("::/0")).containsExactly("e1");
    far.originate(9, Peer.raw(229, "0000 4002"), Peer.link(1, 1), link);
    run(2);
    assertThat(inside.via("::/0")).containsExactly("e2");
    assertThat(inside.via("0.0.0.0/0")).containsExactly("e1");
  }

  @Test
  void twoBordersWithNoIpv6BackboneDoNotSendEachOtherItsTraffic() {
    Box left = router(Levels.BOTH, "49.0001");
    Box right = router(Levels.BOTH, "49.0001");
    Box outside = router(Levels.L2, "49.0002");
    cable(left, right);
    cable(left, outside);
    cable(right, outside);
    Stream.of(left, right)
        .forEach(box ->
            box.reload(
                config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    run(10);
    assertThat(fates(left, "2001:db8::/32")).containsExactly(Forwarding.Fate.DROPPED);
  }

  @ParameterizedTest
  @EnumSource(MetricStyle.class)
  void aBorderWithHighMetricsDrawsOnlyTrafficThatHasNoOtherWay(MetricStyle style) {
    Box inside = router(Levels.L1, "49.0001");
    Box near = router(Levels.BOTH, "49.0001");
    Box far = router(Levels.BOTH, "49.0001");
    Box outside = router(Levels.L2, "49.0002");
    cable(inside, near, 1);
    cable(inside, far, 20);
    cable(outside, near, 1);
    Segment other = cable(outside, far, 20);
    boxes.forEach(box -> box.reload(config -> config.metricStyle(style)));
    Stream.of(near, far)
        .forEach(box ->
            box.reload(config ->
                config.summaries(
                    List.of(new Summary(IpPrefix.parse("10.0.0.0/30"), Level.L2, 5L, 0)))));
    near.reload(config -> config.leakDown(Policy.ALL));
    Overload high = new Overload(true, Duration.ZERO, Overload.Method.HIGH_METRIC);
    near.reload(config -> config.overload(high));
    run(10);
    assertThat(inside.via("0.0.0.0/0")).containsExactly("e2");
    assertThat(inside.via(outside.loopback)).isEmpty();
    assertThat(outside.via("10.0.0.0/30")).containsExactly("e2");

    far.reload(config -> config.overload(high));
    run(10);
    long issued = near.count(Counter.LSPS_ORIGINATED) + far.count(Counter.LSPS_ORIGINATED);
    run(20);
    assertThat(near.count(Counter.LSPS_ORIGINATED) + far.count(Counter.LSPS_ORIGINATED))
        .isEqualTo(issued);
    assertThat(fates(inside, outside.loopback)).containsExactly(Forwarding.Fate.DELIVERED);

    far.reload(config -> config.overload(Overload.NEVER));
    other.setCarrier(false);
    run(10);
    assertThat(inside.via("0.0.0.0/0")).containsExactly("e1");
    assertThat(fates(outside, inside.loopback)).containsExactly(Forwarding.Fate.DELIVERED);
  }
}
