package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Summary;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Where the protocol cannot prevent a loss, a router says so, and stops saying so when it ends. */
class HazardsTest extends Scenario {
  @Test
  void aNeighbourWithOnlyTheOtherMetricStyle() {
    Box wide = router();
    Box narrow = router(config -> config.metricStyle(MetricStyle.NARROW));
    cable(wide, narrow);
    run(10);
    assertThat(messages(wide))
        .singleElement()
        .asString()
        .contains("e1: 0000.0000.0002 advertises only narrow metrics");
    assertThat(messages(narrow)).singleElement().asString().contains("only wide metrics");
    narrow.reload(config -> config.metricStyle(MetricStyle.BOTH));
    run(1);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
  }

  @Test
  void theTwoStylesOnEitherSideOfARouterThatHasBoth() {
    Box middle = router(config -> config.metricStyle(MetricStyle.BOTH));
    cable(middle, router());
    cable(middle, router(config -> config.metricStyle(MetricStyle.NARROW)));
    run(10);
    assertThat(messages(middle))
        .singleElement()
        .asString()
        .contains("0000.0000.0003 advertises only narrow metrics and 0000.0000.0002 only wide");
  }

  @Test
  void aNeighbourWhoseLspLacksTheLink() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.originate(9);
    run(10);
    assertThat(messages(a))
        .singleElement()
        .asString()
        .contains("do not list the link in both directions");
    peer.originate(9, Peer.link(1, 1));
    run(1);
    assertThat(messages(a)).isEmpty();
  }

  @Test
  void aHelloWhoseIpv6AddressIsNotLinkLocal() {
    Box a = router();
    peer(a, 9).addresses = List.of("172.16.1.2", "2001:db8::2");
    run(10);
    assertThat(messages(a)).singleElement().asString().contains("not link-local");
  }

  @Test
  void twoExitsThatLevelTwoDoesNotJoin() {
    Box left = router(Levels.BOTH, "49.0001");
    Box inside = router(Levels.L1, "49.0001");
    Box right = router(Levels.BOTH, "49.0001");
    cable(left, inside);
    cable(inside, right);
    cable(left, router(Levels.L2, "49.0002"));
    cable(right, router(Levels.L2, "49.0003"));
    run(10);
    assertThat(messages(left))
        .singleElement()
        .asString()
        .contains("level 2 is partitioned", "0000.0000.0003");
    cable(left, right);
    run(5);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
  }

  @Test
  void aSummaryOfAPartitionedArea() {
    Box left = router(Levels.BOTH, "49.0001");
    Box right = router(Levels.BOTH, "49.0001");
    Box core = router(Levels.L2, "49.0002");
    Stream.of(left, right)
        .forEach(box ->
            box.reload(config ->
                config.summaries(
                    List.of(new Summary(IpPrefix.parse("10.0.0.0/30"), Level.L2, null, 0)))));
    cable(left, core);
    cable(right, core);
    Segment inner = cable(left, right);
    run(10);
    assertThat(boxes).flatMap(Scenario::messages).isEmpty();
    inner.setCarrier(false);
    run(10);
    assertThat(messages(left))
        .singleElement()
        .asString()
        .contains("also advertises the summary 10.0.0.0/30");
  }

  @Test
  void aNarrowPathAtItsLimit() {
    for (int i = 0; i < 19; i++) {
      Box box = router(config -> config.metricStyle(MetricStyle.NARROW));
      if (i > 0) {
        cable(boxes.get(i - 1), box, 63);
      }
    }
    run(10);
    assertThat(messages(boxes.getFirst())).singleElement().asString().contains("nothing past 1023");
    assertThat(messages(boxes.get(9))).isEmpty();
  }
}
