package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.lsdb.Reading;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.MultiTopology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The routers and links of one level and topology, kept current as LSPs arrive. */
public final class Graph {
  /** A pseudonode's own flags mean nothing (RFC 3719 12). */
  private static final Vertex.Traits PSEUDONODE =
      new Vertex.Traits(false, false, List.of(), EnumSet.allOf(Family.class));

  private final Reading reading;
  private final Long2ObjectHashMap<Vertex> byId = new Long2ObjectHashMap<>();
  private final IntArrayList freeIndexes = new IntArrayList();
  private @Nullable Vertex[] byIndex = new Vertex[16];
  private int size;
  private Vertex.Traits lastTraits = PSEUDONODE;

  public Graph(Reading reading) {
    this.reading = reading;
  }

  public Reading reading() {
    return reading;
  }

  /** One more than the highest index in use. */
  public int size() {
    return size;
  }

  public @Nullable Vertex find(NodeId id) {
    return byId.get(id.value());
  }

  public @Nullable Vertex at(int index) {
    return byIndex[index];
  }

  /** The first hops that a router's own LSPs imply, which name the neighbour and no more. */
  public List<FirstHop> firstHops(NodeId self, Family family) {
    List<FirstHop> hops = new ArrayList<>();
    Vertex root = find(self);
    for (int i = 0; root != null && i < root.targets.length; i++) {
      Vertex next = requireNonNull(byIndex[root.targets[i]]);
      NodeId lan = next.id().isPseudonode() ? next.id() : null;
      for (int index : lan == null ? new int[] {next.index()} : next.targets) {
        hops.add(
            new FirstHop(
                lan,
                root.metrics[i],
                new NextHop(
                    0,
                    "",
                    new IpAddress(family, 0, 0),
                    false,
                    requireNonNull(byIndex[index]).id().system())));
      }
    }
    return hops;
  }

  /** Takes in an LSP, or its removal, and tells whether shortest paths may have changed. */
  public boolean update(LspId id, @Nullable LspContents contents) {
    Vertex vertex = obtain(id.node());
    boolean changed = false;
    if (id.fragment() == 0) {
      Vertex.Traits traits = traits(id.node(), contents);
      changed = !Objects.equals(traits, vertex.traits);
      vertex.traits = traits;
    }
    while (vertex.fragments.size() <= id.fragment()) {
      vertex.fragments.add(null);
    }
    List<Neighbor> links = contents == null ? null : List.copyOf(contents.neighbors(reading));
    if (!Objects.equals(links, vertex.fragments.set(id.fragment(), links))) {
      changed |= relink(vertex);
    }
    dropIfUnused(vertex);
    return changed;
  }

  private Vertex.@Nullable Traits traits(NodeId node, @Nullable LspContents contents) {
    if (contents == null || !contents.isLive()) {
      return null;
    }
    if (node.isPseudonode()) {
      return PSEUDONODE;
    }
    // RFC 8196 3.3
    if (reading.autoconfiguredOnly() && !contents.isAutoconfigured()) {
      return null;
    }
    MultiTopology.Entry standing = contents.standing(reading).orElse(null);
    if (standing == null) {
      return null;
    }
    Vertex.Traits traits =
        new Vertex.Traits(
            standing.overloaded(),
            standing.attached() && contents.flags().isLevel2Router(),
            contents.areas(),
            contents.families());
    // Most routers say the same, and then share one object.
    if (!traits.equals(lastTraits)) {
      lastTraits = traits;
    }
    return lastTraits;
  }

  /** Joins the fragments' links, and tells whether the result differs from before. */
  private boolean relink(Vertex vertex) {
    List<Neighbor> links = new ArrayList<>();
    for (List<Neighbor> fragment : vertex.fragments) {
      if (fragment != null) {
        links.addAll(fragment);
      }
    }
    long[] sorted = new long[links.size()];
    for (int i = 0; i < sorted.length; i++) {
      Vertex target = obtain(links.get(i).node());
      target.references++;
      sorted[i] = (long) target.index() << 32 | links.get(i).metric();
    }
    Arrays.sort(sorted);
    int[] oldTargets = vertex.targets;
    int[] oldMetrics = vertex.metrics;
    vertex.targets = new int[sorted.length];
    vertex.metrics = new int[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      vertex.targets[i] = (int) (sorted[i] >>> 32);
      vertex.metrics[i] = (int) sorted[i];
    }
    for (int index : oldTargets) {
      Vertex target = requireNonNull(byIndex[index]);
      target.references--;
      if (index != vertex.index()) {
        dropIfUnused(target);
      }
    }
    return !Arrays.equals(oldTargets, vertex.targets) || !Arrays.equals(oldMetrics, vertex.metrics);
  }

  private Vertex obtain(NodeId id) {
    Vertex vertex = byId.get(id.value());
    if (vertex == null) {
      vertex = new Vertex(id, freeIndexes.isEmpty() ? size++ : freeIndexes.popInt());
      if (size > byIndex.length) {
        byIndex = Arrays.copyOf(byIndex, 2 * size);
      }
      byIndex[vertex.index()] = vertex;
      byId.put(id.value(), vertex);
    }
    return vertex;
  }

  /**
   * A purge is stored for longer than any SPF delay, so an index is not used again while a
   * calculation still has the old vertex as reachable.
   */
  private void dropIfUnused(Vertex vertex) {
    if (vertex.references == 0 && vertex.fragments.stream().allMatch(Objects::isNull)) {
      byId.remove(vertex.id().value());
      byIndex[vertex.index()] = null;
      freeIndexes.addInt(vertex.index());
    }
  }
}
