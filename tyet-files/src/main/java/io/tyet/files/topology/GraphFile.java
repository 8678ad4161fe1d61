package io.tyet.files.topology;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.TextFile;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The nodes and edges of a GraphML or GML file, each with its attributes by lower-case name. */
public record GraphFile(
    List<Map<String, String>> nodes, List<Map<String, String>> edges, boolean directed) {
  private static final int LONGEST_NAME = 24;

  static boolean isOne(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(gml|graphml|xml)");
  }

  /** The graph as the {@code nodes} and {@code links} of a topology file. */
  static Value read(Path file, Consumer<String> warnings) throws FileException {
    return parse(file, TextFile.bytes(file), warnings);
  }

  public static Value parse(Path file, byte[] bytes, Consumer<String> warnings)
      throws FileException {
    try {
      GraphFile graph =
          file.toString().toLowerCase(Locale.ROOT).endsWith(".gml")
              ? Gml.read(file, bytes)
              : GraphMl.read(file, bytes);
      long without = graph.edges.stream().filter(edge -> weight(edge).isEmpty()).count();
      if (without > 0) {
        warnings.accept(
            file
                + ": "
                + (without == graph.edges.size()
                    ? "no edge has a weight, so every link has"
                    : without + " of the " + graph.edges.size() + " edges have no weight, and get")
                + " the metric 10. A weight is an attribute named metric, cost, weight or value, or a label that is a number");
      }
      return YamlFile.of(file, graph.topology());
    } catch (IllegalArgumentException e) {
      throw new FileException(
          file + ": " + String.valueOf(e.getMessage()).replaceAll("\\p{Cc}", " "));
    }
  }

  private Map<String, Object> topology() {
    Map<String, String> names = new HashMap<>();
    Map<String, Object> routers = new LinkedHashMap<>();
    for (Map<String, String> node : nodes) {
      String id = required(node, "id", "a node");
      String name =
          unique(node.getOrDefault("label", node.getOrDefault("name", id)), routers.keySet());
      if (names.put(id, name) != null) {
        throw new IllegalArgumentException("two nodes have the ID '" + id + "'");
      }
      List<String> position =
          Stream.of("longitude", "latitude").filter(node::containsKey).map(node::get).toList();
      routers.put(
          name,
          position.size() == 2 ? Map.of("level", 2, "position", position) : Map.of("level", 2));
    }
    List<Map<String, Object>> links = new ArrayList<>();
    Map<List<String>, Queue<Map<String, Object>>> oneWay = new HashMap<>();
    for (Map<String, String> edge : edges) {
      List<String> ends =
          Stream.of("source", "target")
              .map(end -> required(edge, end, "an edge"))
              .map(id ->
                  Optional.ofNullable(names.get(id))
                      .orElseThrow(() ->
                          new IllegalArgumentException(
                              "an edge leads to '" + id + "', which is no node's ID")))
              .toList();
      Map<String, Object> opposite =
          directed ? oneWay.getOrDefault(ends.reversed(), new ArrayDeque<>()).poll() : null;
      if (opposite != null) {
        opposite.put("ends", Map.of(ends.getFirst(), Map.of("metric", metric(edge))));
      } else if (!ends.getFirst().equals(ends.getLast())) {
        links.add(new TreeMap<>(Map.of("between", ends, "metric", metric(edge))));
        oneWay.computeIfAbsent(ends, _ -> new ArrayDeque<>()).add(links.getLast());
      }
    }
    return Map.of("nodes", routers, "links", links);
  }

  /** Gephi calls it value, and in yEd it can only be written as the edge's label. */
  private static Optional<String> weight(Map<String, String> edge) {
    return Stream.of("metric", "cost", "weight", "value")
        .filter(edge::containsKey)
        .map(edge::get)
        .findFirst()
        .or(() ->
            Optional.ofNullable(edge.get("label")).filter(label -> label.matches("[1-9]\\d{0,6}")));
  }

  private static long metric(Map<String, String> edge) {
    String text = weight(edge).orElse("10");
    if (!text.matches("0*[1-9]\\d{0,7}(\\.0*)?")
        || Double.parseDouble(text) > ExtendedIsReach.MAX_METRIC) {
      throw new IllegalArgumentException(
          "the edge from '"
              + edge.get("source")
              + "' to '"
              + edge.get("target")
              + "' has the metric '"
              + text
              + "', which is not a whole number from 1 to 16777215");
    }
    return Math.round(Double.parseDouble(text));
  }

  private static String required(Map<String, String> attributes, String name, String of) {
    return Optional.ofNullable(attributes.get(name))
        .orElseThrow(() -> new IllegalArgumentException(of + " has no " + name));
  }

  /** A label as a hostname: "São Paulo" is Sao-Paulo, and a second one Sao-Paulo-2. */
  public static String unique(String label, Set<String> taken) {
    String plain =
        java.text.Normalizer.normalize(label, java.text.Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .transform(GraphFile::withoutStrokes)
            .replaceAll("[^A-Za-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    String stem = plain.isEmpty() ? "node" : plain;
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> n == 1 ? "" : "-" + n)
        .map(suffix ->
            stem.substring(0, Math.min(stem.length(), LONGEST_NAME - suffix.length())) + suffix)
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }

  /** These letters are no base letter with a mark, to Unicode. */
  private static String withoutStrokes(String text) {
    String stroked = "ŁłØøĐđıß";
    return text.chars()
        .mapToObj(each ->
            Character.toString(
                stroked.indexOf(each) < 0 ? each : "LlOoDdis".charAt(stroked.indexOf(each))))
        .collect(Collectors.joining());
  }
}
