package io.tyet.files.topology;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Graph Modelling Language: keys with values, which may be lists in brackets. */
final class Gml {
  private static final Pattern TOKEN =
      Pattern.compile("#[^\\r\\n]*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]]++");
  private static final Pattern ENTITY =
      Pattern.compile(
          "&(?:#(\\d{1,5})|#x(\\p{XDigit}{1,4})|(\\w)(?:uml|acute|grave|circ|tilde|ring|slash|cedil|zlig)|\\w{1,8});");

  private Gml() {}

  static GraphFile read(Path file, byte[] bytes) throws FileException {
    String text = TextFile.decodeOrLatin1(file, bytes);
    List<Map<String, String>> nodes = new ArrayList<>();
    List<Map<String, String>> edges = new ArrayList<>();
    Map<String, String> item = new HashMap<>();
    List<String> open = new ArrayList<>();
    boolean directed = false;
    String key = null;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      String word = token.group();
      if (word.startsWith("#")) {
        continue;
      }
      if (key == null
          ? (word.equals("]") ? open.isEmpty() : !word.matches("[\\w.-]+"))
          : word.equals("]")) {
        throw new FileException(
            file
                + ":"
                + text.substring(0, token.start() + 1).lines().count()
                + ": not valid GML: expected a "
                + (key == null ? "key" : "value"));
      }
      if (key == null && word.equals("]")) {
        if (open.equals(List.of("graph", "node")) || open.equals(List.of("graph", "edge"))) {
          (open.getLast().equals("node") ? nodes : edges).add(item);
        }
        open.removeLast();
      } else if (key == null) {
        key = word.toLowerCase(Locale.ROOT);
        continue;
      } else if (word.equals("[")) {
        open.add(key);
        item = open.size() == 2 ? new HashMap<>() : item;
      } else if (open.size() == 2) {
        item.put(key, value(word));
      } else {
        directed |= open.size() == 1 && key.equals("directed") && word.equals("1");
      }
      key = null;
    }
    if (key != null || !open.isEmpty()) {
      throw new FileException(file + ": not valid GML: the file ends before its last ']'");
    }
    return new GraphFile(nodes, edges, directed);
  }

  private static String value(String word) {
    return ENTITY
        .matcher(word.replace("\"", "").strip())
        .replaceAll(entity -> Matcher.quoteReplacement(letter(entity)));
  }

  /** Names become ASCII, so of a named letter only the base is needed. */
  private static String letter(java.util.regex.MatchResult entity) {
    if (entity.group(1) == null && entity.group(2) == null) {
      return Objects.requireNonNullElse(entity.group(3), " ");
    }
    return Character.toString(
        entity.group(1) != null
            ? Integer.parseInt(entity.group(1))
            : Integer.parseInt(entity.group(2), 16));
  }
}
