package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.model.NextHops;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of the shortest-path-first algorithm (ISO 10589 7.2.6, RFC 1195 C.1). */
public final class Dijkstra {

  private final Graph graph;
  private final Vertex root;
  private final @Nullable Family family;
  private final long limit;
  private @Nullable Predicate<Vertex> allowed;

  /** The heap holds a distance and an index in one number. */
  private final int indexBits;

  private final NextHopSets sets;
  private final ShortestPaths paths;
  private final LongHeap tentative = new LongHeap();
  private final boolean[] queued;

  private Dijkstra(Graph graph, Vertex root, @Nullable Family family, NextHopSets sets) {
    this.indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(graph.size());
    this.limit = Math.min(graph.reading().pathLimit(), Long.MAX_VALUE >> indexBits);
    this.graph = graph;
    this.root = root;
    this.family = family;
    this.sets = sets;
    this.paths = new ShortestPaths(graph.size());
    this.queued = new boolean[graph.size()];
  }

  /**
   * Paths start from live adjacencies, and not from our own LSP, which may lag behind them. They go
   * only through routers that support the family, or through any if it is null.
   */
  public static ShortestPaths run(
      Graph graph,
      NodeId self,
      List<FirstHop> firstHops,
      @Nullable Family family,
      NextHopSets sets) {
    return run(graph, self, firstHops, family, null, sets);
  }

  /** The same, through the nodes that pass a test. */
  public static ShortestPaths runThrough(
      Graph graph,
      NodeId self,
      List<FirstHop> firstHops,
      Predicate<Vertex> allowed,
      NextHopSets sets) {
    return run(graph, self, firstHops, null, allowed, sets);
  }

  private static ShortestPaths run(
      Graph graph,
      NodeId self,
      List<FirstHop> firstHops,
      @Nullable Family family,
      @Nullable Predicate<Vertex> allowed,
      NextHopSets sets) {
    Vertex root = graph.find(self);
    if (root == null) {
      return ShortestPaths.NONE;
    }
    Dijkstra run = new Dijkstra(graph, root, family, sets);
    run.allowed = allowed;
    run.paths.distances[root.index()] = -1;
    Map<List<Object>, List<FirstHop>> lans = new LinkedHashMap<>();
    for (FirstHop hop : firstHops) {
      if (hop.lan() == null) {
        run.start(hop);
      } else {
        lans.computeIfAbsent(List.of(hop.lan(), hop.nextHop().link()), _ -> new ArrayList<>())
            .add(hop);
      }
    }
    lans.values().forEach(run::startOnLan);
    while (!run.tentative.isEmpty()) {
      run.expandNearest();
    }
    return run.paths;
  }

  private void start(FirstHop hop) {
    Vertex neighbor = graph.find(hop.nextHop().neighbor().node());
    if (neighbor != null) {
      relax(root, neighbor.index(), hop.metric(), sets.of(hop.nextHop()));
    }
  }

  /**
   * The other routers count on us to reach every member that the pseudonode lists. One that is no
   * next hop of ours is reached through the designated router (RFC 1195 C.1.4, step 0, 8).
   */
  private void startOnLan(List<FirstHop> hops) {
    Vertex lan = graph.find(requireNonNull(hops.getFirst().lan()));
    if (lan == null || !graph.admits(lan, root)) {
      return;
    }
    Map<SystemId, NextHops> direct = new HashMap<>();
    hops.forEach(
        hop -> direct.merge(hop.nextHop().neighbor(), sets.of(hop.nextHop()), sets::union));
    NextHops designated = direct.get(lan.id().system());
    for (int i = 0; i < lan.targets.length; i++) {
      NodeId member = requireNonNull(graph.at(lan.targets[i])).id();
      NextHops way = direct.getOrDefault(member.system(), designated);
      if (way != null && !member.isPseudonode() && Neighbor.isUsable(lan.metrics[i])) {
        relax(lan, lan.targets[i], (long) hops.getFirst().metric() + lan.metrics[i], way);
      }
    }
  }

  private void expandNearest() {
    int index = (int) (tentative.pop() & ((1L << indexBits) - 1));
    if (!queued[index]) {
      return;
    }
    queued[index] = false;
    Vertex vertex = requireNonNull(graph.at(index));
    // ISO 10589 7.2.8.1
    if (!vertex.isOverloaded()) {
      long distance = paths.distances[index];
      NextHops hops = requireNonNull(paths.nextHops[index]);
      for (int i = 0; i < vertex.targets.length; i++) {
        if (Neighbor.isUsable(vertex.metrics[i])) {
          relax(vertex, vertex.targets[i], distance + vertex.metrics[i], hops);
        }
      }
    }
  }

  private void relax(Vertex from, int index, long distance, NextHops hops) {
    long known = paths.distances[index];

    if (distance > known || distance > limit) {
      return;
    }
    Vertex to = requireNonNull(graph.at(index));
    if (!graph.admits(to, from) || !to.supports(family) || (allowed != null && !allowed.test(to))) {
      return;
    }
    if (distance < known) {
      paths.distances[index] = distance;
      paths.nextHops[index] = hops;
    } else {
      NextHops before = requireNonNull(paths.nextHops[index]);
      NextHops united = sets.union(before, hops);
      paths.nextHops[index] = united;
      // Over a zero metric, as from a pseudonode, an equal path can come after the expansion.
      if (queued[index] || united.equals(before)) {
        return;
      }
    }
    queued[index] = true;
    tentative.push(distance << indexBits | index);
  }
}
