package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.script.Flow;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows packets through simulated routers' main tables, and over the links that are up. */
final class Forwarding {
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
    Map<String, List<String>> known = new HashMap<>();
    return new Flow(
        node -> known.computeIfAbsent(node, _ -> next(node, destination)),
        node -> owns(node, destination));
  }

  boolean answers(String from, IpAddress source, IpAddress target) {
    Flow out = flow(target);
    Flow back = flow(source);
    return out.delivers(from)
        && out.visited(from, Set.of()).stream()
            .filter(node -> owns(node, target))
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

  private List<String> next(String node, IpAddress destination) {
    Router router = network.router(node);
    NextHops hops = null;
    for (int length = destination.family().bits(); hops == null && length >= 0; length--) {
      hops =
          router
              .forwardingTable()
              .get(new RouteKey(router.config().table(), IpPrefix.of(destination, length)));
    }
    List<String> next = new ArrayList<>(1);
    for (NextHop hop : hops == null ? List.<NextHop>of() : router.inUse(hops)) {
      for (Plan.End end :
          requireNonNull(requireNonNull(wires.get(node)).get(hop.interfaceName())).ends()) {
        Router far = network.router(end.node());
        if (!end.node().equals(node)
            && far.config().system().equals(hop.neighbor())
            && far.port(end.interfaceName()).isUp()
            && router.port(hop.interfaceName()).isUp()
            && !far.port(end.interfaceName())
                .segment()
                .isBlocked(router.port(hop.interfaceName()), far.port(end.interfaceName()))
            && !next.contains(end.node())) {
          next.add(end.node());
        }
      }
    }
    return next;
  }
}
