package io.tyet.engine.extension.segment;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ApplicationAttributes;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One of this router's adjacencies, in one family.
 *
 * @param link as this router advertises it, which on a LAN leads to the pseudonode
 */
record Exit(Circuit circuit, NextHop hop, Node.Link link) {
  /** What a drained link advertises, so that paths by delay leave it too. */
  private static final int LONGEST_DELAY = 0xFFFFFF;

  static List<Exit> all(RoutingCore core, Level level, Family family) {
    Topology topology = core.config().unicastTopology(family);
    List<Exit> exits = new ArrayList<>();
    for (Circuit circuit : core.served()) {
      NodeId lan = circuit.lanId(level);
      LinkTe te = Objects.requireNonNullElse(circuit.plan().settings().te(), LinkTe.NONE);
      for (Adjacency adjacency :
          lan == null && circuit.isBroadcast()
              ? List.<Adjacency>of()
              : circuit.upAdjacencies(level, topology)) {
        NextHop hop = circuit.nextHop(adjacency, family);
        if (hop != null) {
          exits.add(
              new Exit(
                  circuit,
                  hop,
                  new Node.Link(
                      topology.id(),
                      lan != null ? lan : adjacency.system().node(),
                      circuit.metrics(level).outward(topology),
                      LinkAttributes.of(
                          Tlvs.encode(List.of(forAlgorithms(core.config(), circuit, level)))),
                      Set.copyOf(te.srlgs()),
                      Set.copyOf(te.srlgs()))));
        }
      }
    }
    return exits;
  }

  /**
   * The attributes that flexible algorithms use. They go by the least delay, for which the usual
   * one stands in.
   */
  static ApplicationAttributes forAlgorithms(RouterConfig config, Circuit circuit, Level level) {
    LinkTe te = Objects.requireNonNullElse(circuit.plan().settings().te(), LinkTe.NONE);
    TeConfig names = Objects.requireNonNullElse(config.te(), TeConfig.DEFAULT);
    Integer least = te.minDelay() != null ? te.minDelay() : te.delay();
    Integer most = te.maxDelay() != null ? te.maxDelay() : te.delay();
    if (least != null
        && circuit.metrics(level).outward(Topology.STANDARD) >= ReverseMetric.LAST_RESORT) {
      least = LONGEST_DELAY;
      most = LONGEST_DELAY;
    }
    return new ApplicationAttributes(
        Applications.of(Applications.FLEXIBLE_ALGORITHM),
        LinkAttributes.builder()
            .teMetric(te.metric() == null ? null : circuit.metrics(level).outwardTe(te.metric()))
            .delays(null, least, most)
            .groups(te.groups().stream().map(names::group).collect(Collectors.toSet()))
            .build());
  }
}
