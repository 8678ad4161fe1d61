package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.engine.model.Problem;
import io.tyet.engine.traffic.Constraints;
import io.tyet.engine.traffic.PathPlanner;
import io.tyet.engine.traffic.PathResult;
import io.tyet.engine.traffic.Target;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traffic engineering across levels, topologies and autonomous systems. */
class BorderPathsTest extends Scenario {
  private static final Bandwidth GIGABIT = Bandwidth.parse("1Gbps");
  private static final Target ABROAD = new Target.RemoteAs(65003);

  Box engineer(Levels levels, String area) {
    Box box = router(levels, area);
    box.reload(config ->
        config.te(
            TeConfig.builder()
                .as(65002)
                .routerIds(List.of(IpAddress.parse("10.0.0." + box.number)))
                .build()));
    return box;
  }

  Box engineer() {
    return engineer(Levels.L2, "49.0001");
  }

  void exit(Box box, Consumer<InterfaceConfig.Builder> more) {
    segment(
        link ->
            more.accept(
                link.interAs(
                    InterAs.builder(65003, List.of(IpAddress.parse("198.51.100.9")))
                        .domainWide(true)
                        .build())),
        box);
  }

  static List<Integer> metrics(PathResult result) {
    return ((PathResult.Found) result).links().stream().map(TeLink::metric).toList();
  }

  @Test
  void anExitOfOneLevelReachesTheOtherWithTheDownBit() {
    Box border = engineer(Levels.BOTH, "49.0001");
    Box reader = router(Levels.L1, "49.0001");
    cable(border, reader);
    exit(border, link -> link.levels(Levels.L2));
    run(10);
    assertThat(border.hex(Level.L1, 141))
        .hasSize(2)
        .allMatch(hex -> hex.substring(8).startsWith("00000a" + "c0"));
    assertThat(metrics(reader.state().te().path(reader.id, ABROAD, Constraints.NONE)))
        .containsExactly(10);
  }

  @Test
  void aPathToAnExitInAnotherAreaIsLooseFromWhereTheViewEnds() {
    Box inner = engineer(Levels.L1, "49.0001");
    Box near = engineer(Levels.BOTH, "49.0001");
    Box far = engineer(Levels.BOTH, "49.0002");
    Box border = engineer(Levels.L1, "49.0002");
    cable(inner, near, 1);
    cable(near, far, 2);
    cable(far, border, 3);
    exit(border, _ -> {});
    run(15);
    Map.of(inner, 1, near, 2, far, 3)
        .forEach((box, metric) -> {
          PathPlanner planner = box.state().pathPlanner();
          PathResult path = planner.path(box.id, ABROAD, Constraints.NONE);
          assertThat(metrics(path)).containsExactly(metric);
          assertThat(planner.isLoose((PathResult.Found) path)).isEqualTo(!box.equals(far));
        });
    assertThat(
            inner
                .state()
                .pathPlanner()
                .path(inner.id, new Target.RemoteAs(65002), Constraints.NONE))
        .isInstanceOf(PathResult.None.class);
  }

