package io.tyet.engine.origination;

import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.runtime.Posture;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.MetricKind;
import java.util.List;
import java.util.Set;

/**
 * All that a router's LSPs at one level depend on, apart from its prefixes.
 *
 * @param areas its own at level 1, and the whole area's at level 2 (ISO 10589 7.2.11)
 */
public record LocalFacts(
    RouterConfig config,
    Circuits circuits,
    List<AreaAddress> areas,
    Set<MetricKind> attachedBy,
    Posture posture) {}
