package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Family;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The paths between all routers' loopbacks at one moment, in one family for each destination. */
final class PathSurvey {

  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final Set<String> running = new HashSet<>();
  private final List<BitSet> reach = new ArrayList<>();
  private final List<List<List<String>>> next = new ArrayList<>();

  PathSurvey(Simulation simulation) {
    Plan plan = simulation.plan();
    names =
        plan.nodes().values().stream()
            .filter(node -> !node.ownAddresses().isEmpty() && !node.config().listenOnly())
            .map(Plan.Node::name)
            .toList();
    Map<List<String>, List<String>> shared = new HashMap<>();
    for (String to : names) {
      List<Flow> flows = flows(simulation, to);
      reach.add(sources(flows));
      next.add(
          plan.nodes().keySet().stream()
              .map(node -> shared.computeIfAbsent(flows.getFirst().next(node), each -> each))
              .toList());
    }
    plan.nodes().keySet().forEach(node -> indexes.put(node, indexes.size()));
    simulation.running().forEach(router -> running.add(router.name()));
  }

  /** The routers that the other methods number. */
  List<String> names() {
    return names;
  }

  /** The routers that reach one, in every family that it has. */
  BitSet sources(int to) {
    return (BitSet) reach.get(to).clone();
  }

  /** For each destination, the routers that reach it now. */
  List<BitSet> sourcesNow(Simulation simulation) {
    return names.stream().map(to -> sources(flows(simulation, to))).toList();
  }

  private static List<Flow> flows(Simulation simulation, String to) {
    return Stream.of(Family.values())
        .flatMap(family -> simulation.plan().node(to).address(family).stream())
        .map(simulation::flow)
        .toList();
  }

  private BitSet sources(List<Flow> flows) {
    BitSet sources = new BitSet();
    for (int from = 0; from < names.size(); from++) {
      boolean all = true;
      for (Flow flow : flows) {
        all &= flow.delivers(names.get(from));
      }
      sources.set(from, all);
    }
    return sources;
  }

  String summary() {
    long count = names.stream().filter(running::contains).count();
    long reached = reach.stream().mapToLong(BitSet::cardinality).sum() - count;
    long all = count * (count - 1);
    return reached == all
        ? "All " + all + " pairs of routers reach each other."
        : all - reached + " of " + all + " pairs of routers are unreachable.";
  }

  /** What differs from an earlier survey, among the routers that ran at both. */
  String changesSince(PathSurvey before, int mostShown) {
    List<String> lines = new ArrayList<>();
    int changed = 0;
    for (int to = 0; to < names.size(); to++) {
      Flow was = before.flow(to);
      Flow now = flow(to);
      Map<String, Boolean> known = new HashMap<>();
      for (String from :
          running.contains(names.get(to)) && before.running.contains(names.get(to))
              ? names
              : List.<String>of()) {
        if (running.contains(from)
            && before.running.contains(from)
            && differs(from, was, now, known)
            && changed++ < mostShown) {
          lines.add(
              "  "
                  + from
                  + " to "
                  + names.get(to)
                  + ": was "
                  + was.describe(from)
                  + "; now "
                  + now.describe(from)
                  + "\n");
        }
      }
    }
    return (changed == 0
            ? "No path changed.\n"
            : changed
                + (changed == 1 ? " path" : " paths")
                + " changed"
                + (mostShown == 0 ? ".\n" : changed > mostShown ? ", among them:\n" : ":\n"))
        + String.join("", lines);
  }

  private Flow flow(int to) {
    return new Flow(
        node -> next.get(to).get(requireNonNull(indexes.get(node))),
        node -> node.equals(names.get(to)));
  }

  private static boolean differs(String at, Flow was, Flow now, Map<String, Boolean> known) {
    Boolean earlier = known.putIfAbsent(at, false);
    if (earlier != null) {
      return earlier;
    }
    boolean differs = !was.next(at).equals(now.next(at));
    for (String each : now.next(at)) {
      differs = differs || differs(each, was, now, known);
    }
    known.put(at, differs);
    return differs;
  }
}
