package io.tyet.engine.model;

import org.jspecify.annotations.Nullable;

/** A route's new next hops, or null if the route is gone. */
public record RouteChange(RouteKey key, @Nullable NextHops nextHops) {}
