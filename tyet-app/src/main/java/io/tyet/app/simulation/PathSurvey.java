package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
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
  private final List<IpAddress> addresses = new ArrayList<>();

  /** Where each destination's addresses begin, and after those where the last one's end. */
  private final List<Integer> firstAddresses = new ArrayList<>();

  private final List<BitSet> reach;
  private final List<List<List<String>>> next = new ArrayList<>();

  PathSurvey(Simulation simulation) {
    Plan plan = simulation.plan();
    names =
        plan.nodes().values().stream()
            .filter(node -> !node.ownAddresses().isEmpty() && !node.config().listenOnly())
            .map(Plan.Node::name)
            .toList();
    plan.nodes().keySet().forEach(node -> indexes.put(node, indexes.size()));
    for (String to : names) {
      firstAddresses.add(addresses.size());
      Stream.of(Family.values())
          .forEach(family -> plan.node(to).address(family).ifPresent(addresses::add));
    }
    firstAddresses.add(addresses.size());
    HopTable hops = simulation.hopsToward(addresses);
    reach = sources(hops);
    Map<List<String>, List<String>> shared = new HashMap<>();
    for (int to = 0; to < names.size(); to++) {
      next.add(hops.nextNodes(firstAddresses.get(to), shared));
    }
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
    return sources(simulation.hopsToward(addresses));
  }

  private List<BitSet> sources(HopTable hops) {
    int[] nodes = names.stream().mapToInt(name -> requireNonNull(indexes.get(name))).toArray();
    List<BitSet> all = new ArrayList<>();
    for (int to = 0; to < names.size(); to++) {
      BitSet byNode = hops.sources(firstAddresses.get(to));
      for (int other = firstAddresses.get(to) + 1; other < firstAddresses.get(to + 1); other++) {
        byNode.and(hops.sources(other));
      }
      BitSet sources = new BitSet();
      for (int from = 0; from < nodes.length; from++) {
        sources.set(from, byNode.get(nodes[from]));
      }
      all.add(sources);
    }
    return all;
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
