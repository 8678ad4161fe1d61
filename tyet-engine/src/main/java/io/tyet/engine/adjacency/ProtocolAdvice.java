package io.tyet.engine.adjacency;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.tlv.ProtocolsSupported;
import org.jspecify.annotations.Nullable;

/** Says why a family cannot pass over an adjacency that is up (RFC 1195 4.5, RFC 5120 2). */
final class ProtocolAdvice {
  /** An IPv6 link-local address may take this long, in ms, to pass duplicate detection. */
  private static final long ADDRESS_PATIENCE = 3_000;

  private ProtocolAdvice() {}

  /** Words that follow the neighbour's name, or null if all is well. */
  static @Nullable String of(CircuitPlan plan, Adjacency adjacency, long now) {
    NeighborFacts facts = adjacency.facts();
    if (facts.families().isEmpty()) {
      return "does not support IP, so it is never a next hop";
    }
    Membership ours = plan.membership();
    for (Family family : Family.values()) {
      if (!plan.routedFamilies().contains(family)
          || !plan.settings().families().contains(family)
          || !ours.topologies().contains(ours.unicast(family))) {
        continue;
      }
      if (!facts.families().contains(family)) {
        return "does not support " + family + ", so it is never a next hop for it";
      }
      if (family == Family.IPV6
          && ours.ipv6Apart() != facts.topologies().contains(Topology.IPV6_UNICAST)) {
        return ours.ipv6Apart()
            ? "is not in topology ipv6-unicast on this link, as this router is, so IPv6 does not pass"
            : "runs IPv6 in topology ipv6-unicast, and this router in the standard one, so IPv6 does not pass; see 'topologies'";
      }
      if (adjacency.nextHop(plan.link(), family) == null
          && now - adjacency.since() >= ADDRESS_PATIENCE) {
        boolean global =
            family == Family.IPV6
                && facts.addresses().stream().anyMatch(each -> each.family() == family);
        return global
            ? "gives an IPv6 address in its hellos that is not link-local, as RFC 5308 3 requires, so it is no next hop"
            : "has no " + family + " address on this link, so it is no next hop for it";
      }
    }
    return null;
  }

  /** The same for CLNP, which follows the standard topology when IPv6 has left that. */
  static @Nullable String onClnp(Circuit circuit, Adjacency adjacency, long now) {
    CircuitPlan plan = circuit.plan();
    boolean wanted =
        plan.membership().ipv6Apart()
            && adjacency.facts().clnp()
            && ProtocolsSupported.hasClnp(plan.extensionTlvs())
            && plan.settings().joins(Topology.STANDARD)
            && now - adjacency.since() >= ADDRESS_PATIENCE;
    return wanted
            && !(plan.membership().topologies().contains(Topology.STANDARD)
                && circuit.carries(adjacency, Topology.STANDARD))
        ? "is no next hop for CLNP, because with 'ipv6-unicast' in 'topologies', CLNP runs only on links that carry IPv4"
        : null;
  }
}
