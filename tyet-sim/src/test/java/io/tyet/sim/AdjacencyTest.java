package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlvs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdjacencyTest extends Scenario {
  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aNewLinkCarriesTrafficWithinASecond(CircuitType type) {
    Box a = router();
    Box b = router();
    run(30);
    segment(settings -> settings.type(type), a, b);
    run(1);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(b.via(a.loopback6)).containsExactly("e1");
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aRouterThatRestartsWithinTheHoldTimeIsBackWithinASecond(CircuitType type) {
    Box a = router();
    Box b = router();
    segment(settings -> settings.type(type), a, b);
    for (Box restarted : boxes) {
      run(30);
      restarted.router.start();
      run(1);
      assertThat(a.via(b.loopback)).containsExactly("e1");
      assertThat(b.via(a.loopback)).containsExactly("e1");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "L1, L1, 49.0001, L1",
    "L1, BOTH, 49.0001, L1",
    "BOTH, BOTH, 49.0001, BOTH",
    "BOTH, L2, 49.0001, L2",
    "BOTH, BOTH, 49.0002, L2",
    "L2, L2, 49.0002, L2"
  })
  void levelsFollowTheTablesOfIso10589(Levels near, Levels far, String farArea, Levels expected) {
    Box a = router(near, "49.0001");
    cable(a, router(far, farArea));
    run(1);
    assertThat(a.up()).extracting(NeighborStatus::levels).containsExactly(expected);
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void oneAreaInCommonOutOfThreeIsEnough() {
    Box a = router(Levels.L1, "49.0001");
    Box b = router(Levels.L1, "49.0002");
    b.reload(config ->
        config.nets(
            Stream.of("49.0002", "39", "49.0001")
                .map(area -> new Net(AreaAddress.parse(area), b.id))
                .toList()));
    lan(a, b);
    run(1);
    assertThat(a.via(b.loopback)).containsExactly("e1");
  }

  @ParameterizedTest
  @CsvSource({
    "POINT_TO_POINT, L1, 49.0002.0000.0000.0002.00, AREA_MISMATCH",
    "BROADCAST, L1, 49.0002.0000.0000.0002.00, AREA_MISMATCH",
    "POINT_TO_POINT, L2, 49.0001.0000.0000.0002.00, LEVEL_MISMATCH",
    "BROADCAST, L2, 49.0001.0000.0000.0002.00, LEVEL_MISMATCH",
    "POINT_TO_POINT, L1, 49.0001.0000.0000.0001.00, DUPLICATE_SYSTEM_ID",
    "BROADCAST, L1, 49.0001.0000.0000.0001.00, DUPLICATE_SYSTEM_ID"
  })
  void aRefusedHelloIsExplainedOnceUntilItIsPutRight(
      CircuitType type, Levels levels, String net, Problem.Kind cause) {
    Box a = router(Levels.L1, "49.0001");
    Box b = router(config -> config.levels(levels).net(net));
    segment(settings -> settings.type(type), a, b);
    run(300);
    assertThat(a.state().neighbors()).isEmpty();
    assertThat(a.problems()).containsExactly(cause);
    assertThat(a.events(Event.ProblemRaised.class)).hasSize(1);
    b.reload(config -> config.levels(Levels.L1).net("49.0001.0000.0000.0002.00"));
    run(1);
    assertThat(a.problems()).isEmpty();
    assertThat(a.up()).hasSize(1);
  }

  @Test
  void unlikeCircuitTypesFormNothing() {
    Box a = router();
    cable(a, router());
    a.reload("e1", settings -> settings.type(CircuitType.BROADCAST));
    run(5);
    assertThat(boxes)
        .allSatisfy(
            box -> assertThat(box.problems()).containsExactly(Problem.Kind.CIRCUIT_TYPE_MISMATCH));
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void paddingKeepsUnlikeMtusApartAndTheLargerEndSaysWhy(CircuitType type) {
    Box a = router();
    Box b = router();
    segment(settings -> settings.type(type), a, b).ports().getFirst().setMtu(9000);
    run(10);
    assertThat(a.up()).isEmpty();
    assertThat(b.up()).isEmpty();
    assertThat(a.state().problems())
        .singleElement()
        .asString()
        .contains("MTU mismatch", "1500", "9000");
  }

  @Test
  void aLinkTooSmallForLspsWaitsForASmallerLspSizeAndHarmsNoOther() {
    Box a = router();
    Box b = router();
    Box c = router();
    cable(a, b).ports().forEach(port -> port.setMtu(1420));
    cable(a, c);
    run(5);
    assertThat(a.state().problems()).singleElement().asString().contains("e1", "1420", "1492");
    assertThat(a.up()).extracting(NeighborStatus::system).containsExactly(c.id);
    boxes.forEach(box -> box.reload(config -> config.lspMtu(1400)));
    run(1);
    assertThat(a.problems()).isEmpty();
    assertThat(c.via(b.loopback)).containsExactly("e1");
  }

  @ParameterizedTest
  @CsvSource({"ALWAYS, true, true", "ADAPTIVE, true, false", "NEVER, false, false"})
  void hellosArePaddedAsConfigured(HelloPadding padding, boolean atFirst, boolean onceUp) {
    List<Hello> hellos =
        record(
            segment(
                settings -> settings.type(CircuitType.POINT_TO_POINT).helloPadding(padding),
                router(),
                router()),
            Hello.class);
    run(5);
    assertThat(hellos.getFirst().encode().length == 1497).isEqualTo(atFirst);
    assertThat(hellos.getLast().encode().length == 1497).isEqualTo(onceUp);
  }

  @Test
  void hellosAreJitteredByUpToAQuarter() {
    Segment link = segment(_ -> {}, router());
    run(10);
    List<Long> times = new ArrayList<>();
    link.tap(_ -> times.add(network.now()));
    run(300);
    List<Long> gaps =
        IntStream.range(1, times.size()).mapToObj(i -> times.get(i) - times.get(i - 1)).toList();
    assertThat(gaps).allMatch(gap -> gap >= 2250 && gap <= 3000);
    assertThat(Set.copyOf(gaps)).hasSizeGreaterThan(50);
  }

  @Test
  void aNeighbourWithANewCircuitIdIsUpAgainAtOnce() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.circuitId = 77;
    peer.forget();
    peer.hello();
    run(0.1);
    assertThat(a.events(Event.AdjacencyChanged.class))
        .extracting(Event.AdjacencyChanged::up)
        .containsExactly(true, false, true);
    assertThat(
            Tlvs.first(peer.heard(Hello.class).getLast().tlvs(), ThreeWayHandshake.class)
                .orElseThrow()
                .neighborCircuitId())
        .isEqualTo(77);
  }

  @Test
  void routesGoAsSoonAsTheHandshakeLeavesUp() {
    Box a = router();
    Box b = router();
    Segment link = cable(a, b);
    run(5);
    link.block(a.router.port("e1"), b.router.port("e1"));
    assertThat(network.runUntil(() -> a.up().isEmpty(), Duration.ofSeconds(10))).isTrue();
    assertThat(a.via(b.loopback)).isEmpty();
    run(5);
    assertThat(a.problems()).containsExactly(Problem.Kind.ONE_WAY_LINK);
  }

  @Test
  void aNeighbourWithoutTheHandshakeIsBelieved() {
    Box a = router();
    new Peer(network, segment(settings -> settings.type(CircuitType.POINT_TO_POINT), a), 9)
            .threeWay =
        false;
    run(1);
    assertThat(a.up()).hasSize(1);
  }

  @Test
  void aHandshakeMeantForAnotherRouterOrASecondNeighbourChangesNothing() {
    Box a = router();
    Peer peer = peer(a, 9);
    for (int source : List.of(9, 8)) {
      var handshake =
          new ThreeWayHandshake(
              ThreeWayHandshake.State.DOWN, 1L, source == 9 ? new SystemId(5) : null, null);
      peer.send(
          new PointToPointHello(
              Header.DEFAULT, Levels.L2, new SystemId(source), 30, 1, List.of(handshake)));
    }
    run(0.1);
    assertThat(a.count(Counter.HELLOS_REFUSED)).isEqualTo(2);
    assertThat(a.count(Counter.ADJACENCY_CHANGES)).isEqualTo(1);
  }

  @Test
  void silenceEndsAnAdjacencyAtItsHoldingTime() {
    Box a = router();
    Peer peer = peer(a, 9);
    peer.silent = true;
    peer.hello();
    run(9.9);
    assertThat(a.up()).hasSize(1);
    run(0.2);
    assertThat(a.state().neighbors()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aCleanStopTellsTheNeighbour(CircuitType type) {
    Box a = router();
    Box b = router();
    segment(settings -> settings.type(type), a, b);
    run(5);
    b.router.stop();
    run(0.01);
    assertThat(a.via(b.loopback)).isEmpty();
  }

  @Test
  void aPassiveInterfaceIsAdvertisedAndSilent() {
    Box a = router();
    Box b = router();
    List<Pdu> sent = record(segment(settings -> settings.passive(true).metric(0), a), Pdu.class);
    cable(a, b);
    run(30);
    assertThat(sent).isEmpty();
    assertThat(b.metric("172.16.1.0/24")).isEqualTo(10);
  }

  @Test
  void seventyAddressesOnALinkLeaveHellosValid() {
    Box a = router();
    Peer peer = peer(a, 9);
    a.addresses("e1", hosts(70));
    run(1);
    assertThat(
            Tlvs.entries(
                peer.heard(Hello.class).getLast().tlvs(),
                InterfaceAddresses.class,
                InterfaceAddresses::addresses))
        .hasSize(63);
    assertThat(a.count(Counter.ADJACENCY_CHANGES)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void oneLostHelloDoesNotCostARetransmissionInterval(int lost) {
    Box a = router();
    Box b = router();
    run(1);
    Segment link = cable(a, b);
    a.router.port("e1").setUp(false);
    run(0.1);
    AtomicInteger hellos = new AtomicInteger();
    link.tap(frame ->
        link.setLoss(
            Peer.decode(frame).orElse(null) instanceof Hello && hellos.incrementAndGet() == lost
                ? 1
                : 0));
    a.router.port("e1").setUp(true);
    run(1.2);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(b.via(a.loopback)).containsExactly("e1");
  }

  @Test
  void aFallInMtuIsToldToTheNeighbourAtOnce() {
    Box a = router();
    Box b = router();
    cable(a, b);
    run(5);
    a.router.port("e1").setMtu(1420);
    run(0.01);
    assertThat(b.up()).isEmpty();
  }
}
