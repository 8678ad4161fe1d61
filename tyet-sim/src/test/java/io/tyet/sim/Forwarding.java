package io.tyet.sim;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows packets through the routers' forwarding tables, along every equal path. */
record Forwarding(List<Scenario.Box> boxes) {
  enum Fate {
    DELIVERED,
    DROPPED,
    LOOPED
  }

  Set<Fate> fates(Scenario.Box from, IpAddress destination, int tos) {
    return follow(from, destination, tos, new ArrayList<>());
  }

  private Set<Fate> follow(
      Scenario.Box box, IpAddress destination, int tos, List<Scenario.Box> path) {
    if (path.contains(box)) {
      return Set.of(Fate.LOOPED);
    }
    for (int length = destination.family().bits();
        length >= 0 && (box.router.isRunning() || !box.router.forwardingTable().isEmpty());
        length--) {
      IpPrefix prefix = IpPrefix.of(destination, length);
      if (box.router.addresses("lo").stream().anyMatch(address -> address.subnet().equals(prefix))
          || box.router.foreignRoutes().stream().anyMatch(route -> route.prefix().equals(prefix))) {
        return Set.of(Fate.DELIVERED);
      }
      Map<RouteKey, NextHops> table = box.router.forwardingTable();
      NextHops hops =
          table.getOrDefault(
              new RouteKey(RouterConfig.MAIN_TABLE, prefix, tos),
              table.get(new RouteKey(RouterConfig.MAIN_TABLE, prefix)));
      if (hops != null) {
        Set<Fate> fates = new HashSet<>(hops.discards() ? Set.of(Fate.DROPPED) : Set.of());
        path.add(box);
        box.router
            .inUse(hops)
            .forEach(hop ->
                fates.addAll(
                    !box.router.port(hop.interfaceName()).isUp()
                        ? Set.of(Fate.DROPPED)
                        : follow(
                            boxes.get((int) hop.neighbor().value() - 1), destination, tos, path)));
        path.removeLast();
        return fates;
      }
    }
    return Set.of(Fate.DROPPED);
  }
}
