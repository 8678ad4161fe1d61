package io.tyet.engine.spf;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.lsdb.Links;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A router or pseudonode in a {@link Graph}. */
public final class Vertex {
  static final int[] NONE = {};
  private static final @Nullable Links[] NO_FRAGMENTS = {};

  private final NodeId id;
  private final int index;

  /** What each stored fragment reports; null for a fragment that is not stored. */
  @Nullable Links[] fragments = NO_FRAGMENTS;

  /** The TLVs in which all its fragments together have links and IPv4 prefixes. */
  @Nullable MetricStyle style;

  /** The indexes of the neighbours, ascending, and the metric of the link to each. */
  int[] targets = NONE;

  int[] metrics = NONE;

  /** Null while it has to be found again; see {@link Graph#usableMetrics}. */
  int @Nullable [] usableMetrics;

  /** How many links lead here. The vertex lasts while there is one, or a stored fragment. */
  int references;

  /** What fragment 0 says. Without a live one the node does not count (ISO 10589 7.2.5). */
  @Nullable Traits traits;

  /**
   * The facts that only fragment 0 may give.
   *
   * @param attachedByHeader the LSP's header has the attached bit, which is the standard topology's
   */
  record Traits(
      boolean overloaded,
      boolean attached,
      boolean attachedByHeader,
      List<AreaAddress> areas,
      Set<Family> families,
      boolean clnp) {}

  Vertex(NodeId id, int index) {
    this.id = id;
    this.index = index;
  }

  public NodeId id() {
    return id;
  }

  /** A small number, unique in the graph while the vertex lasts. */
  public int index() {
    return index;
  }

  public boolean isOverloaded() {
    return traits != null && traits.overloaded;
  }

  public boolean isAttached() {
    return traits != null && traits.attached;
  }

  /** Whether it offers a way out of its area, by either bit. */
  public boolean isExit() {
    return traits != null && (traits.attached || traits.attachedByHeader) && !traits.overloaded;
  }

  /** Null if it advertises neither links nor IPv4 prefixes. */
  public @Nullable MetricStyle style() {
    return style;
  }

  /** Whether every link is as dear as a usable one can be, in its style (RFC 3277 4). */
  public boolean isLastResort() {
    return Arrays.stream(metrics)
        .allMatch(
            metric -> metric == NarrowMetrics.MAX_METRIC || metric >= ReverseMetric.LAST_RESORT);
  }

  public List<AreaAddress> areas() {
    return traits == null ? List.of() : traits.areas;
  }

  /** Whether the node can take packets of a family, or is asked for none (RFC 1195 4.5). */
  public boolean supports(@Nullable Family family) {
    return traits != null && (family == null || traits.families.contains(family));
  }

  public boolean supportsClnp() {
    return traits != null && traits.clnp;
  }

  /** The reverse half of the two-way check (ISO 10589 7.2.8.2), which any metric passes. */
  public boolean reports(Vertex other) {
    return traits != null && Arrays.binarySearch(targets, other.index) >= 0;
  }

  /** Whether it reports a link to another that is not at the maximum metric. */
  public boolean offers(Vertex other) {
    for (int i = 0; i < targets.length; i++) {
      if (targets[i] == other.index && metrics[i] != ExtendedIsReach.MAX_METRIC) {
        return traits != null;
      }
    }
    return false;
  }
}
