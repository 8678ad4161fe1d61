package io.tyet.linux.fib;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How routes are written.
 *
 * @param plain whether each route has its own next hops, in place of a nexthop object
 * @param standbys whether groups are of the kind that can hold a standby
 * @param sources for each table, the source address of each family that has one
 */
public record RouteForm(
    Mark mark, boolean plain, boolean standbys, Map<Long, Map<Family, IpAddress>> sources) {
  public static RouteForm of(RouterConfig config, Map<Long, Map<Family, IpAddress>> sources) {
    boolean reroutes =
        Stream.concat(Stream.of(config), config.instances().stream().map(InstanceConfig::settings))
            .anyMatch(each -> each.fastReroute() != FastReroute.NONE);
    return new RouteForm(
        Mark.of(config.kernel()),
        config.kernel().besideZebra(),
        reroutes && !config.kernel().besideZebra(),
        sources);
  }

  /** Whether routes of the two forms can share nexthop objects. */
  boolean hasObjectsOf(RouteForm other) {
    return mark.protocol() == other.mark.protocol()
        && plain == other.plain
        && standbys == other.standbys;
  }

  @Nullable IpAddress source(RouteKey key) {
    return sources.isEmpty()
        ? null
        : sources.getOrDefault(key.table(), Map.of()).get(key.prefix().family());
  }

  RouteForm asPlain() {
    return new RouteForm(mark, true, false, sources);
  }
}
