package io.tyet.engine.model;

import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to an adjacency that has been up.
 *
 * @param flaps how often it has gone down
 * @param lastDown when it last did and why, or null if it never has
 */
public record NeighborHistory(
    String interfaceName,
    SystemId system,
    Levels levels,
    boolean up,
    long flaps,
    @Nullable Instant lastDown,
    @Nullable String reason) {}
