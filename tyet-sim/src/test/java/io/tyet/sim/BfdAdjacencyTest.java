package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.bfd.Bfd;
import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.tlv.LanNeighbors;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** RFC 5882 4 and RFC 6213. */
class BfdAdjacencyTest extends Scenario {
  private static final BfdConfig FAST = BfdConfig.builder().interval(Duration.ofMillis(20)).build();

  private static final BfdConfig SIGNED =
      BfdConfig.builder()
          .interval(Duration.ofMillis(20))
          .keys(KeyChain.of("k", AuthKey.of(9, AuthKey.Algorithm.HMAC_SHA_1, "secret")))
          .build();

  private final Box a = router(Levels.BOTH, "49.0001");
  private final Box b = router(Levels.BOTH, "49.0001");

  Segment watched(CircuitType type) {
    return segment(link -> link.type(type).bfd(FAST), a, b);
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aSilentFailureEndsTheAdjacencyWithinTheDetectionTime(CircuitType type) {
    Segment wire = watched(type);
    run(5);
    assertThat(a.state().bfdSessions()).as("one for each family, whatever the levels").hasSize(2);
    wire.partition(Set.of(wire.ports().getFirst()));
    run(0.035);
    assertThat(a.up()).isNotEmpty();
    run(0.027);
    assertThat(a.up()).isEmpty();
    assertThat(a.via(b.loopback)).isEmpty();
    wire.heal();
    run(5);
    assertThat(a.via(b.loopback)).containsExactly("e1");
  }

  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void whereBothAnnounceBfdTheAdjacencyWaitsForTheSession(CircuitType type) {
    Segment wire = watched(type);
    wire.setIpLoss(1);
    List<Hello> hellos = record(wire, Hello.class);
    run(20);
    assertThat(a.events(Event.AdjacencyChanged.class)).isEmpty();
    assertThat(a.problems()).containsExactly(Problem.Kind.BFD_DOWN);
    assertThat(hellos.getLast().tlvs(148).getFirst().value()).hasToString("0000cc00008e");
    assertThat(hellos)
        .allMatch(hello ->
            hello.tlvs(LanNeighbors.TYPE).isEmpty()
                && hello.tlvs(240).stream().allMatch(tlv -> tlv.value().get(0) == 2));
    wire.setIpLoss(0);
    run(3);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void aNeighbourWithoutBfdIsAdjacent() {
    cable(a, b);
    a.reload("e1", link -> link.bfd(FAST));
    run(30);
    assertThat(a.via(b.loopback)).containsExactly("e1");
    assertThat(a.problems()).isEmpty();
  }

  @Test
  void turningBfdOnAndOffLeavesTheAdjacencyUp() {
    cable(a, b);
    run(5);
    for (BfdConfig settings : Arrays.asList(FAST, BfdConfig.DEFAULT, null, FAST)) {
      for (Box box : List.of(a, b)) {
        box.reload("e1", link -> link.bfd(settings));
        run(15);
      }
    }
    assertThat(a.events(Event.AdjacencyChanged.class)).hasSize(1);
    assertThat(b.events(Event.AdjacencyChanged.class)).hasSize(1);
  }

  static Stream<Arguments> lateAddresses() {
    List<Arguments> all = new ArrayList<>();
    for (CircuitType type : CircuitType.values()) {
      for (Family family : Family.values()) {
        for (int millis : List.of(0, 1, 2, 5, 50, 500)) {
          all.add(Arguments.of(type, family, millis, true));
          all.add(Arguments.of(type, family, millis, false));
        }
      }
    }
    return all.stream();
  }

  /** RFC 6213 4. Duplicate address detection gives a link its IPv6 address at about this moment. */
  @ParameterizedTest
  @MethodSource("lateAddresses")
  void aFamilyThatArrivesJustAfterTheAdjacencyLeavesItUp(
      CircuitType type, Family family, int millis, boolean atFirstRouter) {
    watched(type);
    Box late = atFirstRouter ? a : b;
    List<LinkAddress> addresses = late.router.addresses("e1");
    late.router.setAddresses(
        "e1", addresses.stream().filter(each -> each.address().family() != family).toList());
    for (int i = 0; i < 10_000 && a.up().isEmpty() && b.up().isEmpty(); i++) {
      run(0.001);
    }
    run(millis / 1000.0);
    late.router.setAddresses("e1", addresses);
    run(15);
    for (Box box : List.of(a, b)) {
      assertThat(box.events(Event.AdjacencyChanged.class))
          .isNotEmpty()
          .allMatch(Event.AdjacencyChanged::up);
      assertThat(box.state().bfdSessions()).hasSize(2);
    }
  }

  /** RFC 5881 3: there is one session between two routers for each link and family. */
  @ParameterizedTest
  @CsvSource({
    "POINT_TO_POINT,false,false",
    "POINT_TO_POINT,true,false",
    "POINT_TO_POINT,false,true",
    "BROADCAST,false,false",
    "BROADCAST,true,false",
    "BROADCAST,false,true"
  })
  void newAddressesLeaveTheAdjacencyUp(CircuitType type, boolean atBothEnds, boolean signed) {
    segment(link -> link.type(type).bfd(signed ? SIGNED : FAST), a, b);
    run(5);
    a.addresses("e1", "172.16.1.11/24", "fe80::11/64");
    if (atBothEnds) {
      b.addresses("e1", "172.16.1.12/24", "fe80::12/64");
    }
    run(30);
    for (Box box : List.of(a, b)) {
      assertThat(box.events(Event.AdjacencyChanged.class))
          .isNotEmpty()
          .allMatch(Event.AdjacencyChanged::up);
      assertThat(box.state().bfdSessions()).hasSize(2);
      assertThat(box.problems()).isEmpty();
    }
  }

  @Test
  void aSessionThatNeverStartsEndsAnAdjacencyThatWasUpBeforeByItsHoldingTime() {
    cable(a, b).setIpLoss(1);
    run(5);
    List.of(a, b).forEach(box -> box.reload("e1", link -> link.bfd(FAST)));
    run(5);
    assertThat(a.up()).hasSize(1);
    run(5);
    assertThat(a.up()).isEmpty();
  }

  @Test
  void aNeighbourWithoutTheTlvDoesNotReturnBeforeItsSessionButMayComeUpToStartIt() {
    Peer peer = peer(a, 9);
    Bfd theirs = new Bfd(9, Instant.EPOCH, network.now());
    theirs.follow(
        List.of(
            new BfdPeer(
                new BfdPath(1, IpAddress.parse("fe80::1")),
                "x",
                IpAddress.parse("fe80::2"),
                true,
                FAST)),
        network.now());
    peer.port.onDatagram(each ->
        theirs.receive(1, each.peer().local(), 255, each.payload().toArray(), network.now()));
    IntStream.range(0, 40_000)
        .forEach(millis ->
            network.after(
                Duration.ofMillis(millis),
                () -> {
                  theirs.advance(network.now());
                  Stream.generate(theirs::pollDatagram)
                      .takeWhile(Objects::nonNull)
                      .forEach(peer.port::send);
                }));
    a.reload("e1", link -> link.bfd(FAST));
    run(5);
    assertThat(a.up()).as("although it answers in only one family").hasSize(1);
    peer.port.segment().setIpLoss(1);
    run(20);
    assertThat(a.events(Event.AdjacencyChanged.class))
        .map(Event.AdjacencyChanged::up)
        .containsExactly(true, false);
    assertThat(peer.heard(Hello.class).getLast().tlvs(240).getFirst().value().get(0))
        .as("initializing")
        .isEqualTo(1);
    assertThat(a.problems()).containsExactly(Problem.Kind.BFD_DOWN);
    peer.port.segment().setIpLoss(0);
    run(3);
    assertThat(a.up()).hasSize(1);
  }

  @Test
  void withATopologyForEachFamilyOnlyTheOneThatFailedIsWithdrawn() {
    List.of(a, b)
        .forEach(box ->
            box.reload(
                config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    Segment wire = watched(CircuitType.POINT_TO_POINT);
    run(5);
    wire.setIpLoss(Family.IPV4, 1);
    run(5);
    assertThat(a.up()).hasSize(1);
    assertThat(a.via(b.loopback)).isEmpty();
    assertThat(a.via(b.loopback6)).containsExactly("e1");
  }

  @Test
  void instancesShareASession() {
    Segment wire = watched(CircuitType.POINT_TO_POINT);
    for (Box box : List.of(a, b)) {
      RouterConfig plain = box.config();
      box.reload(config ->
          config.instances(
              List.of(
                  new InstanceConfig(
                      1, InstancesTest.itids(0), plain.toBuilder().table(101).build()))));
    }
    Set<Long> discriminators = new HashSet<>();
    wire.attach(_ -> {}).onDatagram(each -> discriminators.add(each.payload().unsigned(4, 4)));
    run(5);
    assertThat(discriminators).hasSize(4);
    wire.setIpLoss(1);
    run(0.1);
    assertThat(a.state().instance(1).neighbors()).noneMatch(NeighborStatus::up);
  }

  /** The second end keeps its session's destination, while the first starts a new session. */
  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aLinkThatMovesToAnotherSubnetEndByEndStaysUp(CircuitType type) {
    segment(link -> link.type(type).bfd(FAST), a, b);
    run(5);
    for (int subnet = 17; subnet < 27; subnet++) {
      for (Box box : List.of(a, b)) {
        String host = ".1." + box.number + "/24";
        String linkLocal = "fe80::" + box.number + "/64";
        box.addresses("e1", "172." + (subnet - 1) + host, "172." + subnet + host, linkLocal);
        run(0.003);
        box.addresses("e1", "172." + subnet + host, linkLocal);
        run(2.1);
      }
    }
    run(15);
    for (Box box : List.of(a, b)) {
      assertThat(box.events(Event.AdjacencyChanged.class))
          .isNotEmpty()
          .allMatch(Event.AdjacencyChanged::up);
      assertThat(box.problems()).isEmpty();
    }
  }

  /** RFC 6213 3.3: the session of before the outage says nothing of the link that has returned. */
  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aLinkThatReturnsWaitsForANewSession(CircuitType type) {
    Segment wire = watched(type);
    run(5);
    wire.setCarrier(false);
    run(5);
    a.events.clear();
    wire.setIpLoss(1);
    wire.setCarrier(true);
    run(15);
    assertThat(a.events(Event.AdjacencyChanged.class)).isEmpty();
    assertThat(a.events(Event.BfdChanged.class)).as("no session was up, to go down").isEmpty();
    wire.setIpLoss(0);
    run(5);
    assertThat(a.up()).isNotEmpty();
  }
}
