package io.tyet.linux.fib;

import io.tyet.engine.model.RouteKey;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How routes are written.
 *
 * @param plain whether each route has its own next hops, in place of a nexthop object
 * @param sources for each table, the source address of each family that has one
 */
public record RouteForm(Mark mark, boolean plain, Map<Long, Map<Family, IpAddress>> sources) {
  @Nullable IpAddress source(RouteKey key) {
    return sources.isEmpty()
        ? null
        : sources.getOrDefault(key.table(), Map.of()).get(key.prefix().family());
  }

  RouteForm asPlain() {
    return new RouteForm(mark, true, sources);
  }
}
