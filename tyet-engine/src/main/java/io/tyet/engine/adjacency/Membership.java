package io.tyet.engine.adjacency;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.wire.Family;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The instance that a circuit belongs to, and its ITIDs and topologies, each in order. */
public record Membership(
    int iid,
    List<Integer> itids,
    List<Topology> topologies,
    boolean multiTopology,
    boolean ipv6Apart,
    Map<Topology, Set<Family>> families) {
  /** All that an instance has. The standard instance has one database, which counts as ITID 0. */
  public static Membership of(int iid, Collection<Integer> itids, RouterConfig config) {
    List<Topology> topologies =
        config.topologyPlans().stream().map(TopologyPlan::id).sorted().toList();
    return new Membership(
        iid,
        itids.stream().sorted().toList(),
        topologies,
        topologies.size() > 1,
        topologies.contains(Topology.IPV6_UNICAST),
        config.topologyPlans().stream()
            .collect(Collectors.toMap(TopologyPlan::id, TopologyPlan::families)));
  }

  /** An interface is in no topology that carries none of its families. */
  Membership on(InterfaceConfig settings) {
    return new Membership(
        iid,
        itids.stream().filter(settings::hasItid).toList(),
        topologies.stream()
            .filter(each ->
                settings.joins(each)
                    && !Collections.disjoint(familiesOf(each), settings.families()))
            .toList(),
        multiTopology,
        ipv6Apart,
        families);
  }

  /** The standard instance's hellos have no TLV 7 on Ethernet (RFC 8202 3.6.1). */
  List<Tlv> instanceTlvs() {
    return iid == 0 ? List.of() : InstanceId.listing(iid, itids);
  }

  List<Tlv> topologyTlvs() {
    return multiTopology
        ? Tlvs.split(
            topologies.stream()
                .map(each -> new MultiTopology.Entry(each.id(), false, false))
                .toList(),
            MultiTopology.ENTRY_SIZE,
            MultiTopology::new)
        : List.of();
  }

  public Set<Family> familiesOf(Topology topology) {
    return families.getOrDefault(topology, Set.of());
  }

  /** The topology that carries a family's ordinary traffic. */
  public Topology unicast(Family family) {
    return family == Family.IPV6 && ipv6Apart ? Topology.IPV6_UNICAST : Topology.STANDARD;
  }
}
