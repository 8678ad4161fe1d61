package io.tyet.engine.adjacency;

import io.tyet.engine.config.Topology;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Levels;
import io.tyet.wire.MacAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.BfdEnabled;
import io.tyet.wire.tlv.GlobalAddresses;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.ScopeSupport;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a neighbour's hello says about it, apart from the state of the adjacency. */
public record NeighborFacts(
    SystemId system,
    MacAddress mac,
    Levels circuitType,
    List<AreaAddress> areas,
    Set<Family> families,
    List<IpAddress> addresses,
    int priority,
    @Nullable NodeId lanId,
    @Nullable ReverseMetric reverseMetric,
    Set<Topology> topologies,
    Set<Integer> itids,
    List<IpAddress> globalAddresses,
    long circuitId,
    Set<BfdEnabled.Entry> bfd,
    List<Integer> scopes,
    boolean clnp) {

  static NeighborFacts of(Hello hello, MacAddress mac, @Nullable NodeId lanId) {
    List<Tlv> tlvs = hello.tlvs();
    List<Integer> itids = Tlvs.entries(tlvs, InstanceId.class, InstanceId::itids);
    return new NeighborFacts(
        hello.source(),
        mac,
        hello.circuitType(),
        Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas),
        ProtocolsSupported.familiesIn(tlvs),
        Tlvs.entries(tlvs, InterfaceAddresses.class, InterfaceAddresses::addresses),
        hello instanceof LanHello lan ? lan.priority() : 0,
        lanId,
        ReverseMetric.in(tlvs).orElse(null),
        MultiTopology.in(tlvs).stream()
            .map(entry -> new Topology(entry.id()))
            .collect(Collectors.toSet()),
        itids.isEmpty() ? Set.of(0) : Set.copyOf(itids),
        Tlvs.entries(tlvs, GlobalAddresses.class, GlobalAddresses::addresses),
        Tlvs.first(tlvs, ThreeWayHandshake.class).map(ThreeWayHandshake::circuitId).orElse(0L),
        Set.copyOf(Tlvs.entries(tlvs, BfdEnabled.class, BfdEnabled::entries)),
        Tlvs.entries(tlvs, ScopeSupport.class, ScopeSupport::scopes),
        ProtocolsSupported.hasClnp(tlvs));
  }
}
