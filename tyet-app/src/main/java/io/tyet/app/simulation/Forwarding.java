package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.engine.config.Locator;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.SegmentList;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Network;
import io.tyet.sim.Packet;
import io.tyet.sim.Port;
import io.tyet.sim.Router;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

  Flow flow(IpAddress destination) {
    return journey(destination).flow();
  }

  Journey journey(IpAddress destination) {
    return new Journey(Packet.to(destination), "", SegmentList.NONE);
  }

  /** Null if the first node has no segment of the second in the algorithm. */
  @Nullable Flow flow(String from, String to, IpAddress destination, int algorithm) {
    Router source = network.router(from);
    if (!source.isRunning()) {
      return null;
    }
    Stream<SegmentList> labels =
        source.state().segmentRoutes().stream()
            .filter(each ->
                each.algorithm() == algorithm
                    && each.label() != null
                    && IpPrefix.host(destination).equals(each.prefix()))
            .map(each -> SegmentList.ofLabels(List.of(requireNonNull(each.label()))));
    Set<IpPrefix> locators =
        plan.node(to).config().segmentRouting().locators().stream()
            .filter(each -> each.algorithm() == algorithm)
            .map(Locator::prefix)
            .collect(Collectors.toSet());
    LocalSid.Behavior unwraps =
        destination.family() == Family.IPV4 ? LocalSid.Behavior.END_DT4 : LocalSid.Behavior.END_DT6;
    Stream<SegmentList> sids =
        network.router(to).forwardingTable().entrySet().stream()
            .filter(each ->
                each.getValue().localSid() != null
                    && each.getValue().localSid().behavior() == unwraps
                    && locators.stream()
                        .anyMatch(locator -> locator.contains(each.getKey().prefix())))
            .map(each -> each.getKey().prefix().address())
            .sorted()
            .map(sid -> SegmentList.ofSids(List.of(sid)));
    return Stream.concat(labels, sids)
        .findFirst()
        .map(list -> new Journey(Packet.to(destination), from, list).flow())
        .orElse(null);
  }

  /**
   * One of the equal ways in which a router sends a packet on.
   *
   * @param place where it comes to, as {@link Flow} names places
   */
  record Crossing(Plan.Wire wire, Plan.End near, Plan.End far, String place) {}

  /**
   * @param ways how many equal ways the packet has, of which some may lead nowhere
   */
  record Onward(boolean arrived, int ways, List<Crossing> crossings) {}

  /** The packets for one destination, from anywhere. */
  final class Journey {
    private final Packet plain;
    private final String start;
    private final Map<String, Packet> packets = new HashMap<>();
    private final Map<String, Onward> known = new HashMap<>();

    /** The packets get some segments at the named node. */
    private Journey(Packet plain, String start, SegmentList segments) {
      this.plain = plain;
      this.start = start;
      packets.put(start, plain.with(segments));
    }

    Flow flow() {
      return new Flow(
          place -> {
            List<Crossing> all = at(place).crossings;
            return all.size() == 1
                ? List.of(all.getFirst().place)
                : all.stream().map(Crossing::place).distinct().toList();
          },
          place -> at(place).arrived);
    }

    Onward at(String place) {
      return known.computeIfAbsent(place, this::forward);
    }

    private Onward forward(String place) {
      String node = Flow.node(place);
      List<Packet.Outcome> outcomes =
          packets.getOrDefault(place, plain).forwardedBy(network.router(node));
      List<Crossing> crossings = new ArrayList<>(outcomes.size());
      for (Packet.Outcome each : outcomes) {
        NextHop hop = each.hop();
        Packet packet = each.packet();
        Crossing crossing =
            hop == null || packet.labels().size() + packet.headers().size() > MOST_DEPTH
                ? null
                : cross(node, hop);
        if (crossing != null && (!packet.equals(plain) || crossing.place.equals(start))) {
          crossing =
              new Crossing(
                  crossing.wire,
                  crossing.near,
                  crossing.far,
                  crossing.place + Flow.WITH_SEGMENTS + packet.labels() + packet.headers());
          packets.put(crossing.place, packet);
        }
        if (crossing != null) {
          crossings.add(crossing);
        }
      }
      return new Onward(
          outcomes.getFirst().delivered() && owns(node, plain.destination()),
          outcomes.size(),
          crossings);
    }
  }

  /** Whether a ping is answered. */
  boolean answers(String from, IpAddress source, IpAddress target) {
    Flow out = flow(target);
    Flow back = flow(source);
    return out.delivers(from) && out.ends(from).stream().allMatch(back::delivers);
  }

  boolean owns(String node, IpAddress address) {
    for (LinkAddress each : plan.node(node).loopbacks()) {
      if (each.address().equals(address)) {
        return network.router(node).isRunning();
      }
    }
    return false;
  }

  /** Null if the link passes nothing. */
  @Nullable Crossing cross(String node, NextHop hop) {
    Port near = network.router(node).port(hop.interfaceName());
    Plan.Wire wire = requireNonNull(requireNonNull(wires.get(node)).get(hop.interfaceName()));
    Plan.End own = null;
    Plan.End other = null;
    for (Plan.End end : wire.ends()) {
      if (end.node().equals(node)) {
        own = end;
      } else if (network.router(end.node()).config().system().equals(hop.neighbor())) {
        other = end;
      }
    }
    Port far = other == null ? null : network.router(other.node()).port(other.interfaceName());
    return other != null
            && far != null
            && far.isUp()
            && near.isUp()
            && !near.segment().isBlocked(near, far)
        ? new Crossing(wire, requireNonNull(own), other, other.node())
        : null;
  }
}
