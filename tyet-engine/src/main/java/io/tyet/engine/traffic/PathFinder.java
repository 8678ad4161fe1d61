package io.tyet.engine.traffic;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.LinkAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dijkstra's algorithm over the links that meet some constraints. */
final class PathFinder {
  private final NodeId from;
  private final Target target;
  private final Constraints constraints;
  private final Map<NodeId, List<Edge>> edges = new HashMap<>();
  private final Set<SystemId> overloaded = new HashSet<>();

  /** A link, or an exit that reaches the target, with the constraints that it fails. */
  private record Edge(
      @Nullable TeLink link, @Nullable BorderLink exit, long cost, Set<Constraints.Kind> fails) {}

  private record Step(
      @Nullable Step before, @Nullable Edge edge, long cost, int hops, long order) {}

  private record Ends(NodeId from, NodeId to) {}

  private final boolean bothWays;

  PathFinder(
      TeDatabase database,
      Map<BorderLink, Set<SystemId>> relays,
      SystemId from,
      Target target,
      Constraints constraints,
      boolean bothWays) {
    this.bothWays = bothWays;
    this.from = from.node();
    this.target = target;
    this.constraints = constraints;
    Map<IpAddress, NodeId> owners = new HashMap<>();
    for (TeRouter router : database.routers()) {
      if (router.reachable()) {
        router.routerIds().forEach(id -> owners.putIfAbsent(id, router.system().node()));
      }
      if (router.overloaded()) {
        overloaded.add(router.system());
      }
    }
    Map<Ends, List<TeLink>> byEnds =
        database.links().stream()
            .collect(Collectors.groupingBy(link -> new Ends(link.from(), link.to())));
    for (TeLink link : database.links()) {
      byEnds.getOrDefault(new Ends(link.to(), link.from()), List.of()).stream()
          .filter(back -> areOneLink(link.attributes(), back.attributes()))
          .map(back -> failures(link.to(), back.attributes(), back.srlgs()))
          .min(Comparator.comparingInt(Set::size))
          .ifPresent(backFails ->
              add(
                  link.from(),
                  link,
                  null,
                  link.metric(),
                  link.attributes(),
                  link.srlgs(),
                  backFails));
    }
    // Only as the last step, so that no path leaves the AS and comes back (RFC 9346 4).
    for (BorderLink exit : database.borderLinks().stream().filter(this::reaches).toList()) {
      NodeId owner = owners.get(exit.from());
      // The direction toward this AS is advertised too, and is no way out.
      boolean inward =
          exit.attributes().remoteBorderIds().stream()
              .anyMatch(id ->
                  owners.containsKey(id)
                      || database.capabilities().stream()
                          .anyMatch(each ->
                              each.routerId().equals(id) || each.teRouterIds().contains(id)));
      List<NodeId> starts =
          owner != null
              ? List.of(owner)
              : inward
                  ? List.of()
                  : relays.getOrDefault(exit, Set.of()).stream()
                      .sorted()
                      .map(SystemId::node)
                      .toList();
      LinkAttributes back =
          database.borderLinks().stream()
              .filter(each ->
                  exit.attributes().remoteBorderIds().contains(each.from())
                      && each.attributes().remoteBorderIds().contains(exit.from())
                      && areOneLink(exit.attributes(), each.attributes()))
              .map(BorderLink::attributes)
              .findFirst()
              .orElse(LinkAttributes.NONE);
      starts.forEach(start ->
          add(
              start,
              null,
              exit,
              exit.metric(),
              exit.attributes(),
              exit.srlgs(),
              failures(start, back, List.of())));
    }
  }

  /**
   * Whether two opposite directions can be of one link. Identifiers decide before addresses, which
   * unnumbered links share.
   */
  private static boolean areOneLink(LinkAttributes one, LinkAttributes other) {
    List<Boolean> verdicts = new ArrayList<>();
    for (List<LinkAttributes> pair : List.of(List.of(one, other), List.of(other, one))) {
      List<Long> near = pair.getFirst().identifiers();
      List<Long> far = pair.getLast().identifiers();
      if (!near.isEmpty() && !far.isEmpty() && near.getLast() != 0) {
        verdicts.add(near.getLast().equals(far.getFirst()));
      }
    }
    for (List<LinkAttributes> pair :
        verdicts.isEmpty()
            ? List.of(List.of(one, other), List.of(other, one))
            : List.<List<LinkAttributes>>of()) {
      List<IpAddress> own = pair.getLast().addresses();
      pair.getFirst().neighborAddresses().stream()
          .filter(named -> own.stream().anyMatch(each -> each.family() == named.family()))
          .forEach(named -> verdicts.add(own.contains(named)));
    }
    return verdicts.isEmpty() || verdicts.contains(true);
  }

