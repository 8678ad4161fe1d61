package io.tyet.engine.config;

import io.tyet.wire.Levels;
import java.util.Set;

/**
 * Routes from outside IS-IS to advertise.
 *
 * @param table the kernel table that the protocols' routes are in
 * @param levels narrows the router's levels
 */
public record Redistribution(Set<RouteSource> sources, long table, Levels levels, Policy policy) {
  public Redistribution {
    sources = Set.copyOf(sources);
    Checks.that(
        "source",
        !sources.isEmpty() && sources.stream().allMatch(RouteSource::isForeign),
        "must be 'connected' or a kernel protocol, such as 'static'");
    Checks.range("table", table, 1, 0xFFFFFFFFL);
  }
}
