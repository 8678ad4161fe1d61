package io.tyet.engine.config;

import io.tyet.wire.Family;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A topology beside the standard one. IPv6 unicast stands in for the standard topology's IPv6, so
 * it has the router's table and policies unless given others. The rest have none. The standard one
 * is listed only to overload it alone (RFC 5120 4).
 *
 * @param table null for the default, or {@link RouterConfig#NO_TABLE}
 * @param policies null for the default
 */
public record TopologyConfig(
    Topology id,
    Set<Family> families,
    @Nullable Long table,
    boolean overloaded,
    @Nullable RoutePolicies policies) {
  public TopologyConfig {
    families = Set.copyOf(families);
    Checks.that(
        List.of(),
        !id.equals(Topology.STANDARD)
            || (overloaded && table == null && policies == null && families.equals(id.families())),
        "the standard topology is always there, and has the router's own settings; it is listed only for 'overload: true'");
    Checks.that(
        "family",
        !families.isEmpty() && id.families().containsAll(families),
        "topology " + id + " carries " + new TreeSet<>(id.families()));
    Checks.table(table == null ? RouterConfig.NO_TABLE : table);
  }

  public static TopologyConfig of(Topology id) {
    return new TopologyConfig(id, id.families(), null, false, null);
  }

  /** A builder that starts from the defaults. */
  public static Builder builder(Topology id) {
    return new Builder(id);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(id).families(families).table(table).overloaded(overloaded).policies(policies);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final Topology id;
    private Set<Family> families;
    private @Nullable Long table;
    private boolean overloaded;
    private @Nullable RoutePolicies policies;

    private Builder(Topology id) {
      this.id = id;
      this.families = id.families();
    }

    /** By default, all that the topology is reserved for. */
    public Builder families(Set<Family> value) {
      families = value;
      return this;
    }

    /** Null by default. */
    public Builder table(@Nullable Long value) {
      table = value;
      return this;
    }

    /** False by default. */
    public Builder overloaded(boolean value) {
      overloaded = value;
      return this;
    }

    /** Null by default. */
    public Builder policies(@Nullable RoutePolicies value) {
      policies = value;
      return this;
    }

    public TopologyConfig build() {
      return new TopologyConfig(id, families, table, overloaded, policies);
    }
  }
}
