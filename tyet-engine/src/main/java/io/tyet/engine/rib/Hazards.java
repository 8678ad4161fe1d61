package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Neighbor;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.spf.ShortestPaths;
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
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds what may lose or loop a topology's traffic although every router follows the protocol. An
 * LSP cannot say these things, so the operator has to be told.
 */
final class Hazards {
  private final Plane plane;
  private final Map<Level, Database> databases;
  private final RouterConfig config;
  private final TopologyPlan plan;
  private final int itid;
  private final List<Family> routed;
  private final Map<Problems.Key, String> found = new LinkedHashMap<>();

  Hazards(
      Plane plane,
      Map<Level, Database> databases,
      RouterConfig config,
      TopologyPlan plan,
      int itid) {
    this.databases = databases;
    this.itid = itid;
    this.plane = plane;
    this.config = config;
    this.plan = plan;
    this.routed = plan.families().stream().sorted().filter(plane::routes).toList();
  }

  Map<Problems.Key, String> find(Collection<Circuit> circuits, Predicate<Summary> summarisesArea) {
    for (LevelView view : plane.views.values()) {
      Vertex self = view.graph().find(config.system().node());
      if (self != null) {
        circuits.forEach(circuit -> checkCircuit(view, self, circuit));
      }
      checkStyles(view);
      checkPathLimit(view);
      view.routerOfOtherFamily()
          .ifPresent(other ->
              add(
                  Problem.Kind.PROTOCOL_MISMATCH,
                  null,
                  plan.id(),
                  other
                      + " routes a family"
                      + where()
                      + " that this router's 'family' leaves out of it. Other routers cannot see that, so such traffic may loop or be lost here"));
    }
    checkExits();
    checkLeaks();
    plan.policies().summaries().stream()
        .filter(each -> each.into() == Level.L2 && summarisesArea.test(each))
        .forEach(this::checkSummary);
    return found;
  }

