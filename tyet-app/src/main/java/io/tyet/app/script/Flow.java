package io.tyet.app.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Where packets for one address go, from every node and along every equal path. */
public final class Flow {
  /**
   * A place is a node's name. For a packet with segments, this mark and what tells those apart
   * follow it.
   */
  public static final char WITH_SEGMENTS = '~';

  private final Function<String, List<String>> nextNodes;
  private final Predicate<String> owns;
  private final Map<String, Boolean> delivered = new HashMap<>();

  /** A node that does not own the address, and has no next nodes, drops the packet. */
  public Flow(Function<String, List<String>> nextNodes, Predicate<String> owns) {
    this.nextNodes = nextNodes;
    this.owns = owns;
  }

  public List<String> next(String node) {
    return step(node).stream().map(Flow::node).distinct().toList();
  }

  /** Whether a node's packets all take exactly one path. */
  public boolean follows(String from, List<String> path) {
    Set<String> places = Set.of(from);
    for (String expected : path.subList(1, path.size())) {
      places = places.stream().flatMap(place -> step(place).stream()).collect(Collectors.toSet());
      if (places.isEmpty() || !places.stream().map(Flow::node).allMatch(expected::equals)) {
        return false;
      }
    }
    return true;
  }

  public static String node(String place) {
    return place.indexOf(WITH_SEGMENTS) < 0
        ? place
        : place.substring(0, place.indexOf(WITH_SEGMENTS));
  }

  private List<String> step(String place) {
    return owns.test(place) ? List.of() : nextNodes.apply(place);
  }

  /** Whether every path arrives, with no loop or drop. */
  public boolean delivers(String from) {
    Boolean known = delivered.putIfAbsent(from, false);
    if (known != null) {
      return known;
    }
    List<String> next = step(from);
    boolean all = owns.test(from) || !next.isEmpty();
    for (String each : next) {
      all &= delivers(each);
    }
    delivered.put(from, all);
    return all;
  }

  /** The nodes that some path visits without passing through a barred one. */
  public Set<String> visited(String from, Set<String> barred) {
    return places(from, barred).stream()
        .map(Flow::node)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The nodes at which a node's packets arrive. */
  public List<String> ends(String from) {
    return places(from, Set.of()).stream().filter(owns).map(Flow::node).toList();
  }

  private Set<String> places(String from, Set<String> barred) {
    Set<String> seen = new LinkedHashSet<>();
    for (Queue<String> open = new ArrayDeque<>(List.of(from)); !open.isEmpty(); ) {
      String at = open.remove();
      if (!barred.contains(node(at)) && seen.add(at)) {
        open.addAll(step(at));
      }
    }
    return seen;
  }

  /** Whether every path goes through a node. */
  public boolean passes(String from, String via) {
    return places(from, Set.of(via)).stream().noneMatch(owns);
  }

  /** The first few paths, in words. */
  public String describe(String from) {
    int most = 3;
    List<String> paths = new ArrayList<>();
    walk(new ArrayList<>(List.of(from)), paths, most + 1);
    return String.join(" or ", paths.subList(0, Math.min(most, paths.size())))
        + (paths.size() > most ? " or others" : "");
  }

  private void walk(List<String> path, List<String> found, int most) {
    String at = path.getLast();
    boolean loops = path.indexOf(at) < path.size() - 1;
    if (loops || step(at).isEmpty()) {
      found.add(
          path.stream().map(Flow::node).collect(Collectors.joining(" > "))
              + (loops ? " (a loop)" : owns.test(at) ? "" : " (dropped)"));
      return;
    }
    for (String each : step(at)) {
      if (found.size() < most) {
        path.add(each);
        walk(path, found, most);
        path.removeLast();
      }
    }
  }
}
