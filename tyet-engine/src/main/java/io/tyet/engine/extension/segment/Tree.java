package io.tyet.engine.extension.segment;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.spf.Distances;
import io.tyet.engine.spf.NextHopSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The shortest paths from one node of a mesh. */
final class Tree {
  static final long UNREACHABLE = Distances.UNREACHABLE;

  private final long[] distances;
  private final Mesh.@Nullable Edge[] reachedBy;

  /** The links that lie on some shortest path, nearest first. */
  private final List<Mesh.Edge> tight = new ArrayList<>();

  private record Tentative(long distance, int index) {}

  Tree(Mesh mesh, int root, Predicate<Mesh.Edge> usable) {
    distances = new long[mesh.nodes.size()];
    reachedBy = new Mesh.Edge[distances.length];
    Arrays.fill(distances, UNREACHABLE);
    distances[root] = 0;
    Queue<Tentative> open =
        new PriorityQueue<>(
            Comparator.comparingLong(Tentative::distance)
                .thenComparing(each -> !mesh.isLan(each.index))
                .thenComparingInt(Tentative::index));
    for (Tentative next = new Tentative(0, root); next != null; next = open.poll()) {
      if (next.distance > distances[next.index]
          || (next.index != root && mesh.isOverloaded(next.index))) {
        continue;
      }
      for (Mesh.Edge edge : mesh.edges.get(next.index)) {
        long distance = next.distance + edge.cost();
        if (distance <= distances[edge.to()] && edge.to() != root && usable.test(edge)) {
          tight.add(edge);
          if (distance < distances[edge.to()]) {
            distances[edge.to()] = distance;
            reachedBy[edge.to()] = edge;
            open.add(new Tentative(distance, edge.to()));
          }
        }
      }
    }
    tight.removeIf(edge -> distances[edge.from()] + edge.cost() > distances[edge.to()]);
  }

  long distance(int index) {
    return index < 0 ? UNREACHABLE : distances[index];
  }

  /** One shortest path. Its start is also the path that is given for the nodes on it. */
  List<Mesh.Edge> path(int index) {
    return Stream.iterate(reachedBy[index], Objects::nonNull, edge -> reachedBy[edge.from()])
        .toList()
        .reversed();
  }

  /** The nodes to which some shortest path takes a link of a kind. */
  BitSet behind(Predicate<Mesh.Edge> kind) {
    BitSet found = new BitSet();
    spread(edge -> {
      boolean isNew = !found.get(edge.to()) && (found.get(edge.from()) || kind.test(edge));
      if (isNew) {
        found.set(edge.to());
      }
      return isNew;
    });
    return found;
  }

  /** For a tree from this router, the next hops to each node. */
  @Nullable NextHops[] nextHops(int mostPaths) {
    NextHopSets sets = new NextHopSets(mostPaths);
    @Nullable NextHops[] all = new NextHops[distances.length];
    spread(edge -> {
      NextHops before = all[edge.to()];
      NextHops more = edge.exit() != null ? sets.of(edge.exit()) : all[edge.from()];
      all[edge.to()] = before == null ? more : more == null ? before : sets.union(before, more);
      return !Objects.equals(before, all[edge.to()]);
    });
    return all;
  }

  /** Repeats a step until it changes nothing, since links with no cost can come in any order. */
  private void spread(Predicate<Mesh.Edge> step) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Mesh.Edge edge : tight) {
        changed |= step.test(edge);
      }
    }
  }
}
