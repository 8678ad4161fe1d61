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

  PathFinder(TeDatabase database, SystemId from, Target target, Constraints constraints) {
    this.from = from.node();
    this.target = target;
    this.constraints = constraints;
    Map<IpAddress, NodeId> owners = new HashMap<>();
    for (TeRouter router : database.routers()) {
      router.routerIds().forEach(id -> owners.putIfAbsent(id, router.system().node()));
      if (router.overloaded()) {
        overloaded.add(router.system());
      }
    }
    Set<Ends> present =
        database.links().stream()
            .map(link -> new Ends(link.from(), link.to()))
            .collect(Collectors.toSet());
    for (TeLink link : database.links()) {
      if (present.contains(new Ends(link.to(), link.from()))) {
        add(link.from(), link, null, link.metric(), link.attributes());
      }
    }
    // Only as the last step, so that no path leaves the AS and comes back (RFC 9346 4).
    for (BorderLink exit : database.borderLinks()) {
      NodeId owner = owners.get(exit.from());
      if (owner != null && reaches(exit)) {
        add(owner, null, exit, exit.metric(), exit.attributes());
      }
    }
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
      LinkAttributes attributes) {
    Integer cost =
        switch (constraints.metric()) {
          case IGP -> metric;
          case TE -> Objects.requireNonNullElse(attributes.teMetric(), metric);
          case DELAY -> Objects.requireNonNullElse(attributes.delay(), 0);
        };
    Set<Constraints.Kind> fails = EnumSet.noneOf(Constraints.Kind.class);
    for (Constraints.Kind kind : Constraints.Kind.values()) {
      if (fails(kind, start, link, attributes)) {
        fails.add(kind);
      }
    }
    edges.computeIfAbsent(start, _ -> new ArrayList<>()).add(new Edge(link, exit, cost, fails));
  }

  private boolean fails(
      Constraints.Kind kind, NodeId start, @Nullable TeLink link, LinkAttributes attributes) {
    if (kind == Constraints.Kind.EXCLUDE_NODES) {
      return isExcluded(start) || (link != null && isExcluded(link.to()));
    }
    // The link onto a LAN speaks for the whole crossing.
    return !start.isPseudonode()
        && switch (kind) {
          case EXCLUDE_NODES -> false;
          case DELAY_METRIC ->
              constraints.metric() == Constraints.Metric.DELAY && attributes.delay() == null;
          case OVERLOAD -> !start.equals(from) && overloaded.contains(start.system());
          case EXCLUDE_SRLGS ->
              link != null && !Collections.disjoint(link.srlgs(), constraints.excludeSrlgs());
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
