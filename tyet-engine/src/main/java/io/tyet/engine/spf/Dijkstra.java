package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.NextHops;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIpReach;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of the shortest-path-first algorithm (ISO 10589 7.2.6, RFC 1195 C.1). */
public final class Dijkstra {
  private static final int INDEX_BITS = 30;

  private final Graph graph;
  private final Vertex root;
  private final @Nullable Family family;
  private final long limit;
  private final NextHopSets sets;
  private final ShortestPaths paths;
  private final LongHeap tentative = new LongHeap();
  private final boolean[] queued;

  private Dijkstra(Graph graph, Vertex root, @Nullable Family family, NextHopSets sets) {
    this.limit = graph.reading().pathLimit();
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
    Vertex root = graph.find(self);
    if (root == null) {
      return ShortestPaths.NONE;
    }
    Dijkstra run = new Dijkstra(graph, root, family, sets);
    run.paths.distances[root.index()] = -1;
    firstHops.forEach(run::start);
    while (!run.tentative.isEmpty()) {
      run.expandNearest();
    }
    return run.paths;
  }

  private void start(FirstHop hop) {
    Vertex neighbor = graph.find(hop.nextHop().neighbor().node());
    Vertex before = hop.lan() == null ? root : graph.find(hop.lan());
    if (neighbor == null || before == null) {
      return;
    }
    if (hop.lan() == null) {
      relax(root, neighbor.index(), hop.metric(), sets.of(hop.nextHop()));
    } else if (before.reports(root)) {
      for (int i = 0; i < before.targets.length; i++) {
        if (before.targets[i] == neighbor.index()) {
          relax(
              before,
              neighbor.index(),
              (long) hop.metric() + before.metrics[i],
              sets.of(hop.nextHop()));
        }
      }
    }
  }

  private void expandNearest() {
    int index = (int) (tentative.pop() & ((1 << INDEX_BITS) - 1));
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
        relax(
            vertex,
            vertex.targets[i],
            Math.min(distance + vertex.metrics[i], ExtendedIpReach.MAX_PATH_METRIC),
            hops);
      }
    }
  }

  private void relax(Vertex from, int index, long distance, NextHops hops) {
    long known = paths.distances[index];
    // A link with no metric of this kind counts as so dear that the limit rules it out.
    if (distance > known || distance > limit) {
      return;
    }
    Vertex to = requireNonNull(graph.at(index));
    if (!to.reports(from) || !to.supports(family)) {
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
    tentative.push(distance << INDEX_BITS | index);
  }
}
