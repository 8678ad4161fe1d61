package io.tyet.app.frr;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The settings made so far, each with the lines that it came from, and the lines that were not
 * carried over.
 */
final class Draft {
  private final Map<String, Object> root = new LinkedHashMap<>();
  private final Map<List<String>, List<Line>> sources = new LinkedHashMap<>();
  private final SortedMap<Integer, String> omissions = new TreeMap<>();

  Map<String, Object> settings() {
    return root;
  }

  /** For each line that has one, in order: its number, its words and the reason. */
  List<String> omissions() {
    return List.copyOf(omissions.values());
  }

  /** With no line, the value is FRR's default. */
  void set(@Nullable Line line, Object value, String... path) {
    parent(List.of(path)).put(path[path.length - 1], value);
    if (line != null) {
      sources.computeIfAbsent(List.of(path), _ -> new ArrayList<>()).add(line);
    }
  }

  void omit(Line line, String reason) {
    line.andChildren()
        .forEach(each ->
            omissions.putIfAbsent(
                each.number(),
                "line " + each.number() + ": " + each.safeText() + " (" + reason + ")"));
  }

  /** Takes out the setting that a reader's error is about, and tells whether there was one. */
  boolean retract(String error) {
    List<String> path =
        sources.keySet().stream()
            .filter(each ->
                Pattern.compile(": " + Pattern.quote(String.join(".", each)) + "[.:\\[]")
                    .matcher(error)
                    .find())
            .max(Comparator.comparingInt(List::size))
            .orElse(null);
    if (path == null) {
      return false;
    }
    parent(path).remove(path.getLast());
    requireNonNull(sources.remove(path))
        .forEach(line -> omit(line, error.substring(error.indexOf(": ") + 2)));
    return true;
  }

  @SuppressWarnings("unchecked") // Only this method makes the maps that it descends through.
  private Map<String, Object> parent(List<String> path) {
    Map<String, Object> map = root;
    for (String name : path.subList(0, path.size() - 1)) {
      map = (Map<String, Object>) map.computeIfAbsent(name, _ -> new LinkedHashMap<>());
    }
    return map;
  }
}
