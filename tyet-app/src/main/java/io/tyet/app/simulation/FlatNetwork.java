package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Router;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A network of one area, with no overload or policy, in which a router reaches exactly those that
 * adjacencies connect it to. A failure's effect can then be read from the converged state.
 */
final class FlatNetwork {
  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<List<Plan.End>> links;

  private FlatNetwork(Simulation simulation, List<String> names) {
    this.names = names;
    names.forEach(name -> indexes.put(name, indexes.size()));
    links =
        simulation.plan().wires().stream()
            .map(wire -> wire.ends().stream().filter(simulation::isUp).toList())
            .toList();
  }

  /** Null if the network is of another kind. */
  static @Nullable FlatNetwork of(Simulation simulation, PathSurvey survey) {
    RouterConfig first = simulation.network().routers().getFirst().config();
    Map<String, Long> expected = new HashMap<>();
    for (Plan.Wire wire : simulation.plan().wires()) {
      List<Plan.End> up = wire.ends().stream().filter(simulation::isUp).toList();
      up.forEach(end ->
          expected.merge(end.node(), (up.size() - 1L) * first.levels().list().size(), Long::sum));
    }
    boolean flat =
        survey.names().size() == simulation.running().size()
            && simulation.running().size() == simulation.plan().nodes().size()
            && simulation.running().stream()
                .allMatch(router ->
                    isPlain(router, first)
                        && router.state().neighbors().stream()
                                .filter(NeighborStatus::up)
                                .mapToLong(each -> each.levels().list().size())
                                .sum()
                            == expected.getOrDefault(router.name(), 0L));
    FlatNetwork network = flat ? new FlatNetwork(simulation, survey.names()) : null;
    List<BitSet> sources = network == null ? null : network.sourcesWithout(List.of());
    return sources != null
            && IntStream.range(0, sources.size())
                .allMatch(to -> sources.get(to).equals(survey.sources(to)))
        ? network
        : null;
  }

  /** For each router, those that would reach it with some link ends down. */
  List<BitSet> sourcesWithout(List<Plan.End> failed) {
    int[] parents = IntStream.range(0, names.size()).toArray();
    for (List<Plan.End> link : links) {
      int joined = -1;
      for (Plan.End end : link) {
        if (!failed.contains(end)) {
          int root = root(parents, requireNonNull(indexes.get(end.node())));
          joined = joined < 0 ? root : joined;
          parents[root] = joined;
        }
      }
    }
    Map<Integer, BitSet> parts = new HashMap<>();
    IntStream.range(0, names.size())
        .forEach(each -> parts.computeIfAbsent(root(parents, each), _ -> new BitSet()).set(each));
    return IntStream.range(0, names.size())
        .mapToObj(each -> requireNonNull(parts.get(root(parents, each))))
        .toList();
  }

  private static int root(int[] parents, int of) {
    int at = of;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static boolean isPlain(Router router, RouterConfig first) {
    RouterConfig config = router.config();
    return config.levels() == first.levels()
        && config.areas().equals(first.areas())
        && config.metricStyle() == MetricStyle.WIDE
        && config.topologies().isEmpty()
        && config.authentication().equals(first.authentication())
        && config.topologyPlans().getFirst().policies().equals(RoutePolicies.DEFAULT)
        && config.interfaces().stream()
            .allMatch(each ->
                each.metric() < ExtendedIsReach.MAX_METRIC
                    && each.levelMetrics().isEmpty()
                    && each.advertise() == null
                    && each.reverseMetric() == null)
        && !router.state().overload().isOverloaded()
        && router.state().problems().isEmpty();
  }
}
