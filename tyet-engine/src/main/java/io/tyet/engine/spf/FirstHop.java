package io.tyet.engine.spf;

import io.tyet.engine.model.NextHop;
import io.tyet.wire.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * An adjacency as a start for shortest paths.
 *
 * @param lan the pseudonode between us and the neighbour, or null on a point-to-point circuit
 * @param oneWay it counts even if the neighbour does not list us, because it carries no traffic
 */
public record FirstHop(@Nullable NodeId lan, int metric, NextHop nextHop, boolean oneWay) {
  FirstHop(@Nullable NodeId lan, int metric, NextHop nextHop) {
    this(lan, metric, nextHop, false);
  }
}
