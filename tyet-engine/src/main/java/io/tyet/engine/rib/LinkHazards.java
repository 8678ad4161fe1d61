package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Hazards} that lie on this router's own links. */
final class LinkHazards {
  private final Plane plane;
  private final Map<Level, Database> databases;
  private final RouterConfig config;
  private final TopologyPlan plan;
  private final int itid;
  private final List<Family> routed;
  private final Findings findings;

  LinkHazards(
      Plane plane,
      Map<Level, Database> databases,
      RouterConfig config,
      TopologyPlan plan,
      int itid,
      List<Family> routed,
      Findings findings) {
    this.plane = plane;
    this.databases = databases;
    this.config = config;
    this.plan = plan;
    this.itid = itid;
    this.routed = routed;
    this.findings = findings;
  }

  void check(LevelView view, Vertex self, Circuit circuit) {
    if (circuit.isUnlistedListener()) {
      return;
    }
    List<Adjacency> up = circuit.upAdjacencies(view.level(), plan.id());
    up.removeIf(adjacency -> !adjacency.facts().itids().contains(itid));
    NodeId lanId = circuit.lanId(view.level());
    Vertex lan = lanId == null ? null : view.graph().find(lanId);
    String name = circuit.plan().link().name();
    if (up.isEmpty() && lan != null) {
      checkBystander(view, self, lan, name);
    }
    if (up.isEmpty()) {
      return;
    }
    if (!Neighbor.isUsable(circuit.metrics(view.level()).outward(plan.id()))) {
      checkBarred(view, up, name);
      return;
    }
    for (Adjacency adjacency : up) {
      Vertex neighbor = view.graph().find(adjacency.system().node());
      if (neighbor == null || !neighbor.supports(null)) {
        continue;
      }
      if (isUnreadable(neighbor.style())) {
        findings.add(
            Problem.Kind.METRIC_STYLE_MISMATCH,
            name,
            adjacency.system(),
            findings.unreadable(neighbor)
                + ", so no route goes through it; set 'metric-style: both' on one of them");
      } else if (hidesEntries(view.level(), neighbor)) {
        findings.add(
            Problem.Kind.METRIC_STYLE_MISMATCH,
            name,
            adjacency.system(),
            adjacency.system()
                + " advertises some links or prefixes only with wide metrics, which this router does not read, so traffic may loop; set 'metric-style: both' on one of them");
      } else if (!isStarting(self)
          && !isStarting(neighbor)
          && !isListed(self, lan, neighbor, circuit.isBroadcast())) {
        findings.add(
            Problem.Kind.LINK_NOT_ADVERTISED,
            name,
            List.of(view.level(), adjacency.system()),
            adjacency.system()
                + " is adjacent, but the "
                + view.level()
                + " LSPs"
                + findings.where()
                + " do not list the link in both directions, so it is not used");
      } else {
        checkFamilies(self, circuit, adjacency, neighbor);
      }
    }
    if (lan != null && lan.reports(self)) {
      checkMembers(view, self, lan, up, name);
    }
  }

  /**
   * A pseudonode lists every member for all topologies (RFC 5120 6), and only the two-way check
   * keeps a topology's traffic from a member that does not carry it there.
   */
  private void checkBystander(LevelView view, Vertex self, Vertex lan, String name) {
    boolean unicast =
        plan.id().equals(Topology.STANDARD) || plan.id().equals(Topology.IPV6_UNICAST);
    if (unicast
        && !routed.isEmpty()
        && lan.reports(self)
        && !self.reports(lan)
        && view.graph().neighborsOf(lan).stream().anyMatch(member -> member.reports(lan))) {
      findings.add(
          Problem.Kind.PARTIAL_LAN,
          name,
          self.id(),
          "other routers use this LAN"
              + findings.where()
              + " and this interface does not, but the pseudonode lists it all the same; a router with no two-way check, such as FRR, may lose "
              + routed.stream().map(Family::toString).collect(Collectors.joining(" and "))
              + " traffic by it");
    }
  }

  /**
   * A router that uses a link at the maximum metric, against RFC 5305 3, sends us the traffic for
   * what lies beyond it. If we have no other path there, a shorter prefix may send that traffic
   * back.
   */
  private void checkBarred(LevelView view, List<Adjacency> up, String name) {
    if (view.reachableRouters().findAny().isEmpty()
        || up.stream()
            .allMatch(
                each -> routed.stream().allMatch(family -> view.reaches(each.system(), family)))) {
      return;
    }
    view.graph()
        .joinedTo(config.system().node())
        .flatMap(router -> view.offersOf(router.id().system()))
        .filter(offer -> offer.nextHops() == null && isRoutedOtherwise(view, offer.destination))
        .findFirst()
        .ifPresent(offer ->
            findings.add(
                Problem.Kind.BARRED_LINK_MAY_LOOP,
                name,
                view.level(),
                "this link has the maximum metric"
                    + findings.where()
                    + ", and "
                    + view.level()
                    + " has no other path to "
                    + offer.destination.prefix
                    + ", so its traffic follows another route; if a router uses the link all the same, as FRR does, that traffic loops. Give the link a lower metric, or take it down"));
  }

