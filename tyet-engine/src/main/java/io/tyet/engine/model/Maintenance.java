package io.tyet.engine.model;

import io.tyet.wire.tlv.ReverseMetric;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an operator has asked of a running router. It outlasts a reload, and not a restart.
 *
 * @param released whether the overload after start-up has been ended early
 * @param nodeDrained overloaded, and with every link drained
 * @param drains by interface name: what to add to the link's metric in both directions
 */
public record Maintenance(
    boolean overloaded, boolean released, boolean nodeDrained, Map<String, ReverseMetric> drains) {
  public static final Maintenance NONE = new Maintenance(false, false, false, Map.of());

  public Maintenance {
    drains = Map.copyOf(drains);
  }

  /** Clearing the overload also ends the one after start-up. */
  public Maintenance withOverload(boolean set) {
    return new Maintenance(set, released || !set, nodeDrained, drains);
  }

  public Maintenance withNodeDrained(boolean set) {
    return new Maintenance(overloaded, released, set, drains);
  }

  /** Drains an interface, or with null stops doing so. */
  public Maintenance withDrain(String interfaceName, @Nullable ReverseMetric offset) {
    Map<String, ReverseMetric> changed = new HashMap<>(drains);
    changed.compute(interfaceName, (_, _) -> offset);
    return new Maintenance(overloaded, released, nodeDrained, changed);
  }

  public Maintenance withoutDrains() {
    return new Maintenance(overloaded, released, false, Map.of());
  }
}
