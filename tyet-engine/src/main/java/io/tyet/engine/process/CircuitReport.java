package io.tyet.engine.process;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.Membership;
import io.tyet.engine.adjacency.NeighborFacts;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes snapshots of an instance's circuits: all, or if narrowed those of one ITID and topology.
 */
public record CircuitReport(Instance instance, boolean narrowed, int itid, Topology topology) {
  public List<DrainStatus> drains() {
    Map<List<Object>, DrainStatus> drains = new LinkedHashMap<>();
    for (Circuit circuit : circuits()) {
      for (Level level : circuit.plan().levels().list()) {
        circuit
            .metrics(level)
            .requests()
            .forEach(each ->
                drains.merge(
                    List.of(each.interfaceName(), each.by()), each, (a, b) -> a.applied() ? a : b));
      }
    }
    // A link that is down stays drained.
    instance
        .maintenance()
        .drains()
        .forEach((name, request) ->
            drains.putIfAbsent(
                List.of(name, instance.config().system()),
                new DrainStatus(name, instance.config().system(), request, true)));
    return List.copyOf(drains.values());
  }

  public List<NeighborStatus> neighbors() {
    long now = instance.context().now();
    List<NeighborStatus> neighbors = new ArrayList<>();
    for (Circuit circuit : circuits()) {
      Membership ours = circuit.plan().membership();
      for (Adjacency each : circuit.adjacencies()) {
        NeighborFacts facts = each.facts();
        List<Topology> topologies =
            ours.topologies().stream().filter(facts.topologies()::contains).toList();
        List<Integer> itids = ours.itids().stream().filter(facts.itids()::contains).toList();
        if (!narrowed || (itids.contains(itid) && topologies.contains(topology))) {
          neighbors.add(
              new NeighborStatus(
                  circuit.plan().link().name(),
                  facts.system(),
                  facts.mac(),
                  each.levels(),
                  each.isUp(),
                  Duration.ofMillis(each.expiresAt() - now),
                  Duration.ofMillis(now - each.since()),
                  circuit.isBroadcast() ? facts.priority() : null,
                  facts.areas(),
                  facts.addresses(),
                  topologies,
                  instance.iid() == 0 ? List.of() : itids));
        }
      }
    }
    return neighbors;
  }

  public List<InterfaceStatus> interfaces() {
    Map<String, InterfaceStatus> interfaces = new LinkedHashMap<>();
    for (Attachment each : instance.circuits().attachments()) {
      Circuit circuit = instance.circuits().on(each.link().index());
      Map<Level, NodeId> lanIds = new EnumMap<>(Level.class);
      for (Level level : Level.values()) {
        lanIds.compute(level, (_, _) -> circuit == null ? null : circuit.lanId(level));
      }
      int metric =
          circuit == null
              ? each.settings().metric(each.levels().list().getFirst(), topology)
              : circuit.metrics(each.levels().list().getFirst()).outward(topology);
      interfaces.put(
          each.link().name(),
          new InterfaceStatus(
              each.link().name(),
              each.settings(),
              each.levels(),
              each.state(),
              each.link(),
              lanIds,
              metric));
    }
    for (InterfaceConfig each : instance.config().interfaces()) {
      if (!each.isGlob()) {
        interfaces.putIfAbsent(
            each.name(),
            new InterfaceStatus(
                each.name(),
                each,
                each.levels().and(instance.config().levels()),
                InterfaceStatus.State.ABSENT,
                null,
                Map.of(),
                each.metric(topology)));
      }
    }
    return interfaces.values().stream().filter(each -> includes(each.settings())).toList();
  }

  private boolean includes(InterfaceConfig settings) {
    return !narrowed || (settings.hasItid(itid) && settings.joins(topology));
  }

  private List<Circuit> circuits() {
    return instance.circuits().all().stream()
        .filter(circuit -> includes(circuit.plan().settings()))
        .toList();
  }
}
