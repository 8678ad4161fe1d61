package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RestartPhase;
import io.tyet.wire.Family;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows packets through restarts, failures and delays that overlap. */
class RestartTrafficTest extends Scenario {
  private static final String ANYCAST = "192.0.2.1/32";

  Box graceful() {
    return router(config -> config.gracefulRestart(GracefulRestart.ENABLED));
  }

  Segment watched(Box a, Box b) {
    return segment(link -> link.type(CircuitType.POINT_TO_POINT).bfd(BfdConfig.DEFAULT), a, b);
  }

  /** For how many of the coming milliseconds packets do not arrive. */
  int lost(Box from, String to, int millis) {
    int lost = 0;
    for (int passed = 0; passed < millis; passed += 10) {
      run(0.01);
      lost += fates(from, to).equals(Set.of(Forwarding.Fate.DELIVERED)) ? 0 : 10;
    }
    return lost;
  }

  @ParameterizedTest
  @ValueSource(strings = {"metric", "overload", "withdrawal"})
  void anyOtherChangeAtTheFarEndEndsTheLocalDelay(String change) {
    Box near =
        router(
            config -> config.fastReroute(FastReroute.LFA).microloopDelay(Duration.ofSeconds(10)));
    Box far = router();
    Box standby = router();
    Box target = router();
    Box detour = router();
    Segment primary = cable(near, far);
    cable(near, standby);
    cable(standby, far);
    cable(far, target);
    cable(near, detour);
    cable(detour, target, 50);
    target.addresses("lo", target.loopback, ANYCAST);
    far.addresses("lo", change.equals("withdrawal") ? ANYCAST : far.loopback);
    run(20);
    primary.setCarrier(false);
    run(1);
    switch (change) {
      case "metric" -> far.reload("e3", link -> link.metric(1000));
      case "overload" -> far.router.maintain(state -> state.withOverload(true));
      default -> far.addresses("lo", far.loopback);
    }
    run(1);
    assertThat(lost(near, ANYCAST, 12_000)).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFamilyWhoseSessionNeverComesUpLeavesTheLink(boolean duringARestart) {
    Box a = graceful();
    Box b = graceful();
    Box c = router();
    boxes.forEach(box ->
        box.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    Segment wire = duringARestart ? watched(a, b) : cable(a, b);
    cable(a, c);
    cable(c, b);
    run(20);
    if (duringARestart) {
      b.router.terminate();
      run(2);
    }
    wire.setIpLoss(Family.IPV4, 1);
    if (duringARestart) {
      b.router.start();
    } else {
      List.of(a, b).forEach(box -> box.reload("e1", link -> link.bfd(BfdConfig.DEFAULT)));
    }
    run(30);
    assertThat(List.of(a.via(b.loopback), b.via(a.loopback))).containsOnly(List.of("e2"));
    assertThat(a.via(b.loopback6)).containsExactly("e1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 10, 30, 500})
  void aPlannedRestartLeavesRoutesThatFollowTheLastChange(int gap) {
    Box a = router();
    Box m = graceful();
    Box c = router();
    Box d = router();
    cable(a, m);
    cable(m, c);
    Segment last = cable(c, d);
    cable(m, d, 50);
    run(20);
    a.reload("e1", link -> link.metric(11));
    run(0.1);
    last.setCarrier(false);
    run(gap / 1000.0);
    m.router.terminate();
    run(11);
    assertThat(fates(a, d.loopback)).doesNotContain(Forwarding.Fate.LOOPED);
  }

  @Test
  void bfdGivesUpANeighbourThatDiesAfterAskingForHelp() {
    Box a = router();
    Box m = graceful();
    Box c = router();
    watched(a, m);
    watched(m, c);
    cable(a, c, 100);
    run(20);
    m.router.terminate();
    run(2);
    m.router.start();
    run(0.001);
    m.router.crash();
    run(11);
    assertThat(lost(a, c.loopback, 1_000)).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void twoRoutersOfALanRestartTogether(boolean planned) {
    for (int seed = 1; seed <= 10; seed++) {
      restartWith(seed);
      Box a = graceful();
      Box b = graceful();
      Box c = router();
      Box behind = router();
      lan(a, b, c, router());
      (planned ? c : a).reload("e1", link -> link.priority(127));
      cable(a, behind);
      run(20);
      List.of(a.router, b.router).forEach(planned ? Router::terminate : Router::kill);
      assertThat(lost(c, behind.loopback, planned ? 15_000 : 500))
          .as("away, seed %d", seed)
          .isZero();
      List.of(a.router, b.router).forEach(Router::start);
      assertThat(lost(c, behind.loopback, 6_000)).as("back, seed %d", seed).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void routesThatTheNeighboursHaveGivenUpDrawNoTraffic(boolean onLans) {
    Box a = router();
    Box m = graceful();
    Box c = router();
    Box d = router();
    List.of(a, c)
        .forEach(each ->
            segment(
                link -> link.type(onLans ? CircuitType.BROADCAST : CircuitType.POINT_TO_POINT),
                each,
                m));
    cable(a, d);
    cable(c, d, 25);
    m.join(network.addSegment(), 9, link -> link.type(CircuitType.POINT_TO_POINT));
    run(20);
    m.router.kill();
    run(60);
    d.addresses("lo", ANYCAST);
    c.addresses("lo", c.loopback, d.loopback);
    run(60);
    m.router.start();
    assertThat(lost(a, d.loopback, 10_000)).isZero();
  }

  @Test
  void aLinkThatFailsDuringARestartIsGivenUpOnceTheRouterIsBack() {
    Box a = router();
    Box m = graceful();
    Segment cheap = watched(a, m);
    cable(a, m, 20);
    run(20);
    m.router.terminate();
    run(1);
    cheap.partition(Set.of(cheap.ports().getFirst()));
    m.router.start();
    run(4);
    assertThat(a.via(m.loopback)).containsExactly("e2");
    assertThat(m.events(Event.RestartChanged.class).getLast().toString())
        .contains("no neighbour answered on e1,");
  }

  /** Each restarts with a neighbour that knows no more of their adjacency than it does itself. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 500", "0, 2500", "300, 0", "300, 2500", "300, -2500"})
  void neighboursThatRestartTogetherLoseNothingIfTheyReturnTogether(int leaveGap, int returnGap) {
    for (boolean withBfd : List.of(false, true)) {
      restartWith(1);
      Box a = router();
      Box m = graceful();
      Box n = graceful();
      Box c = router();
      BiConsumer<Box, Box> join = withBfd ? this::watched : this::cable;
      join.accept(a, m);
      join.accept(m, n);
      join.accept(n, c);
      run(20);
      m.router.terminate();
      int lost = lost(a, c.loopback, leaveGap);
      n.router.terminate();
      lost += lost(a, c.loopback, 1_000);
      (returnGap < 0 ? n : m).router.start();
      lost += lost(a, c.loopback, Math.abs(returnGap));
      (returnGap < 0 ? m : n).router.start();
      assertThat(lost + lost(a, c.loopback, 10_000)).as("with BFD: %s", withBfd).isZero();
      assertThat(m.events(Event.RestartChanged.class).getLast().toString())
          .doesNotContain("no neighbour answered");
    }
  }

  @Test
  void aRestartBesideANeighbourThatIsAwayIsReported() {
    Box m = graceful();
    Box n = graceful();
    cable(m, n);
    run(20);
    m.router.terminate();
    run(1);
    n.router.terminate();
    run(0.1);
    assertThat(n.events(Event.RestartChanged.class).getLast().toString())
        .contains("0000.0000.0001 on e1 is away for a restart itself");
  }

  @Test
  void aRouterMayReturnWithAnotherSystemId() {
    Box a = router();
    Box m = graceful();
    cable(a, m);
    run(20);
    m.router.terminate();
    run(1);
    m.reload(config -> config.net("49.0001.0000.0000.0099.00"));
    m.router.start();
    run(5);
    assertThat(a.up()).map(NeighborStatus::system).containsExactly(new SystemId(0x99));
    assertThat(a.via(m.loopback)).containsExactly("e1");
  }

  @Test
  void aRestartingRouterSendsNoLspOfItsOwn() {
    Box m = graceful();
    Box c = router();
    cable(router(), m);
    Segment wire = cable(m, c);
    run(20);
    m.router.kill();
    c.router.start();
    List<RestartPhase> phases = new ArrayList<>();
    wire.tap(frame ->
        Peer.decode(frame)
            .filter(pdu -> pdu instanceof Lsp lsp && lsp.id().system().equals(m.id))
            .ifPresent(_ -> phases.add(m.state().restartPhase())));
    m.router.start();
    run(10);
    assertThat(phases).containsOnly(RestartPhase.RUNNING);
  }

  /**
   * FRR 8.4 takes AdminDown for a failure, and floods an LSP without the link a second later. The
   * helpers of a DIS that has announced its restart would then give it up (RFC 8706 3.2.3).
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aNeighbourThatLeavesWithBfdDoesNotEndTheRestartOfADis(boolean bfdOnTheLan) {
    Box a = router();
    Box m = graceful();
    Box c = router();
    segment(link -> link.bfd(bfdOnTheLan ? BfdConfig.DEFAULT : null), a, m);
    cable(m, c);
    m.reload("e1", link -> link.priority(127));
    Peer frr = peer(m, 9);
    m.reload("e3", link -> link.bfd(BfdConfig.DEFAULT));
    Peer itsOtherLink = peer(a, 9);
    itsOtherLink.originate(9, Peer.link(1, 10), Peer.link(2, 10));
    run(20);
    m.router.terminate();
    frr.silent = true;
    run(1);
    itsOtherLink.originate(9, Peer.link(1, 10));
    assertThat(lost(a, c.loopback, 6_000)).isZero();
    assertThat(m.events(Event.RestartChanged.class).getLast().toString())
        .contains("0000.0000.0009 on e3 cannot help");
    m.router.start();
    assertThat(lost(a, c.loopback, 6_000)).isZero();
  }

  /**
   * RFC 8706 3.2.3: an LSP that is received ends the wait for a DIS, so that another is elected.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 5})
  void aLanElectsAnotherDisWhenTheOldOneReturnsWithoutIt(double away) {
    Box a = router();
    Box m = graceful();
    Box c = router();
    Box behind = router();
    lan(a, m, c);
    m.reload("e1", link -> link.priority(127));
    cable(m, behind);
    cable(behind, a);
    run(20);
    m.router.terminate();
    run(away);
    m.reload("e1", link -> link.passive(true));
    m.router.start();
    assertThat(lost(a, c.loopback, 10_000)).isLessThan(500);
  }

  @Test
  void aNeighbourWhoseNewLspComesAnotherWayIsNotWaitedFor() {
    Box a = router();
    Box m = graceful();
    Box c = router();
    cable(a, m);
    cable(m, c);
    cable(c, a);
    run(20);
    m.router.terminate();
    run(2);
    m.reload("e1", link -> link.passive(true));
    m.router.start();
    run(12);
    assertThat(a.up()).map(NeighborStatus::system).containsExactly(c.id);
    assertThat(a.problems()).isEmpty();
  }

  /** RFC 6213 3.2: the neighbour hears us, and says Down only because BFD is. */
  @Test
  void aLinkThatBfdKeepsDownIsNotCalledOneWayAfterARestart() {
    Box a = router();
    Box m = graceful();
    Segment wire = watched(a, m);
    cable(a, m);
    boxes.forEach(box -> box.reload("e1", link -> link.helloInterval(Duration.ofMillis(500))));
    run(20);
    wire.setIpLoss(1);
    run(5);
    m.router.terminate();
    run(1);
    m.router.start();
    for (int i = 0; i < 20; i++) {
      run(0.5);
      assertThat(m.problems()).doesNotContain(Problem.Kind.ONE_WAY_LINK);
    }
    assertThat(m.problems()).containsExactly(Problem.Kind.BFD_DOWN);
  }
}
