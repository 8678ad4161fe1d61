package io.tyet.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * A route that is new, different or gone.
 *
 * @param nextHops null if it is gone
 * @param before what it had at the last change, or null if it is new or that is not known
 */
public record RouteChange(RouteKey key, @Nullable NextHops nextHops, @Nullable NextHops before) {}
