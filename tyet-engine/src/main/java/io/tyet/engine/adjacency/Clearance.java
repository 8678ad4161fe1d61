package io.tyet.engine.adjacency;

import io.tyet.engine.config.Topology;
import java.util.Set;

/**
 * What a check of the forwarding path allows an adjacency.
 *
 * @param barred the topologies that must not use it
 * @param blocked it must not be up
 * @param hidden our hellos must not say that we hear the neighbour
 * @param lapsing the neighbour's hellos no longer keep it up
 */
public record Clearance(Set<Topology> barred, boolean blocked, boolean hidden, boolean lapsing) {
  public static final Clearance FULL = new Clearance(Set.of(), false, false, false);
}
