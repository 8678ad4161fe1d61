package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of the shortest-path-first algorithm (ISO 10589 7.2.6, RFC 1195 C.1). A vertex's next
 * hops are bits while it runs, so that equal paths cost one OR each.
 */
public final class Dijkstra {
  private final Graph graph;
  private final Vertex root;
  private final long limit;
  private final @Nullable Predicate<Vertex> allowed;

  /** The bits of {@link Graph#standing} that a vertex must have. */
  private final int needed;

  /** Whether a link needs more checks than {@link Graph#usableMetrics} has made. */
  private final boolean careful;

  /** The heap holds a distance and an index in one number. */
  private final int indexBits;

  private final List<NextHop> hops;
  private final int words;
  private final long[] distances;
  private final long[] masks;
  private final LongHeap tentative = new LongHeap();
  private final boolean[] queued;

  private Dijkstra(
      Graph graph,
      Vertex root,
      List<FirstHop> firstHops,
      @Nullable Family family,
      @Nullable Predicate<Vertex> allowed) {
    this.indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(graph.size());
    this.limit = Math.min(graph.reading().pathLimit(), Long.MAX_VALUE >> indexBits);
    this.graph = graph;
    this.root = root;
    this.allowed = allowed;
    this.needed = Graph.LIVE | (family == null ? 0 : Graph.bitOf(family));
    this.careful = allowed != null || graph.followsNarrow() || graph.reading().autoconfiguredOnly();
    this.hops = ShortestPaths.inOrder(firstHops);
    this.words = Math.ceilDiv(hops.size(), Long.SIZE);
    this.distances = new long[graph.size()];
    this.masks = new long[graph.size() * words];
    this.queued = new boolean[graph.size()];
    Arrays.fill(distances, Long.MAX_VALUE);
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
    if (root == null || firstHops.isEmpty()) {
      return ShortestPaths.NONE;
    }
    Dijkstra run = new Dijkstra(graph, root, firstHops, family, allowed);
    run.distances[root.index()] = -1;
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
    return new ShortestPaths(run.distances, run.masks, run.hops, sets);
  }

  private void start(FirstHop hop) {
    Vertex neighbor = graph.find(hop.nextHop().neighbor().node());
    if (neighbor != null
        && (hop.oneWay() ? qualifies(neighbor.index()) : admits(neighbor.index(), root))) {
      reach(neighbor.index(), hop.metric(), add(new long[words], hop), 0);
    }
  }

  /**
   * The other routers count on us to reach every member that the pseudonode lists. One that is no
   * next hop of ours is reached through the designated router (RFC 1195 C.1.4, step 0, 8).
   */
  private void startOnLan(List<FirstHop> onLan) {
    Vertex lan = graph.find(requireNonNull(onLan.getFirst().lan()));
    if (lan == null || !graph.admits(lan, root)) {
      return;
    }
    Map<SystemId, long[]> direct = new HashMap<>();
    onLan.forEach(
        hop -> add(direct.computeIfAbsent(hop.nextHop().neighbor(), _ -> new long[words]), hop));
    long[] designated = direct.get(lan.id().system());
    for (int i = 0; i < lan.targets.length; i++) {
      NodeId member = requireNonNull(graph.at(lan.targets[i])).id();
      long[] way = direct.getOrDefault(member.system(), designated);
      if (way != null
          && !member.isPseudonode()
          && Neighbor.isUsable(lan.metrics[i])
          && (onLan.getFirst().oneWay()
              ? qualifies(lan.targets[i])
              : admits(lan.targets[i], lan))) {
        reach(lan.targets[i], (long) onLan.getFirst().metric() + lan.metrics[i], way, 0);
      }
    }
  }

  private long[] add(long[] mask, FirstHop hop) {
    int bit = Collections.binarySearch(hops, hop.nextHop());
    mask[bit / Long.SIZE] |= 1L << bit;
    return mask;
  }

  private void expandNearest() {
    int index = (int) (tentative.pop() & ((1L << indexBits) - 1));
    byte[] standing = graph.standing;
    // ISO 10589 7.2.8.1
    boolean expands = queued[index] && (standing[index] & Graph.OVERLOADED) == 0;
    queued[index] = false;
    if (!expands) {
      return;
    }
    Vertex vertex = requireNonNull(graph.at(index));
    int[] targets = vertex.targets;
    int[] metrics = graph.usableMetrics(vertex);
    long[] known = distances;
    long here = known[index];
    for (int i = 0; i < targets.length; i++) {
      int to = targets[i];
      long distance = here + metrics[i];
      if (metrics[i] >= 0
          && distance <= known[to]
          && (standing[to] & needed) == needed
          && (!careful || admits(to, vertex))) {
        reach(to, distance, masks, index * words);
      }
    }
  }

  private boolean admits(int index, Vertex from) {
    Vertex to = requireNonNull(graph.at(index));
    return qualifies(index) && graph.admits(to, from) && (allowed == null || allowed.test(to));
  }

  private boolean qualifies(int index) {
    return (graph.standing[index] & needed) == needed;
  }

  /** The next hops are the words of an array from an offset. */
  private void reach(int index, long distance, long[] way, int offset) {
    if (distance > distances[index] || distance > limit) {
      return;
    }
    boolean shorter = distance < distances[index];
    boolean wider = false;
    for (int word = 0, at = index * words; word < words; word++, at++) {
      long mask = shorter ? way[offset + word] : masks[at] | way[offset + word];
      wider |= mask != masks[at];
      masks[at] = mask;
    }
    distances[index] = distance;
    // Over a zero metric, as from a pseudonode, an equal path can come after the expansion.
    if (shorter || (wider && !queued[index])) {
      queued[index] = true;
      tentative.push(distance << indexBits | index);
    }
  }
}
