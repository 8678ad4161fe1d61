package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Neighbor;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows shortest paths back from their end, to find every link that they use. */
public final class PathTrace {
  private PathTrace() {}

  /** Reports each link once, and gives the cost, or null if there is no path. */
  public static @Nullable Long run(
      Graph graph, NodeId from, NodeId to, BiConsumer<NodeId, NodeId> links) {
    ShortestPaths paths =
        Dijkstra.run(graph, from, graph.firstHops(from, Family.IPV4), null, new NextHopSets(1));
    Vertex root = graph.find(from);
    Vertex end = graph.find(to);
    if (root == null || end == null || paths.nextHops(end.index()) == null) {
      return null;
    }
    // Paths start at neighbours, so they give no distance to the router or to its own LANs.
    long[] distances = paths.distances.clone();
    distances[root.index()] = 0;
    for (int i = 0; i < root.targets.length; i++) {
      Vertex next = requireNonNull(graph.at(root.targets[i]));
      if (next.id().isPseudonode()
          && Neighbor.isUsable(root.metrics[i])
          && graph.admits(next, root)) {
        distances[next.index()] = Math.min(distances[next.index()], root.metrics[i]);
      }
    }
    Set<Vertex> seen = new HashSet<>(Set.of(root, end));
    for (Queue<Vertex> open = new ArrayDeque<>(List.of(end)); !open.isEmpty(); ) {
      Vertex at = open.remove();
      for (int index : IntStream.of(at.targets).distinct().toArray()) {
        Vertex before = requireNonNull(graph.at(index));
        if (distances[index] != Long.MAX_VALUE
            && (!before.isOverloaded() || before.equals(root))
            && has(before, at, distances[at.index()] - distances[index])) {
          links.accept(before.id(), at.id());
          if (seen.add(before)) {
            open.add(before);
          }
        }
      }
    }
    return distances[end.index()];
  }

  private static boolean has(Vertex from, Vertex to, long metric) {
    return metric < ExtendedIsReach.MAX_METRIC
        && IntStream.range(0, from.targets.length)
            .anyMatch(i -> from.targets[i] == to.index() && from.metrics[i] == metric);
  }
}
