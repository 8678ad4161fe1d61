package io.tyet.app.show;

import io.tyet.app.doctor.Doctor;
import io.tyet.engine.NetworkMap;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One level and topology, as the JSON that the live map draws. */
public final class MapView {
  private final List<LspStatus> lsps;
  private final NetworkMap map;
  private final Hostnames names;
  private final Level level;
  private final Topology topology;
  private final List<Level> levels;
  private final List<Topology> topologies;

  /** A level or topology that is not given, or not there, gives way to one that is. */
  public MapView(
      List<LspStatus> database, @Nullable String wantedLevel, @Nullable String wantedTopology) {
    levels = database.stream().map(each -> each.lsp().level()).distinct().sorted().toList();
    level =
        levels.stream()
            .filter(each -> Integer.toString(each.number()).equals(wantedLevel))
            .findFirst()
            .or(() ->
                levels.reversed().stream()
                    .max(
                        Comparator.comparingLong(each ->
                            database.stream().filter(lsp -> lsp.lsp().level() == each).count())))
            .orElse(Level.L2);
    lsps = database.stream().filter(each -> each.lsp().level() == level).toList();
    topologies = Doctor.topologies(lsps);
    topology =
        topologies.stream()
            .filter(each -> each.toString().equals(wantedTopology))
            .findFirst()
            .orElse(Topology.STANDARD);
    map = new NetworkMap(lsps, level, topology);
    names =
        new Hostnames(
            map.nodes().stream()
                .filter(node -> !node.id().isPseudonode() && node.hostname() != null)
                .collect(Collectors.toMap(node -> node.id().system(), NetworkMap.Node::hostname)));
  }

  /** Positions are by system ID. */
  public String network(List<String> instances, Map<SystemId, List<Double>> positions) {
    return Json.line(
        new Fields()
            .put("instances", instances)
            .put("levels", levels)
            .put("level", level)
            .put("topologies", topologies)
            .put("topology", topology)
            .put(
                "nodes",
                map.nodes().stream()
                    .map(node ->
                        new Fields()
                            .put("id", node.id())
                            .put("name", name(node.id()))
                            .put("lan", node.id().isPseudonode())
                            .put("areas", node.areas())
                            .put("overloaded", node.overloaded())
                            .put("attached", node.attached())
                            .putIfSet(
                                "position",
                                node.id().isPseudonode()
                                    ? null
                                    : positions.get(node.id().system())))
                    .toList())
            .put(
                "links",
                edges(
                    map.edges().stream().filter(edge -> map.node(edge.to()).isPresent()).toList()))
            .map());
  }

  public String lsps(String node) {
    return Json.line(
        Map.of(
            "text",
            lsps.stream()
                .filter(each -> each.lsp().id().node().toString().equals(node))
                .map(each ->
                    names.of(each.lsp().id())
                        + "\nsequence "
                        + each.lsp().sequence()
                        + ", lifetime "
                        + each.lifetime()
                        + " s\n"
                        + TlvFields.text(each.lsp().tlvs(), names))
                .collect(Collectors.joining("\n"))));
  }

  public String paths(String from, String to) {
    Optional<NetworkMap.Paths> paths =
        router(from).flatMap(a -> router(to).flatMap(b -> map.paths(a, b)));
    return Json.line(
        new Fields()
            .put("cost", paths.map(NetworkMap.Paths::cost).orElse(null))
            .put("links", edges(paths.map(NetworkMap.Paths::edges).orElse(List.of())))
            .map());
  }

  private Optional<SystemId> router(String id) {
    return map.nodes().stream()
        .map(NetworkMap.Node::id)
        .filter(node -> node.toString().equals(id))
        .map(NodeId::system)
        .findFirst();
  }

  private String name(NodeId node) {
    return node.isPseudonode() ? names.of(node) : names.of(node.system());
  }

  private static List<Fields> edges(List<NetworkMap.Edge> edges) {
    return edges.stream()
        .map(edge ->
            new Fields()
                .put("from", edge.from())
                .put("to", edge.to())
                .put("metric", edge.metric())
                .put("two-way", edge.twoWay()))
        .toList();
  }
}
