package io.tyet.app.simulation;

import io.tyet.files.topology.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fails each link and node in turn, and lists who loses reachability. */
final class EachFailure {
  private static final int MOST_NAMED = 8;
  private static final Failure NONE = new Failure("", List.of(), null);

  private final Simulation simulation;
  private final Progress progress;
  private final PathSurvey before;
  private final Settling settling;

  /** The failure that {@link #replay} has left in place. */
  private Failure current = NONE;

  /** A node's failure takes all its ends down. */
  record Failure(String name, List<Plan.End> ends, @Nullable String node) {}

  EachFailure(Simulation simulation, Progress progress) {
    this.simulation = simulation;
    this.progress = progress;
    this.before = new PathSurvey(simulation);
    this.settling = new Settling(simulation);
  }

  /**
   * What a failure costs.
   *
   * @param losses who no longer reaches whom, or null if all still do
   * @param lostTraffic in bits per second
   */
  record Harm(Failure failure, @Nullable String losses, double lostTraffic) {}

  /**
   * @param worst each link's highest load, with or without a failure, the busiest first
   */
  record Findings(List<Harm> harms, List<Loads.Load> worst) {}

  Findings tryAll() throws IOException {
    FlatNetwork flat =
        simulation.plan().demands().isEmpty() ? FlatNetwork.of(simulation, before) : null;
    List<Failure> failures = failures();
    List<Harm> harms = new ArrayList<>();
    Map<Loads.Direction, Loads.Load> worst = new HashMap<>();
    Consumer<Loads.Load> note =
        load ->
            worst.merge(
                load.direction(),
                load,
                (known, other) -> other.rate() > known.rate() + 0.5 ? other : known);
    new Loads(simulation, null).all(null).forEach(note);
    for (Failure failure : failures) {
      progress.setTask("failure " + (harms.size() + 1) + " of " + failures.size());
      progress.tell(failure::name);
      String losses =
          losses(failure, flat != null ? flat.sourcesWithout(failure.ends) : replay(failure));
      Loads loads = new Loads(simulation, failure.node);
      loads.all(failure.name).forEach(note);
      harms.add(new Harm(failure, losses, loads.lost()));
    }
    set(current, true);
    current = NONE;
    progress.setTask("");
    return new Findings(harms, worst.values().stream().sorted(Loads.Load.BUSIEST_FIRST).toList());
  }

  List<Failure> failures() {
    List<Failure> failures = new ArrayList<>();
    for (Plan.Wire wire : simulation.plan().wires()) {
      List<Plan.End> up = wire.ends().stream().filter(simulation::isUp).toList();
      String members =
          up.stream()
              .map(end -> end.node() + (wire.lan() ? "" : " " + end.interfaceName()))
              .collect(Collectors.joining(wire.lan() ? ", " : " to "));
      if (up.size() > 1) {
        failures.add(new Failure((wire.lan() ? "LAN of " : "link ") + members, up, null));
      }
      for (Plan.End end : wire.lan() && up.size() > 2 ? up : List.<Plan.End>of()) {
        failures.add(
            new Failure(
                "link " + end.node() + " " + end.interfaceName() + " to its LAN",
                List.of(end),
                null));
      }
    }
    simulation
        .running()
        .forEach(router ->
            failures.add(
                new Failure(
                    "node " + router.name(),
                    simulation.plan().ends(router.name()).stream()
                        .filter(simulation::isUp)
                        .toList(),
                    router.name())));
    return failures;
  }

  /**
   * A node is cut off and not killed: others see the same, and it keeps its drains for afterwards.
   */
  List<BitSet> flood(Failure failure) throws IOException {
    set(failure, false);
    PathSurvey during = new PathSurvey(simulation);
    set(failure, true);
    return IntStream.range(0, before.names().size()).mapToObj(during::sources).toList();
  }

  /**
   * The same as {@link #flood} by the same engines, and so for any areas and policies. It mends the
   * last failure as it makes this one, and waits only until the routers have nothing left to do.
   */
  List<BitSet> replay(Failure failure) throws IOException {
    simulation.mark();
    current.ends.stream()
        .filter(end -> !failure.ends.contains(end))
        .forEach(end -> simulation.setUp(end, true));
    failure.ends.forEach(end -> simulation.setUp(end, false));
    current = failure;
    settling.await();
    return before.sourcesNow(simulation);
  }

  private void set(Failure failure, boolean up) throws IOException {
    if (failure.ends.isEmpty()) {
      return;
    }
    simulation.mark();
    failure.ends.forEach(end -> simulation.setUp(end, up));
    simulation.converge();
  }

  private @Nullable String losses(Failure failure, List<BitSet> sources) {
    List<String> names = before.names();
    int failed = failure.node == null ? -1 : names.indexOf(failure.node);
    Map<BitSet, BitSet> targetsBySources = new LinkedHashMap<>();
    long pairs = 0;
    for (int to = 0; to < names.size(); to++) {
      BitSet lost = before.sources(to);
      lost.andNot(sources.get(to));
      if (failed >= 0) {
        lost.clear(failed);
      }
      if (to != failed && !lost.isEmpty()) {
        pairs += lost.cardinality();
        targetsBySources.computeIfAbsent(lost, _ -> new BitSet()).set(to);
      }
    }
    List<String> groups = new ArrayList<>();
    Set<BitSet> told = new HashSet<>();
    targetsBySources.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> each.getValue().cardinality()))
        .forEach(each -> {
          boolean mutual =
              each.getValue()
                  .equals(
                      targetsBySources.entrySet().stream()
                          .filter(other -> other.getValue().equals(each.getKey()))
                          .map(Map.Entry::getKey)
                          .findFirst()
                          .orElse(null));
          if (!mutual || !told.contains(each.getKey())) {
            groups.add(
                words(each.getValue())
                    + (mutual ? " cut off from " : " unreachable from ")
                    + words(each.getKey()));
          }
          told.add(each.getValue());
        });
    return pairs == 0
        ? null
        : pairs + (pairs == 1 ? " pair lost; " : " pairs lost; ") + String.join("; ", groups);
  }

  private String words(BitSet routers) {
    return routers.stream()
            .limit(MOST_NAMED)
            .mapToObj(before.names()::get)
            .collect(Collectors.joining(", "))
        + (routers.cardinality() > MOST_NAMED
            ? " and " + (routers.cardinality() - MOST_NAMED) + " more"
            : "");
  }
}