  @Test
  void anExitsSharedRisksAreAdvertisedAndAvoided() {
    Box a = engineer();
    Box border = engineer();
    cable(a, border);
    exit(border, link -> link.te(LinkTe.builder().srlgs(List.of(77L)).build()));
    run(10);
    assertThat(border.hex(Level.L2, 138))
        .containsExactly("00000000000000" + "01" + "ac100201" + "00000000" + "0000004d");
    assertThat(
            a.state()
                .te()
                .path(a.id, ABROAD, Constraints.NONE.excluding(Set.of(), Set.of(77L), Set.of())))
        .isEqualTo(new PathResult.None(List.of(Constraints.Kind.EXCLUDE_SRLGS)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aParallelLinkThatTheFarEndHasWithdrawnIsNotTaken(boolean unnumbered) {
    Box a = engineer();
    Box b = engineer();
    cable(a, b, 5);
    cable(a, b, 50);
    for (Box box : unnumbered ? boxes : List.<Box>of()) {
      List.of("e1", "e2").forEach(name -> box.addresses(name, "fe80::" + box.number + "/64"));
    }
    run(10);
    TeDatabase all = a.state().te();
    TeDatabase partial =
        new TeDatabase(
            all.routers(),
            all.links().stream()
                .filter(link -> link.metric() == 50 || link.from().equals(a.id.node()))
                .toList(),
            List.of(),
            List.of());
    assertThat(metrics(all.path(a.id, new Target.Router(b.id), Constraints.NONE)))
        .containsExactly(5);
    assertThat(metrics(partial.path(a.id, new Target.Router(b.id), Constraints.NONE)))
        .containsExactly(50);
  }

  @Test
  void onRequestTheWayBackMustMeetTheConstraintsToo() {
    Box a = engineer();
    Box b = engineer();
    segment(link -> link.metric(5), a, b);
    cable(a, b, 50);
    LinkTe wide = LinkTe.builder().maxBandwidth(GIGABIT).build();
    List.of("e1", "e2").forEach(name -> a.reload(name, link -> link.te(wide)));
    b.reload("e2", link -> link.te(wide));
    run(10);
    PathPlanner planner = a.state().pathPlanner();
    Constraints needs = Constraints.NONE.needing(GIGABIT, 7);
    assertThat(metrics(planner.path(a.id, new Target.Router(b.id), needs))).containsExactly(5, 0);
    assertThat(metrics(planner.bothWays().path(a.id, new Target.Router(b.id), needs)))
        .containsExactly(50);
  }

  @Test
  void theReachableOwnerOfARouterIdWins() {
    Box a = engineer();
    Box border = engineer();
    cable(a, border);
    exit(border, _ -> {});
    run(10);
    border.router.crash();
    border.reload(config -> config.net("49.0001.0000.0000.0099.00"));
    border.router.start();
    run(40);
    TeDatabase database = a.state().te();
    assertThat(database.router("10.0.0.2").system()).isEqualTo(new SystemId(0x99));
    assertThat(metrics(database.path(a.id, ABROAD, Constraints.NONE))).containsExactly(10);
  }

  @Test
  void aRouterIdOutlastsNewAddressesAndRestartsAndALackIsReported() {
    Box a = router();
    cable(a, router());
    a.reload("e1", link -> link.te(LinkTe.NONE));
    run(5);
    a.addresses("lo", "9.9.9.9/32", a.loopback);
    a.addresses("e1", "172.16.1.1/24", "fd01::1/64", "fe80::1/64");
    run(1);
    a.router.start();
    run(10);
    assertThat(a.hex(Level.L2, 134)).containsExactly("0a000001");
    assertThat(messages(a)).singleElement().asString().contains("no IPv6 router ID");
    a.addresses("lo");
    run(1);
    assertThat(a.problems()).containsExactly(Problem.Kind.NO_ROUTER_ID, Problem.Kind.NO_ROUTER_ID);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void attributesGoWithALinkInEachOfItsTopologies(boolean onlyIpv6) {
    Box a = engineer();
    Box b = engineer();
    boxes.forEach(box ->
        box.reload(config -> config.topologies(List.of(TopologyConfig.of(Topology.IPV6_UNICAST)))));
    segment(
        link ->
            link.type(CircuitType.POINT_TO_POINT)
                .te(LinkTe.builder().metric(77).build())
                .topologies(onlyIpv6 ? Set.of(Topology.IPV6_UNICAST) : Set.of()),
        a,
        b);
    run(10);
    assertThat(a.hex(Level.L2, 222)).singleElement().asString().contains("120300004d");
    assertThat(a.hex(Level.L2, 22)).hasSize(onlyIpv6 ? 0 : 1);
    assertThat(
            ((PathResult.Found)
                    b.state()
                        .topology(2)
                        .te()
                        .path(a.id, new Target.Router(b.id), Constraints.NONE))
                .cost())
        .isEqualTo(77);
  }

  @Test
  void aLeakedCapabilityKeepsItsReservedFlagsAndItsFragment() {
    Box a = router(Levels.BOTH, "49.0001");
    Peer peer = peer(a, 9, Level.L1);
    a.addresses("lo", a.loopback);
    a.router.setForeignRoutes(Stream.of(hosts(900)).map(Scenario::staticRoute).toList());
    a.reload(config -> config.redistributions(List.of(statics(Levels.L2, Policy.ALL_BUT_DEFAULT))));
    run(3);
    peer.originate(9, Peer.link(1, 1), Peer.raw(242, "0a000009 c1 c850" + "aa".repeat(80)));
    run(3);
    Function<String, List<LspId>> carriers =
        hex ->
            a.lsps(Level.L2).stream()
                .filter(lsp -> Octets.of(lsp.encode()).toString().contains(hex))
                .map(Lsp::id)
                .toList();
    List<LspId> before = carriers.apply("0a000009c1c850aa");
    a.router.setForeignRoutes(List.of());
    run(3);
    peer.originate(9, Peer.link(1, 1), Peer.raw(242, "0a000009 c1 c802bbbb"));
    run(3);
    assertThat(before).singleElement().matches(id -> id.fragment() > 0);
    assertThat(carriers.apply("0a000009c1c802bbbb")).isEqualTo(before);
  }

  @Test
  void theStandardTopologyIsOverloadedAlone() {
    Box a = router();
    Box m = router();
    Box c = router();
    TopologyConfig ipv6 = TopologyConfig.of(Topology.IPV6_UNICAST);
    boxes.forEach(box -> box.reload(config -> config.topologies(List.of(ipv6))));
    m.reload(config ->
        config.topologies(
            List.of(TopologyConfig.builder(Topology.STANDARD).overloaded(true).build(), ipv6)));
    cable(a, m);
    cable(m, c);
    cable(a, c, 100);
    run(10);
    assertThat(m.own(Level.L2).flags().overload()).isTrue();
    assertThat(m.hex(Level.L2, 229)).containsExactly("00000002");
    assertThat(List.of(a.via(c.loopback), a.via(c.loopback6)))
        .containsExactly(List.of("e2"), List.of("e1"));
  }
}
