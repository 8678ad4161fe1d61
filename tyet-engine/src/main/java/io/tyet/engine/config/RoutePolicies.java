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

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder()
        .leakUp(leakUp)
        .leakDown(leakDown)
        .summaries(summaries)
        .redistributions(redistributions)
        .defaultRoute(defaultRoute);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private Policy leakUp = DEFAULT.leakUp;
    private Policy leakDown = DEFAULT.leakDown;
    private List<Summary> summaries = List.of();
    private List<Redistribution> redistributions = List.of();
    private @Nullable DefaultRoute defaultRoute;

    private Builder() {}

    /** By default, all but a default route. */
    public Builder leakUp(Policy value) {
      leakUp = value;
      return this;
    }

    /** None by default. */
    public Builder leakDown(Policy value) {
      leakDown = value;
      return this;
    }

    /** None by default. */
    public Builder summaries(List<Summary> value) {
      summaries = value;
      return this;
    }

    /** None by default. */
    public Builder redistributions(List<Redistribution> value) {
      redistributions = value;
      return this;
    }

    /** None by default. */
    public Builder defaultRoute(@Nullable DefaultRoute value) {
      defaultRoute = value;
      return this;
    }

    public RoutePolicies build() {
      return new RoutePolicies(leakUp, leakDown, summaries, redistributions, defaultRoute);
    }
  }
}
