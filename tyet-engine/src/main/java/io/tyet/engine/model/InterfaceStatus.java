package io.tyet.engine.model;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An interface that the configuration names.
 *
 * @param metric as it is advertised, with any drain
 * @param link null if the system has no such interface
 * @param lanIds the pseudonode of each level that has a designated router
 */
public record InterfaceStatus(
    String name,
    InterfaceConfig settings,
    Levels levels,
    State state,
    @Nullable Link link,
    Map<Level, NodeId> lanIds,
    int metric) {
  /** What IS-IS does on the interface. */
  public enum State {
    ABSENT,
    DOWN,
    PASSIVE,
    /** Up, but IS-IS cannot run on it; a {@link Problem} says why. */
    UNUSABLE,
    ACTIVE
  }
}
