package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.LinkTe;
import io.tyet.engine.traffic.Constraints;
import io.tyet.engine.traffic.PathResult;
import io.tyet.engine.traffic.Target;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Constrained paths against a search of every simple path in the settings themselves. */
class PathPropertyTest extends Scenario {
  private record Arc(Box from, Box to, int igp, LinkTe te) {}

  private final List<Arc> arcs = new ArrayList<>();

  private static Set<Integer> some(Random random, double chance) {
    return Stream.of(0, 5, 40)
        .filter(_ -> random.nextDouble() < chance)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCostIsTheLeastOfAnyAllowedPath(int seed) {
    Random random = new Random(seed);
    IntStream.range(0, 7).forEach(_ -> router());
    for (int i = 0; i < 13; i++) {
      List<Box> order = new ArrayList<>(boxes);
      Collections.shuffle(order, random);
      List<Box> ends = order.subList(0, i < 2 ? 3 : 2);
      var _ = i < 2 ? lan(ends.toArray(Box[]::new)) : cable(ends.getFirst(), ends.getLast());
      for (Box end : ends) {
        int igp = 1 + random.nextInt(20);
        LinkTe.Builder te =
            LinkTe.builder()
                .delay(random.nextInt(100))
                .srlgs(List.of((long) random.nextInt(6)))
                .groups(some(random, 0.6).stream().map(String::valueOf).collect(Collectors.toSet()))
                .unreserved(random.longs(8, 0, 10).mapToObj(n -> new Bandwidth(n * 8)).toList());
        LinkTe built = (random.nextBoolean() ? te.metric(random.nextInt(20)) : te).build();
        end.reload("e" + (end.interfaces.size() - 1), link -> link.metric(igp).te(built));
        ends.stream()
            .filter(other -> other != end)
            .forEach(other -> arcs.add(new Arc(end, other, igp, built)));
      }
    }
    run(15);
    Box from = boxes.getFirst();
    TeDatabase database = from.state().te();
    for (int i = 0; i < 100; i++) {
      Box to = boxes.get(1 + random.nextInt(6));
      Constraints wanted =
          Constraints.NONE
              .by(Constraints.Metric.values()[random.nextInt(3)])
              .needing(new Bandwidth(8L * random.nextInt(4)), random.nextInt(8))
              .including(some(random, 0.2), some(random, 0.1))
              .excluding(
                  some(random, 0.05),
                  Set.of((long) random.nextInt(12)),
                  Set.of(new SystemId(2 + random.nextInt(20))));
      PathResult result = database.path(from.id, new Target.Router(to.id), wanted);
      assertThat(result instanceof PathResult.Found path ? path.cost() : Integer.MAX_VALUE)
          .as("%s", wanted)
          .isEqualTo(cheapest(List.of(from), to, wanted));
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 30);
  }

  private long cheapest(List<Box> path, Box to, Constraints wanted) {
    long best = path.getLast() == to ? 0 : Integer.MAX_VALUE;
    for (Arc arc : arcs) {
      Set<Integer> groups =
          arc.te.groups().stream().map(Integer::valueOf).collect(Collectors.toSet());
      if (arc.from == path.getLast()
          && !path.contains(arc.to)
          && !wanted.excludeNodes().contains(arc.to.id)
          && !wanted.excludeSrlgs().contains(arc.te.srlgs().getFirst())
          && groups.containsAll(wanted.includeAll())
          && groups.stream().noneMatch(wanted.excludeGroups()::contains)
          && (wanted.includeAny().isEmpty()
              || groups.stream().anyMatch(wanted.includeAny()::contains))
          && arc.te.unreserved().get(wanted.priority()).compareTo(wanted.bandwidth()) >= 0) {
        int cost =
            wanted.metric() == Constraints.Metric.DELAY
                ? arc.te.delay()
                : wanted.metric() == Constraints.Metric.TE && arc.te.metric() != null
                    ? arc.te.metric()
                    : arc.igp;
        best =
            Math.min(
                best,
                cost
                    + cheapest(
                        Stream.concat(path.stream(), Stream.of(arc.to)).toList(), to, wanted));
      }
    }
    return best;
  }
}
