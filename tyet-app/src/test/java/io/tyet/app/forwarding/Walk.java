package io.tyet.app.forwarding;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows packets for one address from table to table, along every equal path. */
final class Walk {
  enum Fate {
    DELIVERED,
    LOST,
    LOOPED
  }

  /** One way that a packet went. */
  record Trip(Fate fate, List<Site> path) {}

  private final Routers routers;
  private final Map<Site, Plane.Part> parts;
  private final IpAddress destination;
  private final int tos;

  /**
   * The routers that each passes packets to. With none the packet ends there, one way or another.
   */
  private final Map<Site, Step> steps = new HashMap<>();

  private record Step(Fate end, Set<Site> next) {}

  Walk(Routers routers, Map<Site, Plane.Part> parts, IpAddress destination, int tos) {
    this.routers = routers;
    this.parts = parts;
    this.destination = destination;
    this.tos = tos;
  }

  List<Trip> from(Site source) {
    List<Trip> trips = new ArrayList<>();
    follow(source, new ArrayList<>(), trips);
    return trips;
  }

  private void follow(Site site, List<Site> path, List<Trip> trips) {
    boolean again = path.contains(site);
    path.add(site);
    Step step = again ? new Step(Fate.LOOPED, Set.of()) : steps.computeIfAbsent(site, this::step);
    if (step.end != null) {
      trips.add(new Trip(step.end, List.copyOf(path)));
    }
    step.next.forEach(next -> follow(next, path, trips));
    path.removeLast();
  }

  /** As the kernel does: the longest prefix, then a matching type of service, then the metric. */
  private Step step(Site site) {
    if (site.addresses().anyMatch(each -> each.subnet().contains(destination))) {
      return new Step(Fate.DELIVERED, Set.of());
    }
    Plane.Part part = parts.get(site);
    for (int length = destination.family().bits(); part != null && length >= 0; length--) {
      IpPrefix prefix = IpPrefix.of(destination, length);
      long table = part.plan().table();
      boolean hasStatic = site.statics.contains(prefix);
      List<Routers.Hop> hops =
          tos == 0 ? null : routers.route(site, new RouteKey(table, prefix, tos));
      if (hops == null
          && (!hasStatic || site.floating.contains(prefix) || table != RouterConfig.MAIN_TABLE)) {
        hops = routers.route(site, new RouteKey(table, prefix));
      }
      if (hops != null) {
        return pass(site, hops);
      }
      if (hasStatic) {
        // A static default route takes a packet out of the network, where its destination is not.
        return new Step(length > 0 ? Fate.DELIVERED : Fate.LOST, Set.of());
      }
    }
    return new Step(Fate.LOST, Set.of());
  }

  private Step pass(Site site, List<Routers.Hop> hops) {
    Set<Site> next = new LinkedHashSet<>();
    boolean lost = hops.isEmpty();
    for (Routers.Hop hop : hops) {
      Site.End near = site.end(hop.interfaceName());
      List<Site> owners =
          near.wire.ends.stream()
              .filter(far -> near.wire.joins(near, far) && routers.answers(far, hop.gateway()))
              .map(far -> far.site)
              .toList();
      lost |= owners.isEmpty();
      next.addAll(owners);
    }
    return new Step(lost ? Fate.LOST : null, next);
  }
}
