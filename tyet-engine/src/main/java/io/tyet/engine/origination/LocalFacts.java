package io.tyet.engine.origination;

import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.AreaAddress;
import java.util.List;

/**
 * All that a router's LSPs at one level depend on, apart from its prefixes.
 *
 * @param areas its own at level 1, and the whole area's at level 2 (ISO 10589 7.2.11)
 */
public record LocalFacts(
    RouterConfig config,
    Circuits circuits,
    List<AreaAddress> areas,
    boolean attached,
    boolean overloaded) {}
