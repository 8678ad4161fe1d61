package io.tyet.files.topology;

import static java.util.Objects.requireNonNull;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads containerlab's topology files. Every node becomes a level 2 router, apart from bridges,
 * which become LANs.
 */
final class Containerlab {
  /** What a link can lead to outside the lab. */
  private static final Set<String> OUTSIDE = Set.of("host", "mgmt-net", "macvlan");

  private final Map<String, Object> nodes = new LinkedHashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Bridge> bridges = new LinkedHashMap<>();
  private final List<Object> links = new ArrayList<>();

  /** Bridges that are linked to each other share one of these. */
  private static final class Bridge {
    /** Each router's metric toward the LAN. A router with several links to it has the lowest. */
    final Map<String, Integer> members = new LinkedHashMap<>();

    void add(String router, int metric) {
      members.merge(router, metric, Math::min);
    }

    Map<String, Object> lan() {
      Map<String, Object> ends = new LinkedHashMap<>();
      members.forEach((router, metric) -> ends.put(router, Map.of("metric", metric)));
      return Map.of("lan", List.copyOf(members.keySet()), "ends", ends);
    }
  }

  private Containerlab() {}

  /** The file as Tyet's nodes and links, or as it is if it is not containerlab's. */
  static Value translate(Value root, Consumer<String> warnings) throws FileException {
    Value topology = root.isMapping() ? root.entries().get("topology") : null;
    if (topology == null) {
      return root;
    }
    Containerlab lab = new Containerlab();
    for (Map.Entry<String, Value> node : entries(topology, "nodes").entrySet()) {
      lab.addNode(node.getKey(), node.getValue(), topology);
    }
    Value links = topology.entries().get("links");
    for (Value link : links == null ? List.<Value>of() : links.items()) {
      lab.addLink(link);
    }
    lab.bridges.values().stream()
        .distinct()
        .filter(each -> !each.members.isEmpty())
        .forEach(each -> lab.links.add(each.lan()));
    warnings.accept(
        root.file()
            + ": the nodes' own configurations are not read, so each is a level 2 router and each link has the metric 10, or the one in its label 'metric'");
    return YamlFile.of(root.file(), Map.of("nodes", lab.nodes, "links", lab.links));
  }

  private void addNode(String name, Value node, Value topology) throws FileException {
    Value group = node.entries().get("group");
    Value kind = node.entries().get("kind");
    Value ofGroup = group == null ? null : entries(topology, "groups").get(group.text());
    kind = kind != null || ofGroup == null ? kind : ofGroup.entries().get("kind");
    kind = kind != null ? kind : entries(topology, "defaults").get("kind");
    if (kind != null && kind.text().matches("(ovs-)?bridge")) {
      bridges.put(name, new Bridge());
      return;
    }
    Map<String, Value> labels = entries(node, "labels");
    Value x = labels.get("graph-posX");
    Value y = labels.get("graph-posY");
    names.put(name, GraphFile.unique(name, nodes.keySet()));
    // On a screen, y grows downward.
    nodes.put(
        requireNonNull(names.get(name)),
        x == null || y == null
            ? Map.of("level", 2)
            : Map.of(
                "level",
                2,
                "position",
                List.of(
                    x.text(), y.text().startsWith("-") ? y.text().substring(1) : "-" + y.text())));
  }

  private void addLink(Value link) throws FileException {
    Value endpoints = link.entries().get("endpoints");
    List<String> ends = new ArrayList<>();
    for (Value end : endpoints == null ? List.<Value>of() : endpoints.items()) {
      Value named = end.isMapping() ? end.entries().getOrDefault("node", end) : end;
      String node = named.text().split(":", -1)[0];
      if (names.containsKey(node) || bridges.containsKey(node)) {
        ends.add(node);
      } else if (!OUTSIDE.contains(node)) {
        throw end.error("there is no node '" + node + "'; " + Names.suggest(node, names.keySet()));
      }
    }
    if (ends.size() != 2 || ends.getFirst().equals(ends.getLast())) {
      return;
    }
    Bridge first = bridges.get(ends.getFirst());
    Bridge second = bridges.get(ends.getLast());
    if (first != null && second != null) {
      second.members.forEach(first::add);
      bridges.replaceAll((_, each) -> each.equals(second) ? first : each);
    } else if (first != null || second != null) {
      requireNonNull(first != null ? first : second)
          .add(
              requireNonNull(names.get(first != null ? ends.getLast() : ends.getFirst())),
              metric(link));
    } else {
      links.add(Map.of("between", ends.stream().map(names::get).toList(), "metric", metric(link)));
    }
  }

  private static int metric(Value link) throws FileException {
    Value label = entries(link, "labels").get("metric");
    return label == null ? 10 : label.integer(1, ExtendedIsReach.MAX_METRIC);
  }

  private static Map<String, Value> entries(Value mapping, String name) throws FileException {
    Value inner = mapping.entries().get(name);
    return inner == null ? Map.of() : inner.entries();
  }
}
