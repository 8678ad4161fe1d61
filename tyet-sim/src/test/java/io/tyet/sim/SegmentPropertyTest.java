package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.FlexibleAlgorithm;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.PrefixSegment;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.traffic.Constraints;
import io.tyet.engine.traffic.PathResult;
import io.tyet.engine.traffic.Target;
import io.tyet.engine.traffic.TeLink;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * TI-LFA, flexible algorithms and segment lists on seeded random networks, against searches over
 * the wiring.
 */
class SegmentPropertyTest extends SegmentScenario {
  private static final long FAR = 1L << 40;

  /** The route to a repair's first SID once led into the failure, or back to the repair. */
  private static final int[] ONCE_FAILED = {83, 209, 283, 381, 433};

  private final List<Wire> wires = new ArrayList<>();
  private Random random;
  private boolean srv6;

  private record End(Box box, Port port, int metric, int delay, boolean excluded) {}

  private record Wire(Segment segment, List<End> ends, long risk) {}

  static IntStream seeds() {
    return IntStream.concat(
        IntStream.of(ONCE_FAILED),
        IntStream.range(Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.seeds", 30)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyDestinationThatStaysConnectedIsReachedBeforeAnyRouterCalculates(int seed) {
    build(seed);
    for (Box from : boxes) {
      for (End own :
          wires.stream()
              .flatMap(wire -> wire.ends.stream())
              .filter(end -> end.box == from)
              .toList()) {
        // On a LAN, only this router's interface fails.
        Predicate<Port> works =
            port ->
                own.port.segment().ports().size() > 2
                    ? port != own.port
                    : port.segment() != own.port.segment();
        Map<Box, Long> after = distances(from, works, End::metric);
        for (Box to : boxes) {
          for (String prefix :
              after.get(to) < FAR
                  ? List.of(to.loopback, to.loopback6, "192.0.2." + to.number + "/32")
                  : List.<String>of()) {
            assertThat(new SegmentWalk(boxes, works).from(from, address(prefix)))
                .as("seed %d: r%d to %s without %s", seed, from.number, prefix, name(own))
                .allMatch(SegmentWalk.Trip::arrived);
          }
        }
      }
      boxes.stream().filter(to -> to != from).forEach(to -> judgeTheStandby(seed, from, to));
    }
  }

  /**
   * It avoids the worst failure that leaves a path, and then costs what the path after convergence
   * does.
   */
  private void judgeTheStandby(int seed, Box from, Box to) {
    NextHops hops = from.route(to.loopback).map(Route::nextHops).orElse(null);
    if (hops == null || hops.list().size() > 1) {
      return;
    }
    Box neighbor = boxes.get((int) hops.list().getFirst().neighbor().value() - 1);
    Wire primary = wireOf(from.router.port(hops.list().getFirst().interfaceName()).segment());
    Predicate<Port> link = port -> port.segment() != primary.segment;
    Predicate<Port> node =
        link.and(port ->
            wireOf(port.segment()).ends.stream()
                .noneMatch(end -> end.port == port && end.box == neighbor));
    Predicate<Port> risk = port -> primary.risk == 0 || wireOf(port.segment()).risk != primary.risk;
    Stream.of(node.and(risk), link.and(risk), node, link)
        .filter(works -> distances(from, works, End::metric).get(to) < FAR)
        .findFirst()
        .ifPresent(works -> {
          List<SegmentWalk.Trip> trips =
              new SegmentWalk(boxes, works).from(from, address(to.loopback));
          assertThat(trips)
              .as("seed %d: r%d to r%d by %s", seed, from.number, to.number, hops)
              .allMatch(SegmentWalk.Trip::arrived);
          // With SRv6, the way to the first SID is that locator's own, which may guard against
          // less.
          if (!srv6) {
            assertThat(trips)
                .as("seed %d: r%d to r%d by %s", seed, from.number, to.number, hops)
                .allMatch(
                    trip -> cost(trip, End::metric) == distances(from, works, End::metric).get(to));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLowDelayAlgorithmTakesThePathsThatASearchFinds(int seed) {
    build(seed);
    ToLongFunction<End> delay = end -> end.excluded ? FAR : end.delay;
    for (int round = 0; round < 2; round++) {
      for (Box from : boxes) {
        Map<Box, Long> least = distances(from, Port::isUp, delay);
        for (Box to : boxes.stream().filter(each -> each != from).toList()) {
          Object segment =
              srv6
                  ? List.of(address("fc00:80:%x:e002::/128".formatted(to.number)))
                  : (Object) (1000 * (15 + from.number) + 200 + to.number);
          assertThat(new SegmentWalk(boxes, Port::isUp).from(from, segment, address(to.loopback)))
              .as("seed %d: r%d to r%d", seed, from.number, to.number)
              .allMatch(trip ->
                  least.get(to) < FAR
                      ? trip.arrived() && cost(trip, delay) == least.get(to)
                      : !trip.arrived());
        }
      }
      wires.get(random.nextInt(wires.size())).segment.setCarrier(false);
      run(8);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPathsSegmentListHoldsPacketsToIt(int seed) {
    build(seed);
    Box from = boxes.getFirst();
    for (Box to : boxes.subList(1, boxes.size())) {
      if (from.state()
              .te()
              .path(
                  from.id, new Target.Router(to.id), Constraints.NONE.by(Constraints.Metric.DELAY))
          instanceof PathResult.Found found) {
        List<Integer> expected =
            found.links().stream()
                .map(TeLink::to)
                .filter(node -> !node.isPseudonode())
                .map(node -> (int) node.system().value())
                .toList();
        SegmentList list =
            (srv6
                    ? from.state().segments().sids(found.links())
                    : from.state().segments().labels(found.links(), Family.IPV4))
                .orElseThrow();
        List<Box> taken =
            srv6
                ? path(
                    from,
                    Stream.concat(
                            list.sids().stream(),
                            Stream.of(address("fc00:0:%x:e002::/128".formatted(to.number))))
                        .toList(),
                    address(to.loopback))
                : path(
                    boxes.get(expected.getFirst() - 1),
                    Stream.concat(list.labels().stream(), Stream.of(address(to.loopback)))
                        .toArray());
        assertThat(taken.subList(srv6 ? 1 : 0, taken.size()))
            .extracting(box -> box.number)
            .as("seed %d, with %s", seed, list)
            .isEqualTo(expected);
        assertThat(list.labels().size() + list.sids().size()).isLessThanOrEqualTo(expected.size());
      }
    }
  }

  private void build(int seed) {
    restartWith(seed);
    wires.clear();
    random = new Random(seed * 7919L);
    srv6 = seed % 2 == 1;
    for (int i = 4 + random.nextInt(7); i > 0; i--) {
      Box box = router();
      box.addresses("lo", box.loopback, box.loopback6, "192.0.2." + box.number + "/32");
      MplsConfig plain = mpls(box, PrefixSegment.LastHop.values()[random.nextInt(3)]).build();
      with(
          box,
          settings ->
              settings
                  .maxDepth(20)
                  .algorithms(
                      List.of(
                          FlexibleAlgorithm.builder(128)
                              .metric(FlexibleAlgorithm.Metric.DELAY)
                              .excludeGroups(Set.of("40"))
                              .excludeSrlgs(List.of(2L))
                              .build()))
                  .locators(
                      srv6
                          ? List.of(
                              locator(box, 0).compressed(random.nextBoolean()).build(),
                              locator(box, 128).build())
                          : List.of())
                  .mpls(
                      srv6
                          ? null
                          : plain.toBuilder()
                              .prefixes(
                                  Stream.concat(
                                          plain.prefixes().stream(),
                                          Stream.of(
                                              PrefixSegment.builder(
                                                      IpPrefix.parse(box.loopback),
                                                      200 + box.number)
                                                  .algorithm(128)
                                                  .build()))
                                      .toList())
                              .build()));
      box.reload(config -> config.fastReroute(FastReroute.TI_LFA));
    }
    for (int i = 0; i < boxes.size() * 3 / 2; i++) {
      List<Box> members = new ArrayList<>(boxes);
      Collections.shuffle(members, random);
      boolean lan = random.nextInt(6) == 0;
      Wire wire =
          new Wire(
              network.addSegment(),
              new ArrayList<>(),
              seed % 3 == 0 && random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0);
      for (Box box : members.subList(0, lan ? 3 : 2)) {
        int metric = 1 + random.nextInt(random.nextInt(4) == 0 ? 30 : 3);
        int delay = 1 + random.nextInt(9);
        boolean coloured = random.nextInt(10) == 0;
        wire.ends.add(
            new End(
                box,
                box.join(
                    wire.segment,
                    i,
                    link ->
                        link.type(lan ? CircuitType.BROADCAST : CircuitType.POINT_TO_POINT)
                            .metric(metric)
                            .te(
                                LinkTe.builder()
                                    .delay(delay)
                                    .groups(coloured ? Set.of("40") : Set.of())
                                    .srlgs(wire.risk == 0 ? List.of() : List.of(wire.risk))
                                    .build())),
                metric,
                delay,
                coloured || wire.risk == 2));
      }
      wires.add(wire);
    }
    run(12);
  }

  private Map<Box, Long> distances(Box from, Predicate<Port> works, ToLongFunction<End> cost) {
    Map<Box, Long> distances = new HashMap<>();
    boxes.forEach(box -> distances.put(box, box == from ? 0 : FAR));
    boxes.forEach(_ ->
        wires.forEach(wire ->
            wire.ends.forEach(near ->
                wire.ends.forEach(far -> {
                  if (works.test(near.port) && works.test(far.port)) {
                    distances.merge(
                        far.box, distances.get(near.box) + cost.applyAsLong(near), Math::min);
                  }
                }))));
    return distances;
  }

  private long cost(SegmentWalk.Trip trip, ToLongFunction<End> cost) {
    return IntStream.range(0, trip.links().size())
        .mapToLong(i ->
            wireOf(trip.links().get(i)).ends.stream()
                .filter(end -> end.box == trip.routers().get(i))
                .mapToLong(cost)
                .sum())
        .sum();
  }

  private Wire wireOf(Segment segment) {
    return wires.stream().filter(wire -> wire.segment == segment).findFirst().orElseThrow();
  }

  private String name(End end) {
    return "wire " + wires.indexOf(wireOf(end.port.segment()));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void routesAndLabelsAfterChangesEqualThoseOfAColdStart(int seed) {
    build(seed);
    for (int round = 0; round < 4; round++) {
      wires.get(random.nextInt(wires.size())).segment.setCarrier(random.nextBoolean());
      Box box = boxes.get(random.nextInt(boxes.size()));
      box.reload(
          box.interfaces.containsKey("e1") ? "e1" : "lo",
          link -> link.metric(1 + random.nextInt(9)));
      run(random.nextDouble(2));
    }
    run(15);
    Supplier<List<Object>> tables =
        () ->
            boxes.stream()
                .<Object>map(box ->
                    List.of(Map.copyOf(box.router.forwardingTable()), box.router.labelTable()))
                .toList();
    List<Object> incremental = tables.get();
    boxes.forEach(box -> box.router.start());
    run(20);
    assertThat(tables.get()).isEqualTo(incremental);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aGracefulRestartEndsWithTheSameRoutesAndLabels(int seed) {
    build(seed);
    Box box = boxes.getFirst();
    box.reload(config -> config.gracefulRestart(GracefulRestart.ENABLED));
    wires.forEach(wire -> wire.segment.setDelay(Duration.ofMillis(random.nextInt(60))));
    run(5);
    List<Object> before =
        List.of(Map.copyOf(box.router.forwardingTable()), box.router.labelTable());
    box.router.terminate();
    run(random.nextDouble(3));
    box.router.start();
    run(20);
    assertThat(List.<Object>of(box.router.forwardingTable(), box.router.labelTable()))
        .isEqualTo(before);
  }
}
