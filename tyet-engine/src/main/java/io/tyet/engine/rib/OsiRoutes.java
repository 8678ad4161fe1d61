package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.spf.Dijkstra;
import io.tyet.engine.spf.Graph;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.engine.spf.ShortestPaths;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixNeighbors;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One level's routes to OSI destinations, by one metric (ISO 10589 7.2.12). They are calculated
 * only when a PDU or a question needs them.
 */
final class OsiRoutes {
  /** An OSI next hop is a neighbour on a link, and needs no IP address. */
  private static final IpAddress NO_ADDRESS = new IpAddress(Family.IPV4, 0, 0);

  private final Database database;
  private final Graph graph;
  private final NextHopSets sets;
  private final ShortestPaths paths;
  private final Map<Key, Way> best =
      new TreeMap<>(Comparator.comparing(Key::kind).thenComparing(Key::destination));

  private final MetricKind metricKind;
  private final LevelView view;
  private final Map<AreaAddress, ShortestPaths> withinAreas = new HashMap<>();
  private final Map<String, Way> byDigits = new HashMap<>();
  private final Map<String, Way> byDigitsExternal = new HashMap<>();
  private final Set<AreaAddress> areas = new HashSet<>();
  private @Nullable Way exit;

  private record Key(OsiRoute.Kind kind, String destination) {}

  record Way(boolean external, long metric, long distance, NextHops hops) {}

  OsiRoutes(Plane plane, Database database, Collection<Circuit> circuits, RouterConfig config) {
    this.database = database;
    this.view = requireNonNull(plane.views.get(database.level()));
    this.graph = view.graph();
    this.metricKind = plane.selection.kind();
    this.sets = new NextHopSets(config.maximumPaths());
    // A router that forwards no CLNP shows the routes that it would have if all did.
    this.paths =
        plane.selection.clnp()
            ? view.clnpPaths()
            : Dijkstra.run(
                graph,
                config.system().node(),
                plane.firstHops(
                    circuits,
                    database.level(),
                    (circuit, adjacency) -> hop(circuit, adjacency.system())),
                null,
                sets);
    addAll(config.areas());
    circuits.forEach(this::addOwnLan);
  }

  static NextHop hop(Circuit circuit, SystemId neighbor) {
    return new NextHop(
        circuit.plan().link().index(), circuit.plan().link().name(), NO_ADDRESS, false, neighbor);
  }

  /** Whether a router of the level that any protocol reaches has an area address. */
  boolean knows(AreaAddress area) {
    return areas.contains(area);
  }

  /** The way to a router or end system of the area. */
  @Nullable Way toSystem(SystemId system) {
    Way router = best.get(new Key(OsiRoute.Kind.ROUTER, system.toString()));
    return router != null ? router : best.get(new Key(OsiRoute.Kind.END_SYSTEM, system.toString()));
  }

  /**
   * The way to a level 2 router with this very NET, which no level 1 route leads to if either runs
   * only level 2.
   */
  @Nullable Way toRouter(Net net) {
    Vertex vertex = graph.find(net.system().node());
    NextHops hops =
        vertex == null
            ? null
            : withinAreas
                .computeIfAbsent(net.area(), area -> view.clnpPathsWithin(area, sets))
                .nextHops(vertex.index());
    return hops == null ? null : new Way(false, 0, 0, hops);
  }

  @Nullable Way toArea(AreaAddress area) {
    return best.get(new Key(OsiRoute.Kind.AREA, area.toString()));
  }

  /** The way to the prefix that is exactly these digits. */
  @Nullable Way toDigits(String digits, boolean external) {
    return (external ? byDigitsExternal : byDigits).get(digits);
  }

  /** The way to the nearest attached router. */
  @Nullable Way toExit() {
    return exit;
  }

  List<OsiRoute> routes() {
    return best.entrySet().stream()
        .map(each ->
            new OsiRoute(
                database.level(),
                each.getKey().kind,
                each.getKey().destination,
                each.getValue().metric,
                each.getValue().external,
                each.getValue().hops.list().stream()
                    .map(hop -> new OsiRoute.Hop(hop.interfaceName(), hop.neighbor()))
                    .toList()))
        .toList();
  }

