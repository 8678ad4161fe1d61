package io.tyet.engine.spf;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import java.nio.LongBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongFunction;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The distance and next hops from this router to every vertex, for one family. */
public final class ShortestPaths {
  public static final ShortestPaths NONE =
      new ShortestPaths(new long[0], new long[0], List.of(), new NextHopSets(1));

  final long[] distances;
  final @Nullable NextHops[] nextHops;

  /** For each vertex, a bit for each of the first hops that leads to it. */
  private final long[] masks;

  ShortestPaths(long[] distances, long[] masks, List<NextHop> hops, NextHopSets sets) {
    this.distances = distances;
    this.masks = masks;
    this.nextHops = new NextHops[distances.length];
    int words = Math.ceilDiv(hops.size(), Long.SIZE);
    Long2ObjectHashMap<NextHops> byWord = new Long2ObjectHashMap<>();
    Map<BitSet, NextHops> byBits = new HashMap<>();
    Function<BitSet, NextHops> chosen = bits -> sets.of(bits.stream().mapToObj(hops::get).toList());
    LongFunction<NextHops> chosenByWord = word -> chosen.apply(BitSet.valueOf(new long[] {word}));
    for (int index = 0; index < distances.length; index++) {
      if (distances[index] >= 0 && distances[index] != Long.MAX_VALUE) {
        nextHops[index] =
            words == 1
                ? byWord.computeIfAbsent(masks[index], chosenByWord)
                : byBits.computeIfAbsent(
                    BitSet.valueOf(LongBuffer.wrap(masks, index * words, words)), chosen);
      }
    }
  }

  static List<NextHop> inOrder(List<FirstHop> firstHops) {
    Set<NextHop> hops = new TreeSet<>();
    firstHops.forEach(hop -> hops.add(hop.nextHop()));
    return List.copyOf(hops);
  }

  /** Whether two families' first hops differ in their addresses alone. */
  public static boolean areAlike(List<FirstHop> one, List<FirstHop> other) {
    boolean alike = one.size() == other.size();
    for (int i = 0; alike && i < one.size(); i++) {
      FirstHop a = one.get(i);
      FirstHop b = other.get(i);
      alike =
          a.metric() == b.metric()
              && Objects.equals(a.lan(), b.lan())
              && a.nextHop().link() == b.nextHop().link()
              && a.nextHop().neighbor().equals(b.nextHop().neighbor());
    }
    // Two routers with one system ID on a LAN would be put in order by their addresses.
    return alike
        && one.stream()
                .map(hop -> hop.nextHop().neighbor().value() << 15 ^ hop.nextHop().link())
                .distinct()
                .count()
            == one.size();
  }

  /**
   * The same paths for a family whose first hops are {@link #areAlike alike}, and which every
   * router has too.
   */
  public ShortestPaths by(List<FirstHop> firstHops, NextHopSets sets) {
    return new ShortestPaths(distances, masks, inOrder(firstHops), sets);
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
