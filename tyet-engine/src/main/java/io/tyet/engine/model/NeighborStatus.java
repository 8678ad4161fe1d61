package io.tyet.engine.model;

import io.tyet.engine.config.Topology;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An adjacency.
 *
 * @param up false while it is initializing
 * @param age the time in its present state
 * @param topologies those that both ends have on the link, and likewise the ITIDs
 * @param priority null on a point-to-point circuit
 */
public record NeighborStatus(
    String interfaceName,
    SystemId system,
    MacAddress mac,
    Levels levels,
    boolean up,
    Duration holdRemaining,
    Duration age,
    @Nullable Integer priority,
    List<AreaAddress> areas,
    List<IpAddress> addresses,
    List<Topology> topologies,
    List<Integer> itids) {}
