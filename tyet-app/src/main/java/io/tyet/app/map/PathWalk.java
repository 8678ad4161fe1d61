package io.tyet.app.map;

import io.tyet.app.export.Advertised;
import io.tyet.app.show.Fields;
import io.tyet.engine.NetworkMap;
import io.tyet.engine.Recording;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteType;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the way from one router to another, or to an address, by asking each router on it for its
 * route.
 */
final class PathWalk {
  private final Domain domain;
  private final MapView.Sources sources;
  private final Map<SystemId, List<Route>> calculated = new HashMap<>();
  private @Nullable Recording recording;

  PathWalk(Domain domain, MapView.Sources sources) {
    this.domain = domain;
    this.sources = sources;
  }

  /**
   * The links that are used, and under {@code ends} what happens at each router where a path stops
   * short.
   */
  synchronized Fields follow(String from, String to) throws IOException {
    SystemId source = router(from);
    SystemId target = router(to);
    IpAddress address = target == null ? Search.address(to) : addressOf(target);
    Fields none = new Fields().put("links", List.of()).put("ends", Map.of());
    if (source == null) {
      return none;
    }
    // Within one level the routers agree, and one calculation serves for all of them.
    if (target != null
        && (address == null
            || (domain.maps.size() == 1
                && (sources.model() == null || domain.levels.size() > 1)))) {
      return domain.maps.entrySet().stream()
          .flatMap(at ->
              at.getValue().paths(source, target).stream()
                  .map(paths ->
                      new Fields()
                          .put(
                              "links",
                              paths.edges().stream()
                                  .map(edge -> domain.fields(at.getKey(), edge))
                                  .toList())
                          .put("ends", Map.of(to, ""))))
          .findFirst()
          .orElse(none);
    }
    return address == null ? none : hopByHop(source, target, address);
  }

  private Fields hopByHop(SystemId source, @Nullable SystemId target, IpAddress address)
      throws IOException {
    List<Fields> links = new ArrayList<>();
    Map<NodeId, String> ends = new TreeMap<>();
    Set<SystemId> seen = new HashSet<>(Set.of(source));
    for (Queue<SystemId> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      SystemId at = open.remove();
      Route route =
          routes(at).stream()
              .filter(each -> each.prefix().contains(address))
              .max(Comparator.comparingInt(each -> each.prefix().length()))
              .orElse(null);
      String end = at.equals(target) ? "" : reasonToStop(at, address, route);
      if (end != null || route == null) {
        ends.put(at.node(), Objects.requireNonNullElse(end, "has no route"));
        continue;
      }
      Level level =
          route.type() == RouteType.LEVEL_2 || route.type() == RouteType.LEVEL_2_EXTERNAL_METRIC
              ? Level.L2
              : Level.L1;
      for (SystemId neighbor :
          route.nextHops().list().stream().map(NextHop::neighbor).distinct().toList()) {
        List<NetworkMap.Edge> crossed = crossing(level, at, neighbor);
        crossed.forEach(edge ->
            links.add(
                domain
                    .fields(level, edge)
                    .put("toward", neighbor.node())
                    .put("sender", at.node())));
        if (crossed.isEmpty()) {
          ends.put(
              at.node(),
              "sends it on at level " + level.number() + ", over a link that is not shown");
        } else if (seen.add(neighbor)) {
          open.add(neighbor);
        }
      }
    }
    return new Fields().put("address", address).put("links", links).put("ends", ends);
  }

  /** Null if the router forwards by its route, or has none. Empty if the address is its own. */
  private @Nullable String reasonToStop(SystemId at, IpAddress address, @Nullable Route route) {
    IpPrefix own =
        of(at)
            .flatMap(domain::prefixes)
            .map(Advertised.Prefix::prefix)
            .filter(each -> each.contains(address))
            .max(Comparator.comparingInt(IpPrefix::length))
            .orElse(null);
    boolean seesAll = sources.model() != null;
    if (own != null && (route == null || own.length() > route.prefix().length())) {
      return Search.addresses(of(at)).anyMatch(address::equals)
          ? ""
          : "advertises " + own + (seesAll ? "" : "; what lies behind it cannot be seen from here");
    }
    if (!seesAll
        && !domain.maps.containsKey(Level.L2)
        && (route == null || route.type() == RouteType.ATTACHED_DEFAULT)
        && domain.maps.values().stream()
            .flatMap(map -> map.node(at.node()).stream())
            .anyMatch(NetworkMap.Node::attached)) {
      return "takes it to level 2, which cannot be seen from here";
    }
    return route != null && route.nextHops().discards()
        ? "discards it, by its summary " + route.prefix()
        : null;
  }

  /** The cheapest links to a neighbour, each directly or through a LAN. */
  private List<NetworkMap.Edge> crossing(Level level, SystemId from, SystemId to) {
    TreeMap<Integer, List<NetworkMap.Edge>> byMetric = new TreeMap<>();
    for (NetworkMap.Edge first : domain.edgesFrom(level, from.node())) {
      List<NetworkMap.Edge> way =
          first.to().equals(to.node())
              ? List.of(first)
              : domain.edgesFrom(level, first.to()).stream()
                  .filter(second -> first.to().isPseudonode() && second.to().equals(to.node()))
                  .flatMap(second -> Stream.of(first, second))
                  .toList();
      if (!way.isEmpty()) {
        byMetric.computeIfAbsent(first.metric(), _ -> new ArrayList<>()).addAll(way);
      }
    }
    return byMetric.isEmpty() ? List.of() : byMetric.firstEntry().getValue();
  }

  /** A router's own word if it can be asked, and otherwise what it must calculate from the LSPs. */
  private List<Route> routes(SystemId router) throws IOException {
    List<Route> routes =
        sources
            .ask(router, RouterState::routes)
            .orElseGet(() ->
                calculated.computeIfAbsent(router, _ -> recording().stateOf(router).routes()));
    return routes.stream()
        .filter(
            each -> each.kind() == MetricKind.DEFAULT && each.topology().equals(domain.topology))
        .toList();
  }

  private Recording recording() {
    if (recording == null) {
      Recording made = new Recording();
      domain.lsps.forEach(each -> made.add(each.lsp()));
      recording = made;
    }
    return recording;
  }

  /**
   * The cheapest host prefix that the router advertises at its lowest level, which is its loopback.
   */
  private @Nullable IpAddress addressOf(SystemId router) {
    Set<IpAddress> own = Search.addresses(of(router)).collect(Collectors.toSet());
    return of(router)
        .limit(1)
        .flatMap(domain::prefixes)
        .filter(each -> !each.down() && each.prefix().length() == each.prefix().family().bits())
        .min(
            Comparator.comparing((Advertised.Prefix each) -> !own.contains(each.prefix().address()))
                .thenComparingLong(Advertised.Prefix::metric)
                .thenComparing(Advertised.Prefix::prefix))
        .map(each -> each.prefix().address())
        .orElse(null);
  }

  private Stream<Advertised> of(SystemId router) {
    return domain.advertised.stream().filter(each -> each.id().equals(router.node()));
  }

  private @Nullable SystemId router(String id) {
    return domain.places(id).stream()
        .map(Domain.Place::node)
        .filter(node -> !node.isPseudonode())
        .map(NodeId::system)
        .findFirst()
        .orElse(null);
  }
}
