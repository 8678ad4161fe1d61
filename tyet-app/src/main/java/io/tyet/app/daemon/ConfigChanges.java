package io.tyet.app.daemon;

import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How two configurations differ, as lines that name each setting. No key is shown. */
final class ConfigChanges {
  private ConfigChanges() {}

  static List<String> between(RouterConfig before, RouterConfig after) {
    Map<String, String> old = flat("", ConfigFile.write(before), new LinkedHashMap<>());
    Map<String, String> fresh = flat("", ConfigFile.write(after), new LinkedHashMap<>());
    List<String> lines = new ArrayList<>();
    old.forEach((name, value) ->
        lines.addAll(
            value.equals(fresh.get(name)) ? List.of() : List.of("- " + name + ": " + value)));
    fresh.forEach((name, value) ->
        lines.addAll(
            value.equals(old.get(name)) ? List.of() : List.of("+ " + name + ": " + value)));
    lines.sort(Comparator.comparing(line -> line.substring(2, line.indexOf(": "))));
    if (lines.isEmpty() && !before.equals(after)) {
      lines.add("A key, or the order of the interfaces, differs.");
    }
    return lines;
  }

  private static Map<String, String> flat(String path, Object value, Map<String, String> into) {
    if (value instanceof Map<?, ?> map && !map.isEmpty()) {
      map.forEach(
          (name, inner) -> flat(path.isEmpty() ? name.toString() : path + "." + name, inner, into));
    } else if (value instanceof List<?> list && list.stream().anyMatch(Map.class::isInstance)) {
      IntStream.range(0, list.size()).forEach(i -> flat(path + "[" + i + "]", list.get(i), into));
    } else {
      into.put(path, value.toString());
    }
    return into;
  }
}
