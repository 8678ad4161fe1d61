package io.tyet.engine.lsdb;

import io.tyet.wire.NodeId;

/** A link that an LSP reports. */
public record Neighbor(NodeId node, int metric) {
  /** The link lacks this kind of metric, and counts only for the two-way check (7.2.8.2). */
  public static final int NO_METRIC = Integer.MAX_VALUE;
}
