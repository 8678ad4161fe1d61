package io.tyet.engine.spf;

import io.tyet.engine.model.NextHops;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The distance and next hops from this router to every vertex, for one family. */
public final class ShortestPaths {
  public static final ShortestPaths NONE = new ShortestPaths(0);

  final long[] distances;
  final @Nullable NextHops[] nextHops;

  ShortestPaths(int size) {
    distances = new long[size];
    nextHops = new NextHops[size];
    Arrays.fill(distances, Long.MAX_VALUE);
  }

  /** Null if the vertex is unreachable, or is this router. */
  public @Nullable NextHops nextHops(int index) {
    return index < nextHops.length ? nextHops[index] : null;
  }

  /** The distance to a vertex that has next hops. */
  public long distance(int index) {
    return distances[index];
  }

  /** Reports the index of each vertex whose distance or next hops differ from those before. */
  public void forEachChange(ShortestPaths before, IntConsumer changed) {
    for (int index = 0; index < Math.max(nextHops.length, before.nextHops.length); index++) {
      NextHops hops = nextHops(index);
      if (!Objects.equals(hops, before.nextHops(index))
          || (hops != null && distances[index] != before.distances[index])) {
        changed.accept(index);
      }
    }
  }
}
