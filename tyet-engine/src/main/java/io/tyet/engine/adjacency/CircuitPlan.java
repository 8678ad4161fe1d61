package io.tyet.engine.adjacency;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.model.Link;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import java.util.List;
import java.util.Set;

/**
 * What configuration and the link's state make of a circuit.
 *
 * @param addresses those to put in hellos, with a borrowed one if the link is unnumbered
 * @param routedFamilies those of which the router has an address
 */
public record CircuitPlan(
    Link link,
    MacAddress mac,
    InterfaceConfig settings,
    SystemId system,
    List<AreaAddress> areas,
    Levels levels,
    List<IpAddress> addresses,
    Set<Family> routedFamilies) {
  /** The largest PDU that the link carries. */
  public int maxPduSize() {
    return Math.min(link.mtu() - Frame.LLC_LENGTH, 0xFFFF);
  }

  /** Whether neighbours would take the other plan for the same circuit of the same router. */
  boolean hasIdentityOf(CircuitPlan other) {
    return system.equals(other.system)
        && mac.equals(other.mac)
        && settings.type() == other.settings.type()
        && link.name().equals(other.link.name());
  }
}
