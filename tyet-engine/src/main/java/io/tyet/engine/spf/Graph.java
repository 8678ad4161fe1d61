package io.tyet.engine.spf;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.lsdb.Links;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.MultiTopology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The routers and links of one level and topology, kept current as LSPs arrive. */
public final class Graph {
  /** A pseudonode's own flags mean nothing (RFC 3719 12). */
  private static final Vertex.Traits PSEUDONODE =
      new Vertex.Traits(false, false, false, List.of(), EnumSet.allOf(Family.class), true);

  static final int LIVE = 1;
  static final int OVERLOADED = 2;

  /**
   * For each index, the bits above and those of the vertex's families, so that SPF need not visit
   * it to ask.
   */
  byte[] standing = new byte[16];

  /** How many routers have one family and not the other. */
  private int singleFamily;

  private final TlvSelection selection;
  private final Long2ObjectHashMap<Vertex> byId = new Long2ObjectHashMap<>();
  private final IntArrayList freeIndexes = new IntArrayList();
  private @Nullable Vertex[] byIndex = new Vertex[16];
  private int size;
  private int narrowRouters;
  private boolean followsNarrow;
  private Vertex.Traits lastTraits = PSEUDONODE;

  public Graph(TlvSelection selection) {
    this.selection = selection;
  }