  /**
   * Whether a prefix's traffic is sent on by a shorter prefix, or by a route of the other level.
   */
  private boolean isRoutedOtherwise(LevelView view, Destination destination) {
    for (int length = destination.prefix.length(); length >= 0; length--) {
      Destination match =
          plane.destinations.find(IpPrefix.of(destination.prefix.address(), length));
      if (match != null && match.own != null) {
        return false;
      }
      NextHops hops = match == null ? null : match.nextHops();
      if (match != null && hops != null) {
        return !hops.discards()
            && !(match.equals(destination) && match.best != null && match.best.view.equals(view));
      }
    }
    return false;
  }

  /** An autoconfigured router lists nothing while it starts (RFC 8196 3.4.1). */
  private boolean isStarting(Vertex router) {
    return config.autoconf() != null && router.style() == null;
  }

  private static boolean isListed(
      Vertex self, @Nullable Vertex lan, Vertex neighbor, boolean broadcast) {
    return broadcast
        ? lan != null && lan.reports(self) && lan.reports(neighbor) && neighbor.reports(lan)
        : neighbor.reports(self);
  }

  /** One topology has one set of links for both families (RFC 1195 4.5). */
  private void checkFamilies(Vertex self, Circuit circuit, Adjacency adjacency, Vertex neighbor) {
    // A neighbour whose hellos offer no IP at all has been reported for that.
    for (Family family : adjacency.facts().families().isEmpty() ? Set.<Family>of() : routed) {
      if (self.supports(family)
          && neighbor.supports(family)
          && !circuit.passesBothWays(adjacency, family)) {
        findings.add(
            Problem.Kind.PROTOCOL_MISMATCH,
            circuit.plan().link().name(),
            List.of(adjacency.system(), family),
            family
                + " does not pass to "
                + adjacency.system()
                + " on this link, and other routers cannot see that"
                + findings.where()
                + ", so "
                + family
                + " traffic may loop or be lost; run both families here, or give each its own topology, as 'topologies: [ipv6-unicast]' does");
      }
    }
  }

  private void checkMembers(
      LevelView view, Vertex self, Vertex lan, List<Adjacency> up, String name) {
    Set<SystemId> adjacent = up.stream().map(Adjacency::system).collect(Collectors.toSet());
    view.graph().neighborsOf(lan).stream()
        .filter(member ->
            !member.equals(self) && member.reports(lan) && !adjacent.contains(member.id().system()))
        .findFirst()
        .ifPresent(member ->
            findings.add(
                Problem.Kind.PARTIAL_LAN,
                name,
                view.level(),
                "the "
                    + view.level()
                    + " pseudonode lists "
                    + member.id().system()
                    + ", which is no next hop of this router"
                    + findings.where()
                    + (adjacent.contains(lan.id().system())
                        ? ", so its traffic goes by the designated router"
                        : ", so traffic toward it may loop or be lost")
                    + "; every router on a LAN must hear every other"));
  }

  private boolean isUnreadable(@Nullable MetricStyle theirs) {
    MetricStyle ours = plane.selection.style();
    return plan.id().equals(Topology.STANDARD)
        && theirs != null
        && theirs != ours
        && theirs != MetricStyle.BOTH
        && ours != MetricStyle.BOTH;
  }

  /** A router with wide metrics sends narrow entries too for those links that have TOS metrics. */
  private boolean hidesEntries(Level level, Vertex router) {
    if (plane.selection.style() != MetricStyle.NARROW || router.style() != MetricStyle.BOTH) {
      return false;
    }
    List<Tlv> tlvs = requireNonNull(databases.get(level)).tlvsOf(router.id());
    Set<NodeId> narrow =
        Tlvs.entries(tlvs, IsReach.class, IsReach::entries).stream()
            .map(IsReach.Entry::neighbor)
            .collect(Collectors.toSet());
    Set<IpPrefix> prefixes =
        Tlvs.entries(tlvs, IpReach.class, IpReach::entries).stream()
            .flatMap(entry -> entry.prefix().stream())
            .collect(Collectors.toSet());
    return Tlvs.all(tlvs, ExtendedIpReach.class).stream()
            .filter(tlv -> tlv.type() == ExtendedIpReach.IPV4_TYPE)
            .flatMap(tlv -> tlv.entries().stream())
            .anyMatch(entry -> !prefixes.contains(entry.prefix()))
        || Tlvs.all(tlvs, ExtendedIsReach.class).stream()
            .filter(tlv -> tlv.topology() == 0)
            .flatMap(tlv -> tlv.entries().stream())
            .anyMatch(
                link -> Neighbor.isUsable(link.metric()) && !narrow.contains(link.neighbor()));
  }
}
