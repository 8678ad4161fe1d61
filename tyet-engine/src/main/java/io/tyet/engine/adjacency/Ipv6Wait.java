package io.tyet.engine.adjacency;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.List;

/**
 * A link that has just come up carries IPv4 at once, and IPv6 only after duplicate address
 * detection (RFC 4862 5.4). Where the two share a topology, IPv6 would loop toward the link until
 * then, so the link is a last resort meanwhile, as it is for LDP in RFC 5443.
 */
record Ipv6Wait(Circuit circuit, Level level) {
  /**
   * How long, in ms, an address is waited for: the detection, and then a neighbour's next hello.
   */
  private static final long PATIENCE = 6_000;

  /** Starts the wait for an adjacency that has come up without IPv6. */
  static void begin(Circuit circuit, Adjacency adjacency) {
    CircuitPlan plan = circuit.plan();
    if (plan.membership().familiesOf(Topology.STANDARD).size() > 1
        && plan.routedFamilies().contains(Family.IPV6)
        && plan.settings().families().contains(Family.IPV6)
        && adjacency.facts().families().contains(Family.IPV6)
        && !circuit.passesBothWays(adjacency, Family.IPV6)
        && !circuit.hooks.restart().isRestarting()) {
      adjacency.settleAfter(PATIENCE, circuit::changed);
    }
  }

  /** Whether no neighbour takes IPv6 from us yet. */
  boolean holdsLink() {
    List<Adjacency> up = circuit.upAdjacencies(level);
    return !up.isEmpty()
        && up.stream().allMatch(each -> each.isNew() && !circuit.passesBothWays(each, Family.IPV6));
  }

  /** Whether a member of a LAN has no IPv6 address yet. */
  boolean holdsMember(SystemId member) {
    if (member.equals(circuit.plan().system())) {
      return !circuit.plan().offersGateway(Family.IPV6) && holdsLink();
    }
    return circuit.adjacencies().stream()
        .anyMatch(each ->
            each.isNew()
                && each.system().equals(member)
                && each.facts().addresses().stream().noneMatch(Ipv6Wait::isGateway));
  }

  private static boolean isGateway(IpAddress address) {
    return address.family() == Family.IPV6 && address.isLinkLocal();
  }
}
