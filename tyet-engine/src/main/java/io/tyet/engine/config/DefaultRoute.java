package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import java.util.Set;

/**
 * A default route to advertise.
 *
 * @param always false to advertise it only while the kernel table has one from outside IS-IS
 * @param levels narrows the router's levels
 */
public record DefaultRoute(
    boolean always, long table, Levels levels, Set<Family> families, RouteAttributes set) {
  public DefaultRoute {
    families = Set.copyOf(families);
    Checks.range("table", table, 1, 0xFFFFFFFFL);
    Checks.that("family", !families.isEmpty(), "name ipv4, ipv6 or both");
  }

  /** A builder for a route that is advertised always, or only while the kernel has one. */
  public static Builder builder(boolean always) {
    return new Builder(always);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(always).table(table).levels(levels).families(families).set(set);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final boolean always;
    private long table = RouterConfig.MAIN_TABLE;
    private Levels levels = Levels.BOTH;
    private Set<Family> families = Set.of(Family.values());
    private RouteAttributes set = RouteAttributes.UNCHANGED;

    private Builder(boolean always) {
      this.always = always;
    }

    /** From 1 to 4294967295, and the main table by default. */
    public Builder table(long value) {
      table = value;
      return this;
    }

    /** Both by default. */
    public Builder levels(Levels value) {
      levels = value;
      return this;
    }

    /** At least one, and both by default. */
    public Builder families(Set<Family> value) {
      families = value;
      return this;
    }

    /** By default the route has no tag, and an internal metric of 0. */
    public Builder set(RouteAttributes value) {
      set = value;
      return this;
    }

    public DefaultRoute build() {
      return new DefaultRoute(always, table, levels, families, set);
    }
  }
}
