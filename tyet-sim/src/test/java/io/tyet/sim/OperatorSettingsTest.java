package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.model.Calculation;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatorSettingsTest extends Scenario {
  private static final String DEFAULT = "0.0.0.0/0";

  @ParameterizedTest
  @CsvSource({
    "AUTO, false, false",
    "AUTO, true, true",
    "ALWAYS, false, true",
    "NEVER, true, false"
  })
  void theAttachedBitIsSentAsConfigured(
      AttachedBit.Send send, boolean otherArea, boolean expected) {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    border.reload(config -> config.attachedBit(new AttachedBit(send, true)));
    cable(inner, border);
    cable(border, router(Levels.L2, otherArea ? "49.0002" : "49.0001"));
    run(10);
    assertThat(inner.route(DEFAULT).isPresent()).isEqualTo(expected);
  }

  @Test
  void aRouterThatDoesNotAcceptTheBitHasNoDefaultRoute() {
    Box inner = router(Levels.L1, "49.0001");
    Box border = router(Levels.BOTH, "49.0001");
    cable(inner, border);
    cable(border, router(Levels.L2, "49.0002"));
    run(10);
    inner.reload(config -> config.attachedBit(new AttachedBit(AttachedBit.Send.AUTO, false)));
    run(1);
    assertThat(inner.via(DEFAULT)).isEmpty();
    inner.reload(config -> config.attachedBit(AttachedBit.DEFAULT));
    run(1);
    assertThat(inner.via(DEFAULT)).containsExactly("e1");
  }

  @Test
  void passiveOnlyHidesLinkSubnetsUnlessAnInterfaceSaysOtherwise() {
    Box a = router(config -> config.passiveOnly(true));
    Box b = router();
    Box c = router();
    cable(a, b);
    cable(a, c);
    a.reload("e2", link -> link.advertise(true));
    run(10);
    assertThat(prefixesIn(b.lsps(Level.L2), a.id))
        .extracting(each -> each.prefix().toString())
        .containsExactlyInAnyOrder(a.loopback, a.loopback6, "172.16.2.0/24");
    assertThat(a.via("172.16.1.0/24")).isEmpty();
    assertThat(b.via(c.loopback)).containsExactly("e1");
  }

  @Test
  void eachLevelHasItsOwnMetricAndDesignatedRouter() {
    Box a = router(Levels.BOTH, "49.0001");
    Box b = router(Levels.BOTH, "49.0001");
    lan(a, b);
    a.reload(
        "e1",
        link ->
            link.levelMetrics(Map.of(Level.L1, 5, Level.L2, 50))
                .levelPriorities(Map.of(Level.L1, 100, Level.L2, 1)));
    run(20);
    assertThat(
            Stream.of(Level.values())
                .map(level ->
                    Tlvs.entries(
                            a.own(level).tlvs(), ExtendedIsReach.class, ExtendedIsReach::entries)
                        .getFirst()))
        .extracting(ExtendedIsReach.Entry::metric, each -> each.neighbor().system())
        .containsExactly(tuple(5, a.id), tuple(50, b.id));
  }

  @Test
  void theReferenceBandwidthFollowsTheSpeedUnlessAMetricIsGiven() {
    Box a = router(config -> config.referenceBandwidth(Bandwidth.parse("100Gbps")));
    Box b = router();
    segment(link -> link.type(CircuitType.POINT_TO_POINT), a, b);
    for (Map.Entry<String, Integer> each :
        List.of(Map.entry("1Gbps", 100), Map.entry("25Gbps", 4), Map.entry("400Gbps", 1))) {
      a.router.port("e1").setSpeed(Bandwidth.parse(each.getKey()));
      run(10);
      assertThat(a.metric(b.loopback)).isEqualTo(each.getValue() + 10);
    }
    a.reload("e1", link -> link.metric(10));
    run(10);
    assertThat(a.metric(b.loopback)).isEqualTo(20);
  }

  @Test
  void aLostNeighbourIsRememberedWithTheReason() {
    Box a = router();
    Box b = router();
    cable(a, b);
    run(10);
    b.router.crash();
    run(60);
    assertThat(a.state().neighborHistory())
        .singleElement()
        .satisfies(past -> {
          assertThat(past.up()).isFalse();
          assertThat(past.flaps()).isEqualTo(1);
          assertThat(past.reason()).containsIgnoringCase("hold");
        });
  }

  @Test
  void theLogsAreBoundedAndNameTheLspThatCausedACalculation() {
    Box a = router();
    Box b = router();
    Box c = router();
    cable(a, b);
    cable(b, c);
    run(10);
    for (int i = 0; i < 700; i++) {
      a.router.clearNeighbors((_, _) -> true);
      run(5);
    }
    c.addresses("lo", c.loopback, c.loopback6, "192.0.2.1/32");
    run(10);
    assertThat(a.state().history().size()).isBetween(100, 1000);
    assertThat(a.state().calculations().size()).isBetween(50, 1000);
    Calculation last = a.state().calculations().getLast();
    assertThat(last.lsps()).containsExactly(c.id.node().fragment(0));
    assertThat(last.routesAdded()).isEqualTo(1);
    assertThat(last.spfLevels()).isEqualTo(Levels.NONE);
  }

  @Test
  void aMisspeltInterfaceIsAProblemThatNamesTheNearest() {
    Box a = router();
    cable(a, router());
    run(5);
    a.reload(_ -> {
      a.interfaces.remove("e1");
      a.interfaces.put("ee1", InterfaceConfig.builder("ee1"));
    });
    run(5);
    assertThat(messages(a))
        .anyMatch(message -> message.contains("ee1") && message.contains("'e1'"));
  }

  @Test
  void wrongArgumentsToTheLibraryAreNamed() {
    Box a = router();
    assertThatThrownBy(() -> network.router("zz"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("zz");
    assertThatThrownBy(() -> a.router.maintain(state -> state.withDrain("zz", ReverseMetric.DRAIN)))
        .hasMessageContaining("zz");
    assertThatThrownBy(() ->
            new LanHello(
                Header.DEFAULT, Level.L2, Levels.L2, a.id, 10, 200, a.id.node(), List.of()))
        .hasMessageContaining("priority");
  }
}