  PathResult find() {
    Set<Constraints.Kind> applied = EnumSet.allOf(Constraints.Kind.class);
    Step last = search(applied);
    if (last == null) {
      for (Constraints.Kind kind : Constraints.Kind.values()) {
        applied.remove(kind);
        if (search(applied) != null) {
          applied.add(kind);
        }
      }
      return new PathResult.None(List.copyOf(applied));
    }
    List<TeLink> links = new ArrayList<>();
    for (Step step = last; step != null && step.edge != null; step = step.before) {
      Optional.ofNullable(step.edge.link).ifPresent(links::add);
    }
    return new PathResult.Found(
        links.reversed(), last.edge == null ? null : last.edge.exit, last.cost);
  }

  /** Among equal paths the one with the fewest links wins. */
  private @Nullable Step search(Set<Constraints.Kind> applied) {
    Queue<Step> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(Step::cost)
                .thenComparingInt(Step::hops)
                .thenComparingLong(Step::order));
    Set<NodeId> settled = new HashSet<>();
    long order = 0;
    for (Step step = new Step(null, null, 0, 0, 0); step != null; step = queue.poll()) {
      NodeId at = step.edge == null ? from : step.edge.link == null ? null : step.edge.link.to();
      if (at == null || (!at.isPseudonode() && target.equals(new Target.Router(at.system())))) {
        return step;
      }
      for (Edge edge : settled.add(at) ? edges.getOrDefault(at, List.of()) : List.<Edge>of()) {
        if (Collections.disjoint(edge.fails, applied)) {
          queue.add(
              new Step(
                  step,
                  edge,
                  Math.min(step.cost + edge.cost, ExtendedIpReach.MAX_PATH_METRIC),
                  step.hops + 1,
                  ++order));
        }
      }
    }
    return null;
  }

  private boolean reaches(BorderLink exit) {
    return switch (target) {
      case Target.Router _ -> false;
      case Target.RemoteAs(long number) ->
          Long.valueOf(number).equals(exit.attributes().remoteAs());
      case Target.RemoteBorder(IpAddress id) -> exit.attributes().remoteBorderIds().contains(id);
    };
  }

  private void add(
      NodeId start,
      @Nullable TeLink link,
      @Nullable BorderLink exit,
      int metric,
      LinkAttributes attributes,
      List<Long> srlgs,
      Set<Constraints.Kind> backFails) {
    Integer cost =
        switch (constraints.metric()) {
          case IGP -> metric;
          case TE -> Objects.requireNonNullElse(attributes.teMetric(), metric);
          case DELAY -> Objects.requireNonNullElse(attributes.delay(), 0);
        };
    Set<Constraints.Kind> fails = failures(start, attributes, srlgs);
    if (bothWays) {
      fails.addAll(backFails);
    }
    if (isExcluded(start) || (link != null && isExcluded(link.to()))) {
      fails.add(Constraints.Kind.EXCLUDE_NODES);
    }
    if (!start.isPseudonode() && !start.equals(from) && overloaded.contains(start.system())) {
      fails.add(Constraints.Kind.OVERLOAD);
    }
    edges.computeIfAbsent(start, _ -> new ArrayList<>()).add(new Edge(link, exit, cost, fails));
  }

  /**
   * The constraints on links that one direction fails. The link onto a LAN speaks for the whole
   * crossing.
   */
  private Set<Constraints.Kind> failures(
      NodeId start, LinkAttributes attributes, List<Long> srlgs) {
    return Stream.of(Constraints.Kind.values())
        .filter(kind -> !start.isPseudonode() && fails(kind, attributes, srlgs))
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Constraints.Kind.class)));
  }

  private boolean fails(Constraints.Kind kind, LinkAttributes attributes, List<Long> srlgs) {
    return switch (kind) {
      case EXCLUDE_NODES, OVERLOAD -> false;
      case DELAY_METRIC ->
          constraints.metric() == Constraints.Metric.DELAY && attributes.delay() == null;

      case EXCLUDE_SRLGS -> !Collections.disjoint(srlgs, constraints.excludeSrlgs());
      case EXCLUDE_GROUPS ->
          !constraints.excludeGroups().isEmpty()
              && !Collections.disjoint(attributes.groups(), constraints.excludeGroups());
      case INCLUDE_ALL ->
          !constraints.includeAll().isEmpty()
              && !attributes.groups().containsAll(constraints.includeAll());
      case INCLUDE_ANY ->
          !constraints.includeAny().isEmpty()
              && Collections.disjoint(attributes.groups(), constraints.includeAny());
      case BANDWIDTH -> !available(attributes).covers(constraints.bandwidth());
    };
  }

  private boolean isExcluded(NodeId node) {
    return !node.isPseudonode() && constraints.excludeNodes().contains(node.system());
  }

  /** The most exact of the bandwidths that a link gives. */
  private Bandwidth available(LinkAttributes attributes) {
    List<Bandwidth> unreserved = attributes.unreserved();
    return !unreserved.isEmpty()
        ? unreserved.get(constraints.priority())
        : Stream.of(attributes.maxReservable(), attributes.maxBandwidth())
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Bandwidth.ZERO);
  }
}
