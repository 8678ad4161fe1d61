package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Routes of one table that all had the same next hops, and all have the same ones now.
 *
 * @param nextHops null if the routes are withdrawn
 * @param before null if they are new
 */
public record RouteMove(
    long table,
    int tos,
    List<IpPrefix> prefixes,
    @Nullable NextHops nextHops,
    @Nullable NextHops before) {
  public static RouteMove of(RouteChange change) {
    return new RouteMove(
        change.key().table(),
        change.key().tos(),
        List.of(change.key().prefix()),
        change.nextHops(),
        change.before());
  }

  public RouteKey key(IpPrefix prefix) {
    return new RouteKey(table, prefix, tos);
  }

  /** The same, route by route. */
  public Stream<RouteChange> changes() {
    return prefixes.stream().map(prefix -> new RouteChange(key(prefix), nextHops, before));
  }
}