  private void checkCircuit(LevelView view, Vertex self, Circuit circuit) {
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
        add(
            Problem.Kind.METRIC_STYLE_MISMATCH,
            name,
            adjacency.system(),
            unreadable(neighbor)
                + ", so no route goes through it; set 'metric-style: both' on one of them");
      } else if (hidesEntries(view.level(), neighbor)) {
        add(
            Problem.Kind.METRIC_STYLE_MISMATCH,
            name,
            adjacency.system(),
            adjacency.system()
                + " advertises some links or prefixes only with wide metrics, which this router does not read, so traffic may loop; set 'metric-style: both' on one of them");
      } else if (!isStarting(self)
          && !isStarting(neighbor)
          && !isListed(self, lan, neighbor, circuit.isBroadcast())) {
        add(
            Problem.Kind.LINK_NOT_ADVERTISED,
            name,
            List.of(view.level(), adjacency.system()),
            adjacency.system()
                + " is adjacent, but the "
                + view.level()
                + " LSPs"
                + where()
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
      add(
          Problem.Kind.PARTIAL_LAN,
          name,
          self.id(),
          "other routers use this LAN"
              + where()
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
            add(
                Problem.Kind.BARRED_LINK_MAY_LOOP,
                name,
                view.level(),
                "this link has the maximum metric"
                    + where()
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
        add(
            Problem.Kind.PROTOCOL_MISMATCH,
            circuit.plan().link().name(),
            List.of(adjacency.system(), family),
            family
                + " does not pass to "
                + adjacency.system()
                + " on this link, and other routers cannot see that"
                + where()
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
            add(
                Problem.Kind.PARTIAL_LAN,
                name,
                view.level(),
                "the "
                    + view.level()
                    + " pseudonode lists "
                    + member.id().system()
                    + ", which is no next hop of this router"
                    + where()
                    + (adjacent.contains(lan.id().system())
                        ? ", so its traffic goes by the designated router"
                        : ", so traffic toward it may loop or be lost")
                    + "; every router on a LAN must hear every other"));
  }

  /**
   * Routers that cannot read each other need not be neighbours: one with both styles may be
   * between.
   */
  private void checkStyles(LevelView view) {
    if (plan.id().equals(Topology.STANDARD)
        && found.keySet().stream()
            .noneMatch(key -> key.kind() == Problem.Kind.METRIC_STYLE_MISMATCH)) {
      view.graph()
          .unreadableRouter()
          .ifPresent(other ->
              add(
                  Problem.Kind.METRIC_STYLE_MISMATCH,
                  null,
                  view.level(),
                  unreadable(other) + ", so traffic may loop or be lost"));
    }
    if (!view.graph().followsNarrow()) {
      return;
    }
    Map<MetricStyle, SystemId> first = new EnumMap<>(MetricStyle.class);
    view.reachableRouters()
        .forEach(router ->
            first.putIfAbsent(
                Objects.requireNonNullElse(router.style(), MetricStyle.BOTH),
                router.id().system()));
    if (first.containsKey(MetricStyle.NARROW) && first.containsKey(MetricStyle.WIDE)) {
      add(
          Problem.Kind.METRIC_STYLE_MISMATCH,
          null,
          view.level(),
          "at "
              + view.level()
              + ", "
              + first.get(MetricStyle.NARROW)
              + " advertises only narrow metrics and "
              + first.get(MetricStyle.WIDE)
              + " only wide ones, so they see different networks, and traffic may loop or be lost");
    }
  }

  private void checkPathLimit(LevelView view) {
    if (plane.selection.takesWide()) {
      return;
    }
    for (Family family : routed) {
      ShortestPaths paths = view.paths(family);
      view.reachableRouters()
          .filter(router ->
              paths.nextHops(router.index()) != null
                  && paths.distance(router.index())
                      > NarrowMetrics.MAX_PATH_METRIC - NarrowMetrics.MAX_METRIC)
          .findFirst()
          .ifPresent(router ->
              add(
                  Problem.Kind.PATH_TOO_LONG,
                  null,
                  view.level(),
                  "the "
                      + view.level()
                      + " path to "
                      + router.id().system()
                      + " costs "
                      + paths.distance(router.index())
                      + ", and narrow metrics reach nothing past 1023; lower the metrics, or use wide ones"));
    }
  }

  /** Level 1 routers take the nearest exit, so each exit must reach all that another does. */
  private void checkExits() {
    LevelView area = plane.views.get(Level.L1);
    LevelView backbone = plane.views.get(Level.L2);
    if (area == null || backbone == null || !(plane.attached || plane.attachedByHeader)) {
      return;
    }
    area.graph()
        .joinedTo(config.system().node())
        // A border router with high metrics has left its attached bit to us.
        .filter(each ->
            each.isExit() || (each.isLastResort() && backbone.graph().find(each.id()) != null))
        .forEach(exit -> {
          SystemId other = exit.id().system();
          List<String> cut =
              routed.stream()
                  .filter(family -> exit.supports(family) && !backbone.reaches(other, family))
                  .map(Family::toString)
                  .toList();
          if (!cut.isEmpty()) {
            add(
                Problem.Kind.PARTITION,
                null,
                cut,
                "level 2 is partitioned"
                    + where()
                    + ": this router and "
                    + other
                    + " both lead out of the area, but level 2 has no "
                    + String.join(" or ", cut)
                    + " path to it, so traffic that leaves the area here may be lost");
          }
        });
  }

  /**
   * A router that ignores the down bit prefers our leaked route, which may lead back through it.
   */
  private void checkLeaks() {
    LevelView area = plane.views.get(Level.L1);
    LevelView backbone = plane.views.get(Level.L2);
    if (area != null && backbone != null && !plan.policies().leakDown().equals(Policy.NONE)) {
      new PassiveBorders(plane, area, backbone)
          .findFirst()
          .ifPresent(border ->
              add(
                  Problem.Kind.LEAK_MAY_LOOP,
                  null,
                  "",
                  "this router leaks down"
                      + where()
                      + ", and "
                      + border
                      + " runs both levels but carries nothing between them; if it also ignores the down bit, as FRR does, traffic through it loops. Let it run one level only, or stop leaking down"));
    }
  }

  /** Each router that advertises a summary drops what it cannot reach of it. */
  private void checkSummary(Summary summary) {
    LevelView area = plane.views.get(Level.L1);
    Destination destination = plane.destinations.find(summary.prefix());
    if (area == null || destination == null || !NextHops.DISCARD.equals(destination.nextHops())) {
      return;
    }
    for (Advert each = destination.adverts; each != null; each = each.next) {
      SystemId other = each.vertex.id().system();
      if (each.view.level() == Level.L2
          && !area.reaches(other, summary.prefix().family())
          && (each.nextHops() != null
              || each.view
                  .graph()
                  .joinedTo(config.system().node())
                  .anyMatch(each.vertex::equals))) {
        add(
            Problem.Kind.PARTITION,
            null,
            summary.prefix(),
            other
                + " also advertises the summary "
                + summary.prefix()
                + where()
                + ", and level 1 does not reach it, so each of the two may drop the other's traffic; the area is partitioned, or two areas share the summary");
      }
    }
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

  private String unreadable(Vertex router) {
    return router.id().system()
        + " advertises only "
        + word(requireNonNull(router.style()))
        + " metrics, and this router reads only "
        + word(config.metricStyle())
        + " ones";
  }

  private static String word(MetricStyle style) {
    return style.name().toLowerCase(Locale.ROOT);
  }

  private String where() {
    return plan.id().equals(Topology.STANDARD) ? "" : " in topology " + plan.id();
  }

  private void add(
      Problem.Kind kind, @Nullable String interfaceName, Object subject, String message) {
    found.putIfAbsent(new Problems.Key(kind, interfaceName, List.of(plane, subject)), message);
  }
}
