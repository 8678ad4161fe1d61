package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.spf.Dijkstra;
import io.tyet.engine.spf.FirstHop;
import io.tyet.engine.spf.Graph;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.engine.spf.ShortestPaths;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One level's routes to OSI destinations (ISO 10589 7.2.12). Nothing forwards by them, so they are
 * calculated only when someone asks.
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

  private record Key(OsiRoute.Kind kind, String destination) {}

  private record Way(boolean external, long metric, long distance, NextHops hops) {}

  OsiRoutes(Plane plane, Database database, Collection<Circuit> circuits, RouterConfig config) {
    this.database = database;
    this.graph = requireNonNull(plane.views.get(database.level())).graph();
    this.sets = new NextHopSets(config.maximumPaths());
    List<FirstHop> firstHops =
        plane.firstHops(
            circuits,
            database.level(),
            (circuit, adjacency) ->
                new NextHop(
                    circuit.plan().link().index(),
                    circuit.plan().link().name(),
                    NO_ADDRESS,
                    false,
                    adjacency.system()));
    this.paths = Dijkstra.run(graph, config.system().node(), firstHops, null, sets);
    addAll(config.areas());
    circuits.forEach(this::addOwnLan);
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
      if (vertex == null || paths.nextHops(vertex.index()) == null) {
        continue;
      }
      LspContents contents = database.contents(stored);
      if (database.level() == Level.L1) {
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

  /** The hosts on a LAN of ours are their own next hops. */
  private void addOwnLan(Circuit circuit) {
    NodeId lan = database.level() == Level.L1 ? circuit.lanId(Level.L1) : null;
    Link link = circuit.plan().link();
    for (StoredLsp stored :
        lan == null ? List.<StoredLsp>of() : database.range(lan.fragment(0), lan.fragment(255))) {
      for (EndSystems tlv : database.contents(stored).endSystems()) {
        long metric =
            (long) circuit.plan().settings().metric() + tlv.metrics().get(MetricKind.DEFAULT);
        tlv.systems()
            .forEach(system ->
                best.merge(
                    new Key(OsiRoute.Kind.END_SYSTEM, system.toString()),
                    new Way(
                        false,
                        metric,
                        0,
                        sets.of(new NextHop(link.index(), link.name(), NO_ADDRESS, false, system))),
                    this::better));
      }
    }
  }

  private void offer(OsiRoute.Kind kind, Object destination, Vertex vertex, NarrowMetrics metrics) {
    boolean external = kind == OsiRoute.Kind.PREFIX && metrics.isExternal();
    long distance = paths.distance(vertex.index());
    long metric = metrics.get(MetricKind.DEFAULT) + (external ? 0 : distance);
    if (metric <= graph.reading().pathLimit()) {
      best.merge(
          new Key(kind, destination.toString()),
          new Way(
              external,
              metric,
              external ? distance : 0,
              requireNonNull(paths.nextHops(vertex.index()))),
          this::better);
    }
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
