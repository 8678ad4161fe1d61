package io.tyet.engine.model;

import java.time.Duration;

/**
 * Why the router is overloaded.
 *
 * @param startupRemaining zero unless it is waiting after its start
 * @param databaseFull whether an LSP found no room within the last minute
 */
public record OverloadStatus(
    boolean configured,
    boolean byCommand,
    boolean nodeDrained,
    Duration startupRemaining,
    boolean databaseFull) {
  public boolean isOverloaded() {
    return configured || byCommand || nodeDrained || databaseFull || startupRemaining.isPositive();
  }
}
