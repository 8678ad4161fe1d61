package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Overload;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Standbys against a search that lists every shortest path of every neighbour, and knows no
 * inequality.
 */
class AlternatesPropertyTest extends Scenario {
  private static final String ANYCAST = "192.0.2.1/32";

  private final List<Wire> wires = new ArrayList<>();
  private final Set<Box> overloaded = new HashSet<>();

  private record Wire(
      Segment segment,
      boolean lan,
      Map<Box, Integer> metrics,
      Map<Box, String> names,
      Set<Long> risks) {}

  private record Step(Wire wire, Box to) {}

  /** A way to a neighbour, with what the neighbour's own paths avoid. */
  private record Found(
      Step step,
      boolean sharesRisk,
      boolean avoidsNode,
      boolean avoidsLink,
      boolean downstream,
      long cost) {
    List<Long> rank() {
      return List.of(
          sharesRisk ? 1L : 0, avoidsNode ? 0L : 1, avoidsLink ? 0L : 1, downstream ? 0L : 1, cost);
    }
  }

  static IntStream seeds() {
    return IntStream.range(
        Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.seeds", 100));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theStandbyIsTheBestThatASearchFindsAndSurvivesItsFailure(int seed) {
    Random random = new Random(seed);
    Set<Box> anycast = build(seed, random);
    for (int round = 0; round < 2; round++) {
      run(8);
      for (Box from : boxes) {
        for (Box to : boxes) {
          judge(from, random.nextBoolean() ? to.loopback : to.loopback6, Set.of(to));
        }
        judge(from, ANYCAST, anycast);
      }
      Wire wire = wires.get(random.nextInt(wires.size()));
      wire.metrics.replaceAll((_, _) -> 1 + random.nextInt(9));
      wire.metrics.forEach(
          (box, metric) -> box.reload(wire.names.get(box), link -> link.metric(metric)));
    }
  }

  private Set<Box> build(int seed, Random random) {
    restartWith(seed);
    Set<Box> anycast = new HashSet<>();
    for (int i = 4 + random.nextInt(6); i > 0; i--) {
      Box box = router(config -> config.fastReroute(FastReroute.LFA));
      if (random.nextInt(3) == 0) {
        anycast.add(box);
        box.addresses("lo", box.loopback, box.loopback6, ANYCAST);
      }
      if (random.nextInt(10) == 0) {
        overloaded.add(box);
        box.reload(config -> config.overload(Overload.ALWAYS));
      }
    }
    for (int i = 0; i < boxes.size() * 2; i++) {
      List<Box> members = new ArrayList<>(boxes);
      Collections.shuffle(members, random);
      boolean lan = random.nextInt(5) == 0;
      Wire wire =
          new Wire(
              network.addSegment(),
              lan,
              new LinkedHashMap<>(),
              new HashMap<>(),
              seed % 2 == 0 && random.nextInt(3) == 0
                  ? Set.of((long) random.nextInt(2))
                  : Set.of());
      List<Box> ends = members.subList(0, lan ? 3 : 2);
      // Risks are advertised for pairs of routers, so parallel cables get the same ones.
      Set<Long> risks =
          wires.stream()
              .filter(other -> !lan && !other.lan && other.metrics.keySet().containsAll(ends))
              .map(Wire::risks)
              .findFirst()
              .orElse(wire.risks);
      wires.add(new Wire(wire.segment, lan, wire.metrics, wire.names, risks));
      for (Box box : ends) {
        int metric = 1 + random.nextInt(6);
        wire.metrics.put(box, metric);
        wire.names.put(box, "e" + box.interfaces.size());
        box.join(
            wire.segment,
            i,
            link ->
                link.type(lan ? CircuitType.BROADCAST : CircuitType.POINT_TO_POINT)
                    .metric(metric)
                    .te(
                        risks.isEmpty()
                            ? null
                            : LinkTe.builder().srlgs(List.copyOf(risks)).build()));
      }
    }
    return anycast;
  }

  private void judge(Box from, String prefix, Set<Box> owners) {
    Map<Box, Long> distances = distances(owners);
    if (owners.contains(from) || !distances.containsKey(from)) {
      return;
    }
    String what = "from r" + from.number + " to " + prefix;
    List<Step> primaries = next(from, distances, owners);
    NextHops actual = from.router.forwardingTable().get(new RouteKey(254, IpPrefix.parse(prefix)));
    Protection protection = from.state().protections().get(from.route(prefix).orElseThrow());
    Set<Wire> links = primaries.stream().map(Step::wire).collect(Collectors.toSet());
    Set<Box> nodes = primaries.stream().map(Step::to).collect(Collectors.toSet());
    if (links.size() > 1
        && nodes.size() > 1
        && Stream.of(0L, 1L)
            .noneMatch(risk -> links.stream().allMatch(wire -> wire.risks.contains(risk)))) {
      assertThat(protection).as(what).isEqualTo(Protection.EQUAL_PATHS);
      assertThat(actual.standby()).as(what).isNull();
      return;
    }
    List<Found> found = new ArrayList<>();
    for (Step step : steps(from)) {
      List<Step> onward =
          primaries.contains(step)
                  || overloaded.contains(step.to)
                  || !distances.containsKey(step.to)
              ? null
              : onward(step.to, distances, owners);
      if (onward != null && onward.stream().noneMatch(each -> each.to.equals(from))) {
        List<Step> all = Stream.concat(Stream.of(step), onward.stream()).toList();
        found.add(
            new Found(
                step,
                all.stream()
                    .anyMatch(each ->
                        links.stream()
                            .anyMatch(link -> !Collections.disjoint(link.risks, each.wire.risks))),
                all.stream().noneMatch(each -> nodes.contains(each.to)),
                all.stream().noneMatch(each -> links.contains(each.wire)),
                distances.get(step.to) < distances.get(from),
                step.wire.metrics.get(from) + distances.get(step.to)));
      }
    }
    found.removeIf(each -> !each.avoidsLink && !each.avoidsNode);
    found.sort(Comparator.comparing(each -> each.rank().toArray(Long[]::new), Arrays::compare));
    if (found.isEmpty()) {
      assertThat(actual.standby()).as(what).isNull();
      assertThat(protection.isProtected()).as(what).isEqualTo(primaries.size() > 1);
      return;
    }
    Found best = found.getFirst();
    assertThat(actual.standby()).as(what).isNotNull();
    assertThat(
            found.stream()
                .filter(each -> each.rank().equals(best.rank()))
                .map(each -> each.step.wire.names.get(from) + each.step.to.id))
        .as(what)
        .contains(actual.standby().interfaceName() + actual.standby().neighbor());
    assertThat(protection)
        .as(what)
        .isEqualTo(
            best.sharesRisk
                ? Protection.SHARED_RISK
                : !best.avoidsNode
                    ? Protection.LINK
                    : best.avoidsLink ? Protection.NODE : Protection.NODE_ON_SAME_LAN);
    Predicate<Step> failed =
        step ->
            (best.avoidsLink && links.contains(step.wire))
                || (best.avoidsNode && nodes.contains(step.to))
                || (!best.sharesRisk
                    && links.stream()
                        .anyMatch(link -> !Collections.disjoint(link.risks, step.wire.risks)));
    assertThat(arrives(from, IpPrefix.parse(prefix), owners, failed, 0)).as(what).isTrue();
  }

  /**
   * Follows the routers' real tables along every path, before any has reacted but by leaving out
   * what has failed.
   */
  private boolean arrives(
      Box at, IpPrefix prefix, Set<Box> owners, Predicate<Step> failed, int hops) {
    if (owners.contains(at) || hops > boxes.size()) {
      return owners.contains(at);
    }
    Function<NextHop, Step> step =
        hop ->
            steps(at).stream()
                .filter(each ->
                    each.to.id.equals(hop.neighbor())
                        && each.wire.names.get(at).equals(hop.interfaceName()))
                .findFirst()
                .orElseThrow();
    return at
        .router
        .forwardingTable()
        .get(new RouteKey(254, prefix))
        .inUse(hop -> !failed.test(step.apply(hop)))
        .stream()
        .map(step)
        .allMatch(each -> !failed.test(each) && arrives(each.to, prefix, owners, failed, hops + 1));
  }

  private List<Step> steps(Box from) {
    return wires.stream()
        .filter(wire -> wire.metrics.containsKey(from))
        .flatMap(wire ->
            wire.metrics.keySet().stream()
                .filter(to -> !to.equals(from))
                .map(to -> new Step(wire, to)))
        .toList();
  }

  /** Bellman and Ford's, toward the nearest owner. */
  private Map<Box, Long> distances(Set<Box> owners) {
    Map<Box, Long> distances = new HashMap<>();
    owners.forEach(owner -> distances.put(owner, 0L));
    for (int round = 0; round < boxes.size(); round++) {
      for (Box from : boxes) {
        steps(from).stream()
            .filter(step -> passes(step.to, distances, owners))
            .forEach(step ->
                distances.merge(
                    from, step.wire.metrics.get(from) + distances.get(step.to), Math::min));
      }
    }
    return distances;
  }

  private boolean passes(Box box, Map<Box, Long> distances, Set<Box> owners) {
    return distances.containsKey(box) && (owners.contains(box) || !overloaded.contains(box));
  }

  private List<Step> next(Box from, Map<Box, Long> distances, Set<Box> owners) {
    return steps(from).stream()
        .filter(step ->
            passes(step.to, distances, owners)
                && step.wire.metrics.get(from) + distances.get(step.to) == distances.get(from))
        .toList();
  }

  /** Every step of every shortest path. */
  private List<Step> onward(Box from, Map<Box, Long> distances, Set<Box> owners) {
    return next(from, distances, owners).stream()
        .flatMap(
            step -> Stream.concat(Stream.of(step), onward(step.to, distances, owners).stream()))
        .toList();
  }
}
