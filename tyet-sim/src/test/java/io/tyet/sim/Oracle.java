package io.tyet.sim;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The routes that a network should have, worked out from its wiring alone by Floyd and Warshall's
 * method. It shares no code with the engine, and knows nothing of LSPs.
 */
final class Oracle {
  private static final long FAR = Long.MAX_VALUE / 4;

  /** A router's interface on a working segment. */
  record End(int router, String name, int metric, String subnet) {}

  record Station(Levels levels, String area, boolean overloaded, List<String> loopbacks) {}

  /** A route's rank, metric, and next hops as "interface>router". */
  record Way(int rank, long metric, Set<String> hops) {}

  private record Edge(End from, End to) {}

  private final Map<Integer, Station> stations;
  private final List<List<End>> segments;
  private final Map<Level, Map<List<Integer>, Long>> distances = new EnumMap<>(Level.class);

  Oracle(Map<Integer, Station> stations, List<List<End>> segments) {
    this.stations = stations;
    this.segments = segments;
    for (Level level : Level.values()) {
      Map<List<Integer>, Long> known = new HashMap<>();
      distances.put(level, known);
      stations.keySet().forEach(router -> known.put(List.of(router, router), 0L));
      edges(level)
          .forEach(edge ->
              known.merge(
                  List.of(edge.from.router, edge.to.router), (long) edge.from.metric, Math::min));
      for (int via : stations.keySet()) {
        for (int from : stations.get(via).overloaded ? Set.<Integer>of() : stations.keySet()) {
          for (int to : stations.keySet()) {
            known.merge(
                List.of(from, to),
                distance(level, from, via) + distance(level, via, to),
                (old, sum) -> Math.min(old, sum));
          }
        }
      }
    }
  }

  Map<String, Way> routes(int router) {
    Map<String, Way> routes = level1(router);
    for (int other : reachable(Level.L2, router)) {
      Map<String, Long> offers = own(other);
      if (!stations.get(other).overloaded) {
        level1(other).forEach((prefix, way) -> offers.putIfAbsent(prefix, way.metric));
      }
      offers.forEach(
          (prefix, metric) -> offer(routes, prefix, way(2, Level.L2, router, other, metric)));
    }
    for (int other : isAttached(router) ? List.<Integer>of() : reachable(Level.L1, router)) {
      if (isAttached(other) && !stations.get(other).overloaded) {
        List.of("0.0.0.0/0", "::/0")
            .forEach(prefix -> offer(routes, prefix, way(3, Level.L1, router, other, 0)));
      }
    }
    routes.keySet().removeAll(own(router).keySet());
    return routes;
  }

  private Map<String, Way> level1(int router) {
    Map<String, Way> routes = new TreeMap<>();
    for (int other : reachable(Level.L1, router)) {
      own(other)
          .forEach(
              (prefix, metric) -> offer(routes, prefix, way(1, Level.L1, router, other, metric)));
    }
    return routes;
  }

  private boolean isAttached(int router) {
    return stations.get(router).levels == Levels.BOTH
        && reachable(Level.L2, router).stream()
            .anyMatch(other -> !stations.get(other).area.equals(stations.get(router).area));
  }

  private Map<String, Long> own(int router) {
    Map<String, Long> prefixes = new HashMap<>();
    stations.get(router).loopbacks.forEach(prefix -> prefixes.put(prefix, 10L));
    segments.stream()
        .flatMap(List::stream)
        .filter(end -> end.router == router)
        .forEach(end -> prefixes.put(end.subnet, (long) end.metric));
    return prefixes;
  }

  private static void offer(Map<String, Way> routes, String prefix, Way way) {
    routes.merge(
        prefix,
        way,
        (a, b) -> {
          int order = a.rank != b.rank ? a.rank - b.rank : Long.compare(a.metric, b.metric);
          return order < 0
              ? a
              : order > 0
                  ? b
                  : new Way(
                      a.rank,
                      a.metric,
                      Stream.concat(a.hops.stream(), b.hops.stream()).collect(Collectors.toSet()));
        });
  }

  private Way way(int rank, Level level, int from, int to, long beyond) {
    Set<String> hops =
        edges(level).stream()
            .filter(edge ->
                edge.from.router == from
                    && (edge.to.router == to || !stations.get(edge.to.router).overloaded)
                    && edge.from.metric + distance(level, edge.to.router, to)
                        == distance(level, from, to))
            .map(edge -> edge.from.name + ">" + edge.to.router)
            .collect(Collectors.toSet());
    return new Way(rank, distance(level, from, to) + beyond, hops);
  }

  private List<Integer> reachable(Level level, int from) {
    return stations.keySet().stream()
        .filter(to -> to != from && distance(level, from, to) < FAR)
        .toList();
  }

  private long distance(Level level, int from, int to) {
    return Math.min(FAR, distances.get(level).getOrDefault(List.of(from, to), FAR));
  }

  private List<Edge> edges(Level level) {
    List<Edge> edges = new ArrayList<>();
    for (List<End> ends : segments) {
      for (End from : ends) {
        for (End to : ends) {
          Station a = stations.get(from.router);
          Station b = stations.get(to.router);
          if (from.router != to.router
              && a.levels.has(level)
              && b.levels.has(level)
              && (level == Level.L2 || a.area.equals(b.area))) {
            edges.add(new Edge(from, to));
          }
        }
      }
    }
    return edges;
  }
}
