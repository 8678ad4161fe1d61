package io.tyet.engine.model;

import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.List;

/** A route to an OSI destination. A router with {@code osi.forward} forwards CLNP by it. */
public record OsiRoute(
    Level level,
    Kind kind,
    String destination,
    long metric,
    boolean externalMetric,
    List<Hop> hops) {
  /** What the destination is. */
  public enum Kind {
    ROUTER,
    END_SYSTEM,
    AREA,
    PREFIX
  }

  /** A neighbour to forward to. */
  public record Hop(String interfaceName, SystemId neighbor) {}
}
