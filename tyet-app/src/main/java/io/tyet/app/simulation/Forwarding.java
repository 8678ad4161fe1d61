package io.tyet.app.simulation;

import java.util.stream.Collectors;
import io.tyet.wire.Family;
import java.util.function.Function;
import java.util.LinkedHashSet;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.config.Locator;
import org.jspecify.annotations.Nullable;
import io.tyet.sim.Packet;
import io.tyet.sim.Port;
import io.tyet.engine.model.SegmentList;
import java.util.stream.Stream;
import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.NextHop;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows packets through simulated routers' main tables, and over the links that are up. */
final class Forwarding {
  /** A packet that gathers more segments than this is in a loop. */
private static final int MOST_DEPTH = 64;

private final Plan plan;
  private final Network network;
  private final Map<String, Map<String, Plan.Wire>> wires = new HashMap<>();

  Forwarding(Plan plan, Network network) {
    this.plan = plan;
    this.network = network;
    plan.wires()
        .forEach(wire ->
            wire.ends()
                .forEach(end ->
                    wires
                        .computeIfAbsent(end.node(), _ -> new HashMap<>())
                        .put(end.interfaceName(), wire)));
  }

  Flow flow(IpAddress destination) { return flow(Packet.to(destination), "", SegmentList.NONE); }

/** Null if the first node has no segment of the second in the algorithm. */
@Nullable Flow flow(String from, String to, IpAddress destination, int algorithm) {
 Router source = network.router(from);
 if (!source.isRunning()) { return null; }
 Stream<SegmentList> labels = source.state().segmentRoutes().stream().filter(each -> each.algorithm() == algorithm && each.label() != null && IpPrefix.host(destination).equals(each.prefix())).map(each -> SegmentList.ofLabels(List.of(requireNonNull(each.label()))));
 Set<IpPrefix> locators = plan.node(to).config().segmentRouting().locators().stream().filter(each -> each.algorithm() == algorithm).map(Locator::prefix).collect(Collectors.toSet());
 LocalSid.Behavior unwraps = destination.family() == Family.IPV4 ? LocalSid.Behavior.END_DT4 : LocalSid.Behavior.END_DT6;
 Stream<SegmentList> sids = network.router(to).forwardingTable().entrySet().stream()
  .filter(each -> each.getValue().localSid() != null && each.getValue().localSid().behavior() == unwraps && locators.stream().anyMatch(locator -> locator.contains(each.getKey().prefix())))
  .map(each -> each.getKey().prefix().address()).sorted().map(sid -> SegmentList.ofSids(List.of(sid)));
 return Stream.concat(labels, sids).findFirst().map(list -> flow(Packet.to(destination), from, list)).orElse(null);
}

/** The packet gets some segments where it starts, at the named node. */
private Flow flow(Packet plain, String start, SegmentList segments) {
 Map<String, Packet> packets = new HashMap<>(Map.of(start, plain.with(segments)));
 Map<String, List<Packet.Outcome>> outcomes = new HashMap<>();
 Function<String, List<Packet.Outcome>> at = place -> outcomes.computeIfAbsent(place, _ -> packets.getOrDefault(place, plain).forwardedBy(network.router(Flow.node(place))));
 Map<String, List<String>> known = new HashMap<>();
 return new Flow(place -> known.computeIfAbsent(place, _ -> {
   Set<String> next = new LinkedHashSet<>();
   for (Packet.Outcome each : at.apply(place)) {
    String far = each.hop() == null || each.packet().labels().size() + each.packet().headers().size() > MOST_DEPTH ? null : neighbor(Flow.node(place), each.hop());
    if (far != null) {
     String there = each.packet().equals(plain) && !far.equals(start) ? far : far + Flow.WITH_SEGMENTS + each.packet().labels() + each.packet().headers();
     packets.putIfAbsent(there, each.packet());
     next.add(there);
    }
   }
   return List.copyOf(next);
  }), place -> owns(Flow.node(place), plain.destination()) && at.apply(place).stream().allMatch(Packet.Outcome::delivered));
}

/** Whether a ping is answered. */
boolean answers(String from, IpAddress source, IpAddress target) {
    Flow out = flow(target);
    Flow back = flow(source);
    return out.delivers(from)
        && out.ends(from).stream()
            .allMatch(back::delivers);
  }

  private boolean owns(String node, IpAddress address) {
    for (LinkAddress each : plan.node(node).loopbacks()) {
      if (each.address().equals(address)) {
        return network.router(node).isRunning();
      }
    }
    return false;
  }


/** The node that a next hop leads to, or null if the link passes nothing. */
private @Nullable String neighbor(String node, NextHop hop) {
 Port near = network.router(node).port(hop.interfaceName());
 for (Plan.End end : requireNonNull(requireNonNull(wires.get(node)).get(hop.interfaceName())).ends()) {
  Router far = network.router(end.node());
  if (!end.node().equals(node) && far.config().system().equals(hop.neighbor()) && far.port(end.interfaceName()).isUp() && near.isUp() && !near.segment().isBlocked(near, far.port(end.interfaceName()))) { return end.node(); }
 }
 return null;
}
}
