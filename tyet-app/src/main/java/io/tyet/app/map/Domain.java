package io.tyet.app.map;

import io.tyet.app.doctor.Doctor;
import io.tyet.app.export.Advertised;
import io.tyet.app.show.Fields;
import io.tyet.app.show.Hostnames;
import io.tyet.engine.NetworkMap;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One topology of one instance, at the levels that are shown, with each LAN under one name. */
final class Domain {
  final List<LspStatus> lsps;
  final List<Level> levels;
  final Topology topology;
  final List<Topology> topologies;
  final NavigableMap<Level, NetworkMap> maps = new TreeMap<>();
  final List<Advertised> advertised;
  final List<Model.Router> planned;
  final List<Model.Wire> wires;
  final Hostnames names;

  private final Map<Level, Map<NodeId, List<NetworkMap.Edge>>> edges = new EnumMap<>(Level.class);
  private final Map<Place, String> lans = new HashMap<>();

  /** A node at one level. The levels number their pseudonodes apart. */
  record Place(Level level, NodeId node) {}

  /** A level that is not there gives way to all that are, and a topology to the standard one. */
  Domain(
      List<LspStatus> database,
      @Nullable String wantedLevel,
      @Nullable String wantedTopology,
      @Nullable Model model) {
    levels = database.stream().map(each -> each.lsp().level()).distinct().sorted().toList();
    List<Level> wanted =
        levels.stream()
            .filter(each -> Integer.toString(each.number()).equals(wantedLevel))
            .toList();
    List<Level> shown = wanted.isEmpty() ? levels : wanted;
    lsps = database.stream().filter(each -> shown.contains(each.lsp().level())).toList();
    topologies = Doctor.topologies(lsps);
    topology =
        topologies.stream()
            .filter(each -> each.toString().equals(wantedTopology))
            .findFirst()
            .orElse(Topology.STANDARD);
    advertised = Advertised.all(lsps);
    planned = model == null ? List.of() : model.routers();
    wires = model == null ? List.of() : model.wires();
    Map<SystemId, String> hostnames = new HashMap<>();
    planned.forEach(each -> hostnames.put(each.system(), each.name()));
    for (Level level : shown) {
      NetworkMap map = new NetworkMap(lsps, level, topology);
      maps.put(level, map);
      edges.put(
          level,
          map.edges().stream()
              .filter(edge -> map.node(edge.to()).isPresent())
              .collect(Collectors.groupingBy(NetworkMap.Edge::from)));
      for (NetworkMap.Node node : map.nodes()) {
        if (node.id().isPseudonode()) {
          nameLan(new Place(level, node.id()));
        } else if (node.hostname() != null) {
          hostnames.put(node.id().system(), node.hostname());
        }
      }
    }
    names = new Hostnames(hostnames);
  }

  static String id(Model.Wire lan) {
    return "lan-" + lan.number();
  }

  /** The name by which the page knows a node. */
  String id(Level level, NodeId node) {
    return lans.getOrDefault(new Place(level, node), node.toString());
  }

  String name(NodeId node) {
    return node.isPseudonode() ? names.of(node) : names.of(node.system());
  }

  /** What the page's name for a node stands for. */
  List<Place> places(String id) {
    List<Place> places = new ArrayList<>();
    maps.forEach((level, map) ->
        map.nodes().stream()
            .filter(node -> id(level, node.id()).equals(id))
            .forEach(node -> places.add(new Place(level, node.id()))));
    return places;
  }

  List<NetworkMap.Edge> edgesFrom(Level level, NodeId node) {
    return edges.getOrDefault(level, Map.of()).getOrDefault(node, List.of());
  }

  List<SystemId> members(Place lan) {
    return edgesFrom(lan.level, lan.node).stream().map(edge -> edge.to().system()).toList();
  }

  /** The prefixes that a router advertises in this topology. */
  Stream<Advertised.Prefix> prefixes(Advertised node) {
    return node.prefixes().stream().filter(each -> each.topology() == topology.id());
  }

  Fields fields(Level level, NetworkMap.Edge edge) {
    return new Fields()
        .put("from", id(level, edge.from()))
        .put("to", id(level, edge.to()))
        .put("level", level)
        .put("metric", edge.metric())
        .put("two-way", edge.twoWay());
  }

  /**
   * A simulation knows its LANs. Otherwise two levels' pseudonodes are one LAN if one has all the
   * other's routers.
   */
  private void nameLan(Place lan) {
    List<SystemId> members = members(lan);
    Stream<String> inFile =
        wires.stream()
            .filter(wire -> wire.joins(members))
            .sorted(
                Comparator.comparing((Model.Wire wire) -> !wire.lan())
                    .thenComparingInt(wire -> wire.ends().size()))
            .map(Domain::id);
    Stream<String> atLevel1 =
        lans.entrySet().stream()
            .filter(other ->
                other.getKey().level != lan.level
                    && members.size() > 1
                    && (members(other.getKey()).containsAll(members)
                        || members.containsAll(members(other.getKey()))))
            .map(Map.Entry::getValue)
            .sorted();
    lans.put(
        lan,
        Stream.concat(inFile, atLevel1)
            .filter(id ->
                lans.entrySet().stream()
                    .noneMatch(other ->
                        other.getValue().equals(id)
                            && other.getKey().level == lan.level
                            && !Collections.disjoint(members(other.getKey()), members)))
            .findFirst()
            .orElse(lan.node + "/" + lan.level.number()));
  }
}