  private void addAll(List<AreaAddress> ownAreas) {
    for (StoredLsp stored : database.all()) {
      Vertex vertex = graph.find(stored.lsp().id().node());
      if (vertex == null) {
        continue;
      }
      // Level 2 hears of an area address even if only a router without CLNP has it (7.2.11).
      if (view.reaches(vertex.id().system())) {
        areas.addAll(vertex.areas());
      }
      if (paths.nextHops(vertex.index()) == null) {
        continue;
      }
      LspContents contents = database.contents(stored);
      if (database.level() == Level.L1) {
        Way out = vertex.isExit() ? way(vertex, new NarrowMetrics(0), false) : null;
        exit = out == null ? exit : exit == null ? out : better(exit, out);
        if (!vertex.id().isPseudonode()) {
          offer(OsiRoute.Kind.ROUTER, vertex.id().system(), vertex, new NarrowMetrics(0));
        }
        contents
            .endSystems()
            .forEach(tlv ->
                tlv.systems().stream()
                    .filter(system -> !system.equals(vertex.id().system()))
                    .forEach(
                        system -> offer(OsiRoute.Kind.END_SYSTEM, system, vertex, tlv.metrics())));
      } else {
        vertex.areas().stream()
            .filter(area -> !ownAreas.contains(area))
            .forEach(area -> offer(OsiRoute.Kind.AREA, area, vertex, new NarrowMetrics(0)));
        contents
            .osiPrefixes()
            .forEach(tlv ->
                tlv.prefixes()
                    .forEach(prefix -> offer(OsiRoute.Kind.PREFIX, prefix, vertex, tlv.metrics())));
      }
    }
  }

  /**
   * The hosts on a LAN of ours are their own next hops, by every metric that the LAN has. Any other
   * way to its pseudonode leads through a router that may send the PDU back.
   */
  private void addOwnLan(Circuit circuit) {
    NodeId lan = database.level() == Level.L1 ? circuit.lanId(Level.L1) : null;
    if (lan == null) {
      return;
    }
    Integer cost =
        metricKind == MetricKind.DEFAULT
            ? Integer.valueOf(circuit.plan().settings().metric(Level.L1, Topology.STANDARD))
            : circuit.metrics(Level.L1).outwardTos().get(metricKind);
    for (StoredLsp stored : database.range(lan.fragment(0), lan.fragment(255))) {
      for (EndSystems tlv : database.contents(stored).endSystems()) {
        if (cost != null && tlv.metrics().has(metricKind)) {
          long metric = (long) cost + tlv.metrics().get(metricKind);
          tlv.systems()
              .forEach(system ->
                  best.merge(
                      new Key(OsiRoute.Kind.END_SYSTEM, system.toString()),
                      new Way(false, metric, 0, sets.of(hop(circuit, system))),
                      this::better));
        }
      }
    }
  }

  private void offer(OsiRoute.Kind kind, Object destination, Vertex vertex, NarrowMetrics metrics) {
    Way way = way(vertex, metrics, kind == OsiRoute.Kind.PREFIX && metrics.isExternal());
    if (way == null) {
      return;
    }
    best.merge(new Key(kind, destination.toString()), way, this::better);
    if (destination instanceof PrefixNeighbors.Prefix prefix) {
      (way.external ? byDigitsExternal : byDigits).merge(prefix.hex(), way, this::better);
    }
  }

  private @Nullable Way way(Vertex vertex, NarrowMetrics metrics, boolean external) {
    NextHops hops = paths.nextHops(vertex.index());
    if (hops == null || !metrics.has(metricKind)) {
      return null;
    }
    long distance = paths.distance(vertex.index());
    long metric = metrics.get(metricKind) + (external ? 0 : distance);
    return metric > graph.reading().pathLimit()
        ? null
        : new Way(external, metric, external ? distance : 0, hops);
  }

  private Way better(Way a, Way b) {
    int order =
        Comparator.comparing(Way::external)
            .thenComparingLong(Way::metric)
            .thenComparingLong(Way::distance)
            .compare(a, b);
    return order < 0
        ? a
        : order > 0 ? b : new Way(a.external, a.metric, a.distance, sets.union(a.hops, b.hops));
  }
}
