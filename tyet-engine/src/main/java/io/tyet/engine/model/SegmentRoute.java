package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import org.jspecify.annotations.Nullable;

/** A route that exists for segment routing. Later releases may add methods. */
public interface SegmentRoute {
  /** The label by which packets arrive, or null for SRv6. */
  @Nullable Integer label();

  /** The prefix, locator or SID, or null for an adjacency's label. */
  @Nullable IpPrefix prefix();

  int algorithm();

  /** The cost by the algorithm's metric, which is 0 for this router's own segments. */
  long metric();

  NextHops nextHops();
}
