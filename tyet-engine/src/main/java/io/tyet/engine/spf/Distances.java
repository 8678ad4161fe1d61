package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Family;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far every vertex is from a neighbour, as that neighbour's own SPF finds it, and which risks
 * lie on the way (RFC 5286 3).
 */
public final class Distances {
  /** Large, and still safe to add to. */
  public static final long UNREACHABLE = Long.MAX_VALUE / 4;

  private final long[] distances;
  private final long[] risks;

  /** Gives the risks of the links from one vertex to another, as bits. */
  @FunctionalInterface
  public interface Risks {
    long between(Vertex from, Vertex to);
  }

  /** Paths go only through routers that support the family. Without risks, none are tracked. */
  public Distances(Graph graph, Vertex root, Family family, @Nullable Risks linkRisks) {
    int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(graph.size());
    long limit = Math.min(graph.reading().pathLimit(), Long.MAX_VALUE >> indexBits);
    distances = new long[graph.size()];
    risks = new long[linkRisks == null ? 0 : graph.size()];
    Arrays.fill(distances, UNREACHABLE);
    distances[root.index()] = 0;
    LongHeap tentative = new LongHeap();
    tentative.push(root.index());
    while (!tentative.isEmpty()) {
      long next = tentative.pop();
      Vertex from = requireNonNull(graph.at((int) (next & ((1L << indexBits) - 1))));
      if (next >> indexBits > distances[from.index()]
          || (from.isOverloaded() && !from.equals(root))) {
        continue;
      }
      int[] metrics = graph.usableMetrics(from);
      for (int i = 0; i < from.targets.length; i++) {
        int index = from.targets[i];
        long distance = distances[from.index()] + metrics[i];
        if (metrics[i] < 0
            || distance > distances[index]
            || distance > limit
            || (distance == distances[index] && linkRisks == null)) {
          continue;
        }
        Vertex to = requireNonNull(graph.at(index));
        if (graph.admits(to, from)
            && to.supports(family)
            && improve(
                index,
                distance,
                linkRisks == null ? 0 : risks[from.index()] | linkRisks.between(from, to))) {
          tentative.push(distance << indexBits | index);
        }
      }
    }
  }

  public long to(Vertex vertex) {
    return vertex.index() < distances.length ? distances[vertex.index()] : UNREACHABLE;
  }

  /** The risks on any of the shortest paths to a vertex. */
  public long risksTo(Vertex vertex) {
    return vertex.index() < risks.length ? risks[vertex.index()] : 0;
  }

  /** Tells whether the vertex has to be expanded again. */
  private boolean improve(int index, long distance, long onTheWay) {
    boolean shorter = distance < distances[index];
    distances[index] = distance;
    if (risks.length == 0) {
      return shorter;
    }
    long before = risks[index];
    risks[index] = shorter ? onTheWay : before | onTheWay;
    return shorter || risks[index] != before;
  }
}
