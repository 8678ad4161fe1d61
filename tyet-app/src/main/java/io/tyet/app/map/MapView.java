package io.tyet.app.map;

import io.tyet.app.show.Fields;
import io.tyet.app.show.Json;
import io.tyet.app.show.TlvFields;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.SystemId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One instance and topology, as the JSON that the live map draws. */
public final class MapView {
  private final Domain domain;
  private final Sources sources;
  private final PathWalk walk;

  /** Where the routers' own knowledge comes from. */
  public interface Sources {
    /** Null for a real network. */
    @Nullable Model model();

    /** Asks a router about the instance, or gives nothing if only its LSPs are known. */
    <T> Optional<T> ask(SystemId router, Function<RouterState, T> query) throws IOException;
  }

  public MapView(
      List<LspStatus> database,
      @Nullable String level,
      @Nullable String topology,
      Sources sources) {
    this.domain = new Domain(database, level, topology, sources.model());
    this.sources = sources;
    this.walk = new PathWalk(domain, sources);
  }

  public String network(List<String> instances) {
    List<Fields> links = new ArrayList<>();
    domain.maps.forEach((level, map) ->
        map.nodes()
            .forEach(node ->
                domain
                    .edgesFrom(level, node.id())
                    .forEach(edge -> links.add(domain.fields(level, edge)))));
    return Json.line(
        new Fields()
            .put("instances", instances)
            .put("levels", domain.levels)
            .put("level", domain.maps.size() == 1 ? domain.maps.firstKey() : "both")
            .put("topologies", domain.topologies)
            .put("topology", domain.topology)
            .put("simulated", sources.model() != null)
            .put("nodes", nodes())
            .put("links", links)
            .put("wires", domain.wires.stream().map(MapView::fields).toList())
            .map());
  }

  public String lsps(String node) {
    List<Domain.Place> places = domain.places(node);
    return Json.line(
        Map.of(
            "text",
            domain.lsps.stream()
                .filter(each ->
                    places.contains(new Domain.Place(each.lsp().level(), each.lsp().id().node())))
                .map(each ->
                    domain.names.of(each.lsp().id())
                        + ", level "
                        + each.lsp().level().number()
                        + "\nsequence "
                        + each.lsp().sequence()
                        + ", lifetime "
                        + each.lifetime()
                        + " s\n"
                        + TlvFields.text(each.lsp().tlvs(), domain.names))
                .collect(Collectors.joining("\n"))));
  }

  /** The destination is a router, or an address. */
  public String paths(String from, String to) throws IOException {
    return Json.line(walk.follow(from, to).map());
  }

  public String link(String one, String other) throws IOException {
    return Json.line(Map.of("text", new LinkDetails(domain, sources).between(one, other)));
  }

  public String search(String text) {
    return Json.line(new Search(domain).find(text.strip()).map());
  }

  /** A simulation's stopped routers are listed too, so that they can be restored. */
  private Collection<Fields> nodes() {
    Map<String, Fields> nodes = new TreeMap<>();
    domain.maps.forEach((level, map) ->
        map.nodes()
            .forEach(node -> {
              String id = domain.id(level, node.id());
              nodes
                  .computeIfAbsent(
                      id,
                      _ ->
                          new Fields()
                              .put("id", id)
                              .put("name", domain.name(node.id()))
                              .put("lan", node.id().isPseudonode())
                              .put("areas", node.areas()))
                  .putIfSet("overloaded", node.overloaded())
                  .putIfSet("attached", node.attached());
            }));
    for (Model.Router router : domain.planned) {
      String id = router.system().node().toString();
      if (!router.running() && router.levels().list().stream().anyMatch(domain.maps::containsKey)) {
        nodes.put(
            id,
            new Fields()
                .put("id", id)
                .put("name", router.name())
                .put("areas", router.areas())
                .put("stopped", true));
      }
      nodes.computeIfPresent(id, (_, node) -> node.putIfSet("position", router.position()));
    }
    return nodes.values();
  }

  private static Fields fields(Model.Wire wire) {
    return new Fields()
        .put("number", wire.number())
        .put("id", Domain.id(wire))
        .put("lan", wire.lan())
        .put(
            "ends",
            wire.ends().stream()
                .map(end ->
                    new Fields()
                        .put("node", end.system().node())
                        .put("interface", end.interfaceName())
                        .put("up", end.up())
                        .put(
                            "traffic",
                            end.traffic().stream()
                                .map(each ->
                                    new Fields()
                                        .put("text", each.sentence())
                                        .put("rate", each.rate())
                                        .put("percent", each.percent()))
                                .toList()))
                .toList());
  }
}