  public TlvSelection reading() {
    return selection;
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

  /**
   * Whether we read both metric styles while some router has only the narrow one. We must then
   * choose as it does, or loop with it (RFC 3787 5.1).
   */
  public boolean followsNarrow() {
    return followsNarrow;
  }

  /** Whether a change to any link may bear on {@link #followsNarrow}. */
  public boolean mayFollowNarrow() {
    return (narrowRouters > 0 || followsNarrow) && selection.style() == MetricStyle.BOTH;
  }

  /**
   * Decides {@link #followsNarrow} anew, and tells whether it changed. A stale LSP does not count.
   */
  public boolean lookForNarrow(NodeId self) {
    boolean before = followsNarrow;
    followsNarrow =
        mayFollowNarrow() && joinedTo(self).anyMatch(router -> router.style == MetricStyle.NARROW);
    return followsNarrow != before;
  }

  /** A router that has only the style that we do not read, and that some link leads to. */
  public Optional<Vertex> unreadableRouter() {
    MetricStyle other =
        selection.style() == MetricStyle.NARROW ? MetricStyle.WIDE : MetricStyle.NARROW;
    return selection.style() == MetricStyle.BOTH
            || (other == MetricStyle.NARROW && narrowRouters == 0)
        ? Optional.empty()
        : Arrays.stream(byIndex)
            .filter(each ->
                each != null
                    && each.style == other
                    && each.references > 0
                    && each.traits != null
                    && !each.id().isPseudonode())
            .findFirst();
  }

  /** All that bears on paths through a node, to compare with an earlier state. */
  public record Outline(@Nullable Object traits, Set<Neighbor> links) {}

  public Outline outline(NodeId id) {
    Vertex vertex = find(id);
    return vertex == null
        ? new Outline(null, Set.of())
        : new Outline(
            vertex.traits,
            IntStream.range(0, vertex.targets.length)
                .mapToObj(i ->
                    new Neighbor(
                        requireNonNull(byIndex[vertex.targets[i]]).id(), vertex.metrics[i], false))
                .collect(Collectors.toSet()));
  }

  /** The nodes that a node reports links to. */
  public List<Vertex> neighborsOf(Vertex vertex) {
    return Arrays.stream(vertex.targets)
        .distinct()
        .mapToObj(index -> requireNonNull(byIndex[index]))
        .toList();
  }

  /**
   * The routers that two-way links join to a node, whatever their metrics and overload bits. Some
   * router between may reach both, although neither reaches the other.
   */
  public Stream<Vertex> joinedTo(NodeId id) {
    Vertex start = find(id);
    List<Vertex> found = new ArrayList<>(start == null ? List.of() : List.of(start));
    BitSet seen = new BitSet();
    found.forEach(each -> seen.set(each.index()));
    for (int i = 0; i < found.size(); i++) {
      for (int index : found.get(i).targets) {
        Vertex next = requireNonNull(byIndex[index]);
        if (!seen.get(index) && next.reports(found.get(i))) {
          seen.set(index);
          found.add(next);
        }
      }
    }
    return found.stream().skip(1).filter(vertex -> !vertex.id().isPseudonode());
  }

  static int bitOf(Family family) {
    return 4 << family.ordinal();
  }

  /** Whether every router has both families or neither. */
  public boolean hasOneShape() {
    return singleFamily == 0;
  }

  /**
   * A vertex's metrics, with -1 for each link that is unusable or has none back (ISO 10589
   * 7.2.8.2). They are kept until either end changes.
   */
  int[] usableMetrics(Vertex vertex) {
    int[] usable = vertex.usableMetrics;
    if (usable == null) {
      usable = vertex.metrics.clone();
      for (int i = 0; i < usable.length; i++) {
        if (!Neighbor.isUsable(usable[i])
            || Arrays.binarySearch(
                    requireNonNull(byIndex[vertex.targets[i]]).targets, vertex.index())
                < 0) {
          usable[i] = -1;
        }
      }
      vertex.usableMetrics = Arrays.equals(usable, vertex.metrics) ? vertex.metrics : usable;
    }
    return usable;
  }

  /** Whether paths may enter a node from another, as far as the node's own LSPs decide. */
  boolean admits(Vertex to, Vertex from) {
    if (selection.autoconfiguredOnly() && to.id().isPseudonode()) {
      // RFC 8196 3.3: the whole set of a configured router is ignored, its pseudonodes too.
      Vertex owner = find(to.id().system().node());
      if (owner == null || owner.traits == null) {
        return false;
      }
    }
    // A narrow router does not see a link at the maximum metric at all.
    return followsNarrow() ? to.offers(from) : to.reports(from);
  }

  /** The first hops that a router's own LSPs imply, which name the neighbour and no more. */
  public List<FirstHop> firstHops(NodeId self, Family family) {
    List<FirstHop> hops = new ArrayList<>();
    Vertex root = find(self);
    for (int i = 0; root != null && i < root.targets.length; i++) {
      Vertex next = requireNonNull(byIndex[root.targets[i]]);
      NodeId lan = next.id().isPseudonode() ? next.id() : null;
      for (int index :
          !Neighbor.isUsable(root.metrics[i])
              ? Vertex.NONE
              : lan == null ? new int[] {next.index()} : next.targets) {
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
      singleFamily +=
          (traits != null && traits.families().size() == 1 ? 1 : 0)
              - (vertex.traits != null && vertex.traits.families().size() == 1 ? 1 : 0);
      vertex.traits = traits;
      standing[vertex.index()] =
          (byte)
              (traits == null
                  ? 0
                  : LIVE
                      | (traits.overloaded() ? OVERLOADED : 0)
                      | (vertex.supports(Family.IPV4) ? bitOf(Family.IPV4) : 0)
                      | (vertex.supports(Family.IPV6) ? bitOf(Family.IPV6) : 0));
    }
    if (vertex.fragments.length <= id.fragment()) {
      vertex.fragments = Arrays.copyOf(vertex.fragments, id.fragment() + 1);
    }
    Links links = contents == null ? null : contents.links(selection);
    if (!Objects.equals(links, vertex.fragments[id.fragment()])) {
      vertex.fragments[id.fragment()] = links;
      MetricStyle style = vertex.style;
      restyle(vertex);
      changed |= relink(vertex) || (style != vertex.style && mayFollowNarrow());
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
    if (selection.autoconfiguredOnly() && !contents.isAutoconfigured()) {
      return null;
    }
    MultiTopology.Entry standing = contents.standing(selection).orElse(null);
    if (standing == null) {
      return null;
    }
    Vertex.Traits traits =
        new Vertex.Traits(
            standing.overloaded(),
            // ISO 10589 asks for IS type 3 too, but some routers send 1, and others follow their
            // bit.
            standing.attached(),
            contents.flags().attached(selection.kind()),
            contents.areas(),
            contents.families(),
            contents.hasClnp());
    // Most routers say the same, and then share one object.
    if (!traits.equals(lastTraits)) {
      lastTraits = traits;
    }
    return lastTraits;
  }

  private void restyle(Vertex vertex) {
    MetricStyle style = null;
    for (Links fragment : vertex.fragments) {
      MetricStyle each = fragment == null ? null : fragment.style();
      if (each != null) {
        style = style == null || style == each ? each : MetricStyle.BOTH;
      }
    }
    if (!vertex.id().isPseudonode()) {
      narrowRouters +=
          (style == MetricStyle.NARROW ? 1 : 0) - (vertex.style == MetricStyle.NARROW ? 1 : 0);
    }
    vertex.style = style;
  }

  /** Joins the fragments' links, and tells whether the result differs from before. */
  private boolean relink(Vertex vertex) {
    List<Neighbor> links = new ArrayList<>();
    for (Links fragment : vertex.fragments) {
      if (fragment != null) {
        links.addAll(fragment.neighbors());
      }
    }
    if (vertex.style == MetricStyle.BOTH) {
      links.removeIf(Neighbor::saturated);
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
    vertex.usableMetrics = null;
    forgetTwoWay(oldTargets, vertex.targets);
    for (int index : oldTargets) {
      Vertex target = requireNonNull(byIndex[index]);
      target.references--;
      if (index != vertex.index()) {
        dropIfUnused(target);
      }
    }
    return !Arrays.equals(oldTargets, vertex.targets) || !Arrays.equals(oldMetrics, vertex.metrics);
  }

  /**
   * Has the two-way check made again at the neighbours that are in only one of two ascending lists.
   */
  private void forgetTwoWay(int[] before, int[] after) {
    for (int old = 0, fresh = 0; old < before.length || fresh < after.length; ) {
      int order =
          old == before.length
              ? 1
              : fresh == after.length ? -1 : Integer.compare(before[old], after[fresh]);
      if (order != 0) {
        requireNonNull(byIndex[order < 0 ? before[old] : after[fresh]]).usableMetrics = null;
      }
      old += order <= 0 ? 1 : 0;
      fresh += order >= 0 ? 1 : 0;
    }
  }

  private Vertex obtain(NodeId id) {
    Vertex vertex = byId.get(id.value());
    if (vertex == null) {
      vertex = new Vertex(id, freeIndexes.isEmpty() ? size++ : freeIndexes.popInt());
      if (size > byIndex.length) {
        byIndex = Arrays.copyOf(byIndex, 2 * size);
        standing = Arrays.copyOf(standing, 2 * size);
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
    if (vertex.references == 0 && Arrays.stream(vertex.fragments).allMatch(Objects::isNull)) {
      byId.remove(vertex.id().value());
      byIndex[vertex.index()] = null;
      freeIndexes.addInt(vertex.index());
    }
  }
}
