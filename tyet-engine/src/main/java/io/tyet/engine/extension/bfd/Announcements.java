package io.tyet.engine.extension.bfd;

import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.adjacency.Membership;
import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.tlv.BfdEnabled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The entries of TLV 148. An instance with ITIDs other than 0 has only the standard topology, and
 * names its ITIDs in place of that (RFC 8202 5).
 */
final class Announcements {
  private static final int TOPOLOGY_BITS = 0xFFF;

  private Announcements() {}

  /** A family is announced only once there is an address to run its session from. */
  static List<BfdEnabled.Entry> of(CircuitPlan circuit) {
    Membership membership = circuit.membership();
    List<BfdEnabled.Entry> entries = new ArrayList<>();
    for (Topology topology : membership.topologies()) {
      for (int id : namesItids(membership) ? membership.itids() : List.of(topology.id())) {
        membership.familiesOf(topology).stream()
            .sorted()
            .filter(
                family -> circuit.addresses().stream().anyMatch(each -> each.family() == family))
            .map(Family::nlpid)
            .forEach(nlpid -> entries.add(new BfdEnabled.Entry(id, nlpid)));
      }
    }
    return entries;
  }

  /** A neighbour's entries, each with the topology that it stands for here. */
  static Set<BfdEnabled.Entry> read(Membership ours, Collection<BfdEnabled.Entry> theirs) {
    boolean itids = namesItids(ours);
    return theirs.stream()
        .filter(each -> !itids || ours.itids().contains(each.topology()))
        .map(each ->
            new BfdEnabled.Entry(
                itids ? Topology.STANDARD.id() : each.topology() & TOPOLOGY_BITS, each.nlpid()))
        .collect(Collectors.toSet());
  }

  private static boolean namesItids(Membership membership) {
    return !membership.itids().contains(0);
  }
}
