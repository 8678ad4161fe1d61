package io.tyet.engine.extension.segment;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.SegmentRoute;
import io.tyet.wire.IpPrefix;
import org.jspecify.annotations.Nullable;

/** A route for a label, a locator or a SID. */
record Entry(
    @Nullable Integer label,
    @Nullable IpPrefix prefix,
    int algorithm,
    long metric,
    NextHops nextHops)
    implements SegmentRoute {
  Entry with(NextHops other) {
    return new Entry(label, prefix, algorithm, metric, other);
  }
}
