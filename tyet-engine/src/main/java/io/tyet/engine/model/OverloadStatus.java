package io.tyet.engine.model;

import java.time.Duration;

/**
 * Why the router is overloaded.
 *
 * @param startupRemaining zero unless it is waiting after its start
 */
public record OverloadStatus(
    boolean configured, boolean byCommand, boolean nodeDrained, Duration startupRemaining) {
  public boolean isOverloaded() {
    return configured || byCommand || nodeDrained || startupRemaining.isPositive();
  }
}
