package io.tyet.engine.spf;

import io.tyet.engine.lsdb.Neighbor;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.NodeId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A router or pseudonode in a {@link Graph}. */
public final class Vertex {
  static final int[] NONE = {};

  private final NodeId id;
  private final int index;

  /** The links that each stored fragment reports; null for a fragment that is not stored. */
  final List<@Nullable List<Neighbor>> fragments = new ArrayList<>(1);

  /** The indexes of the neighbours, ascending, and the metric of the link to each. */
  int[] targets = NONE;

  int[] metrics = NONE;

  /** How many links lead here. The vertex lasts while there is one, or a stored fragment. */
  int references;

  /** What fragment 0 says. Without a live one the node does not count (ISO 10589 7.2.5). */
  @Nullable Traits traits;

  /** The facts that only fragment 0 may give. */
  record Traits(
      boolean overloaded, boolean attached, List<AreaAddress> areas, Set<Family> families) {}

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

  public List<AreaAddress> areas() {
    return traits == null ? List.of() : traits.areas;
  }

  /** Whether the node can take packets of a family, or is asked for none (RFC 1195 4.5). */
  public boolean supports(@Nullable Family family) {
    return traits != null && (family == null || traits.families.contains(family));
  }

  /** The reverse half of the two-way check (ISO 10589 7.2.8.2). */
  boolean reports(Vertex other) {
    return traits != null && Arrays.binarySearch(targets, other.index) >= 0;
  }
}
