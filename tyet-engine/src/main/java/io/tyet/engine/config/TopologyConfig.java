package io.tyet.engine.config;

import io.tyet.wire.Family;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A topology beside the standard one. IPv6 unicast stands in for the standard topology's IPv6, so
 * it has the router's table and policies unless given others. The rest have none.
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
        !id.equals(Topology.STANDARD),
        "the standard topology is always there, and has the router's own settings");
    Checks.that(
        "family",
        !families.isEmpty() && id.families().containsAll(families),
        "topology " + id + " carries " + new TreeSet<>(id.families()));
    Checks.table(table == null ? RouterConfig.NO_TABLE : table);
  }

  public static TopologyConfig of(Topology id) {
    return new TopologyConfig(id, id.families(), null, false, null);
  }
}
