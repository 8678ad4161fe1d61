package io.tyet.engine.config;

import io.tyet.wire.IpPrefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one topology passes between levels, and takes in from outside IS-IS. */
public record RoutePolicies(
    Policy leakUp,
    Policy leakDown,
    List<Summary> summaries,
    List<Redistribution> redistributions,
    @Nullable DefaultRoute defaultRoute) {
  public static final RoutePolicies DEFAULT =
      new RoutePolicies(Policy.ALL_BUT_DEFAULT, Policy.NONE, List.of(), List.of(), null);

  public RoutePolicies {
    summaries = List.copyOf(summaries);
    redistributions = List.copyOf(redistributions);
  }

  /** Whether a kernel route could be advertised, or cause a default route. */
  public boolean follows(long table, int protocol, IpPrefix prefix) {
    if (prefix.length() == 0) {
      return defaultRoute != null && !defaultRoute.always() && defaultRoute.table() == table;
    }
    return redistributions.stream()
        .anyMatch(each ->
            each.table() == table
                && each.sources().stream()
                    .anyMatch(source ->
                        source instanceof RouteSource.Protocol(int number) && number == protocol));
  }

  boolean followsKernelRoutes() {
    return (defaultRoute != null && !defaultRoute.always())
        || redistributions.stream()
            .flatMap(each -> each.sources().stream())
            .anyMatch(RouteSource.Protocol.class::isInstance);
  }

  public boolean redistributesConnected() {
    return redistributions.stream()
        .anyMatch(each -> each.sources().contains(RouteSource.Kind.CONNECTED));
  }
}
