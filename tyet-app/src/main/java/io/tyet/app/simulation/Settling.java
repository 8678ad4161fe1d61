package io.tyet.app.simulation;

import io.tyet.engine.model.NeighborStatus;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Router;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells that a network has converged from the state of its routers, where waiting out their timers
 * would cost far more.
 */
final class Settling {
  private static final Duration STEP = Duration.ofMillis(20);
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private final Simulation simulation;

  /** The adjacencies that each end of each link has while nothing has failed. */
  private final Map<Plan.End, Set<SystemId>> usual = new HashMap<>();

  /** False where timers decide what the routes come to, or some adjacency already fails to form. */
  private final boolean canTell;

  /** The network must have converged. */
  Settling(Simulation simulation) {
    this.simulation = simulation;
    simulation
        .running()
        .forEach(router ->
            simulation
                .plan()
                .ends(router.name())
                .forEach(end -> usual.put(end, neighbors(router.state().neighbors(), end))));
    canTell =
        simulation.running().stream()
            .allMatch(router ->
                router.config().microloopDelay().isZero()
                    && router.config().interfaces().stream()
                        .allMatch(each -> each.meshGroup() == null && each.bfd() == null));
  }

  void await() throws IOException {
    long limit = simulation.network().now() + PATIENCE.toMillis();
    // An LSP may be between two routers that both have nothing to do, so it takes two looks.
    long heard = -1;
    while (canTell && simulation.network().now() < limit) {
      simulation.network().run(STEP);
      long now =
          simulation.running().stream().allMatch(Router::isSettled)
              ? simulation.running().stream().mapToLong(Router::activity).sum()
              : -1;
      if (now >= 0 && now == heard && hasItsAdjacencies()) {
        return;
      }
      heard = now;
    }
    simulation.converge();
  }

  private boolean hasItsAdjacencies() {
    Map<String, List<NeighborStatus>> all = new HashMap<>();
    simulation.running().forEach(router -> all.put(router.name(), router.state().neighbors()));
    for (Plan.Wire wire : simulation.plan().wires()) {
      Set<SystemId> present =
          wire.ends().stream()
              .filter(simulation::isUp)
              .map(end -> simulation.network().router(end.node()).config().system())
              .collect(Collectors.toSet());
      for (Plan.End end : wire.ends()) {
        if (simulation.isUp(end)
            && !neighbors(all.getOrDefault(end.node(), List.of()), end)
                .equals(
                    usual.getOrDefault(end, Set.of()).stream()
                        .filter(present::contains)
                        .collect(Collectors.toSet()))) {
          return false;
        }
      }
    }
    return true;
  }

  private static Set<SystemId> neighbors(List<NeighborStatus> all, Plan.End end) {
    return all.stream()
        .filter(each -> each.up() && each.interfaceName().equals(end.interfaceName()))
        .map(NeighborStatus::system)
        .collect(Collectors.toSet());
  }
}
