package io.tyet.files.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.TextFile;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML. No DTD or external entity is ever fetched. */
final class GraphMl {
  private final Map<String, String> keys = new HashMap<>();
  private final List<Map<String, String>> nodes = new ArrayList<>();
  private final List<Map<String, String>> edges = new ArrayList<>();
  private final Map<String, Map<String, String>> defaults = new HashMap<>();
  private final Deque<Map<String, String>> open = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();
  private String key = "";
  private String keyOwner = "";
  private boolean directed;
  private boolean isInLabel;

  private GraphMl() {}

  static GraphFile read(Path file, byte[] bytes) throws FileException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    boolean latin =
        new String(bytes, 0, Math.min(bytes.length, 100), ISO_8859_1)
            .matches("(?is)<\\?xml[^>]*(8859-1|1252).*");
    GraphMl graph = new GraphMl();
    try {
      XMLStreamReader in =
          factory.createXMLStreamReader(
              new java.io.StringReader(
                  (latin ? new String(bytes, ISO_8859_1) : TextFile.decode(file, bytes))
                      .stripLeading()));
      while (in.hasNext()) {
        switch (in.next()) {
          case XMLStreamConstants.START_ELEMENT -> graph.start(in);
          case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
              graph.text.append(in.getText());
          case XMLStreamConstants.END_ELEMENT -> graph.end(in.getLocalName());
          default -> {}
        }
      }
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException("not valid XML: " + e.getMessage(), e);
    }
    return new GraphFile(graph.nodes, graph.edges, graph.directed);
  }

  private void start(XMLStreamReader in) {
    Map<String, String> attributes = new HashMap<>();
    IntStream.range(0, in.getAttributeCount())
        .forEach(i -> attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i)));
    // yEd puts a label's text before the elements that say how to place it.
    takeLabel();
    isInLabel = in.getLocalName().endsWith("Label");
    text.setLength(0);
    switch (in.getLocalName()) {
      case "graph" -> directed |= "directed".equals(attributes.get("edgedefault"));
      case "key" -> {
        key = attributes.getOrDefault("attr.name", "").toLowerCase(Locale.ROOT);
        keyOwner = attributes.getOrDefault("for", "all");
        keys.put(attributes.getOrDefault("id", ""), key);
      }
      case "data" -> key = keys.getOrDefault(attributes.getOrDefault("key", ""), "");
      case "node", "edge" -> {
        Stream.of(in.getLocalName(), "all")
            .forEach(
                owner -> defaults.getOrDefault(owner, Map.of()).forEach(attributes::putIfAbsent));
        (in.getLocalName().equals("node") ? nodes : edges).add(attributes);
        open.push(attributes);
      }
      case "hyperedge" ->
          throw new IllegalArgumentException(
              "hyperedges are not read; write the LAN in a topology file that imports the rest");
      default -> {}
    }
  }

  private void takeLabel() {
    if (isInLabel && !open.isEmpty() && !text.toString().isBlank()) {
      open.element().putIfAbsent("label", text.toString().strip());
      text.setLength(0);
    }
    isInLabel = false;
  }

  private void end(String element) {
    takeLabel();
    String value = text.toString().strip();
    if (element.equals("node") || element.equals("edge")) {
      open.pop();
    } else if (element.equals("default")) {
      defaults.computeIfAbsent(keyOwner, _ -> new HashMap<>()).put(key, value);
    } else if (element.equals("data")
        && !open.isEmpty()
        && !value.isEmpty()
        && !key.isEmpty()
        && !Set.of("id", "source", "target").contains(key)) {
      open.element().put(key, value);
    }
  }
}
