package io.tyet.engine.config;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import org.jspecify.annotations.Nullable;

/**
 * One prefix that is advertised into a level in place of all those inside it (RFC 1195 3.2).
 *
 * @param metric null for the lowest of the components'
 * @param tag 0 for none
 */
public record Summary(IpPrefix prefix, Level into, @Nullable Long metric, long tag) {
  public Summary {
    var _ = new RouteAttributes(metric, null, tag);
    Checks.that(
        "prefix",
        prefix.isRoutable(),
        "loopback, link-local and multicast space is never advertised");
  }
}
