package io.tyet.engine.config;

import io.tyet.wire.Family;
import java.util.Set;

/** A topology with every default filled in. */
public record TopologyPlan(
    Topology id, Set<Family> families, long table, boolean overloaded, RoutePolicies policies) {}
