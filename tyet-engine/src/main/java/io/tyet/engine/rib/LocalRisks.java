package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.spf.Distances;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The shared risk groups that this router's own links are in, each as a bit, and where else they
 * occur (RFC 5286 3).
 */
final class LocalRisks {
  static final LocalRisks NONE = new LocalRisks(Map.of());

  private final Map<Integer, List<Long>> byLink;
  private final Map<Long, Long> bits = new HashMap<>();

  private LocalRisks(Map<Integer, List<Long>> byLink) {
    this.byLink = byLink;
    // Past 64, groups share bits, which can only make a standby look worse than it is.
    byLink
        .values()
        .forEach(groups -> groups.forEach(group -> bits.putIfAbsent(group, 1L << bits.size())));
  }

  static LocalRisks of(Collection<Circuit> circuits) {
    Map<Integer, List<Long>> byLink = new TreeMap<>();
    for (Circuit circuit : circuits) {
      LinkTe te = circuit.plan().settings().te();
      if (te != null && !te.srlgs().isEmpty()) {
        byLink.put(circuit.plan().link().index(), te.srlgs());
      }
    }
    return new LocalRisks(byLink);
  }

  boolean isEmpty() {
    return byLink.isEmpty();
  }

  boolean isSameAs(LocalRisks other) {
    return byLink.equals(other.byLink);
  }

  long of(NextHop hop) {
    return bits(byLink.getOrDefault(hop.link(), List.of()));
  }

  /** A risk counts in both directions, whichever end advertises it, and for all parallel links. */
  Distances.@Nullable Risks in(Database database) {
    if (isEmpty()) {
      return null;
    }
    Map<List<NodeId>, Long> links = new HashMap<>();
    for (StoredLsp stored : database.all()) {
      NodeId node = stored.lsp().id().node();
      for (SharedRisks each :
          Tlvs.all(stored.lsp().isPurge() ? List.of() : stored.lsp().tlvs(), SharedRisks.class)) {
        links.merge(List.of(node, each.neighbor()), bits(each.groups()), (a, b) -> a | b);
        links.merge(List.of(each.neighbor(), node), bits(each.groups()), (a, b) -> a | b);
      }
    }
    return (from, to) -> links.getOrDefault(List.of(from.id(), to.id()), 0L);
  }

  private long bits(List<Long> groups) {
    return groups.stream()
        .mapToLong(group -> bits.getOrDefault(group, 0L))
        .reduce(0, (a, b) -> a | b);
  }
}
