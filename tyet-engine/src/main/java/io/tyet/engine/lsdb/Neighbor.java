package io.tyet.engine.lsdb;

import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;

/**
 * A link that an LSP reports.
 *
 * @param saturated it is a narrow entry with optional metrics whose default metric is 63. A router
 *     with wide metrics sends that for any higher metric too, so its wide entry has the true one
 */
public record Neighbor(NodeId node, int metric, boolean saturated) {
  /** The link lacks this kind of metric, and counts only for the two-way check (7.2.8.2). */
  public static final int NO_METRIC = Integer.MAX_VALUE;

  /** Whether paths may take a link. One at the maximum metric is only reported (RFC 5305 3). */
  public static boolean isUsable(int metric) {
    return metric < ExtendedIsReach.MAX_METRIC;
  }
}
