package io.tyet.app.release;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The names and types that a user's program may rely on, each as a line of text. */
public final class Offer {
  private static final Pattern SAMPLE = Pattern.compile("(?m)^(tyet_\\w+)(?:\\{(.*)})? ");

  private final Set<String> lines = new TreeSet<>();

  Set<String> lines() {
    return lines;
  }

  void add(String line) {
    lines.add(line);
  }

  /** The path and type of every field. */
  public void addJson(String source, String json) {
    addFields(source + " ", JsonMapper.shared().readTree(json));
  }

  /** The type of every metric, and the names of its labels. */
  public void addMetrics(String text) {
    text.lines().filter(line -> line.startsWith("# TYPE ")).forEach(line -> add(line.substring(2)));
    SAMPLE
        .matcher(text)
        .results()
        .forEach(sample ->
            add(
                sample.group(1)
                    + " {"
                    + Objects.toString(sample.group(2), "").replaceAll("=\"[^\"]*\"", "")
                    + "}"));
  }

  private void addFields(String path, JsonNode value) {
    if (value.isObject()) {
      value.forEachEntry((name, field) -> addFields(path + "." + name, field));
    } else if (value.isArray()) {
      value.forEach(item -> addFields(path + "[]", item));
    } else if (!value.isNull()) {
      add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }
}
