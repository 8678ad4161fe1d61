package io.tyet.engine.model;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;

/** The shortest paths to another router, for one level and family. */
public record RouterPath(
    Topology topology,
    Level level,
    Family family,
    SystemId router,
    long metric,
    NextHops nextHops,
    boolean overloaded,
    boolean attached) {}
