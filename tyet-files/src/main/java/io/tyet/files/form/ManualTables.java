package io.tyet.files.form;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.StringJoiner;

/** Makes the manual's tables of settings: one for a mapping, and one for each mapping inside it. */
public final class ManualTables {
  private final Map<Section<?>, String> paths = new HashMap<>();
  private final Map<Setting<?>, String> described = new HashMap<>();
  private final Queue<Section<?>> waiting = new ArrayDeque<>();
  private final StringBuilder text = new StringBuilder();

  private ManualTables() {}

  /** The tables in Markdown. */
  public static String of(Section<?> top) {
    ManualTables tables = new ManualTables();
    tables.table("The top level", "", top);
    while (!tables.waiting.isEmpty()) {
      Section<?> section = tables.waiting.remove();
      String path = requireNonNull(tables.paths.get(section));
      tables.table(path, path + ".", section);
    }
    return tables.text.toString();
  }

  private void table(String title, String path, Section<?> section) {
    text.append("\n## ").append(title).append("\n\n");
    Map<String, StringJoiner> repeated = new LinkedHashMap<>();
    StringBuilder rows = new StringBuilder();
    for (Setting<?> setting : section.settings()) {
      String earlier = described.putIfAbsent(setting, title);
      if (earlier != null) {
        repeated
            .computeIfAbsent(earlier, _ -> new StringJoiner(", "))
            .add("`" + setting.name() + "`");
      } else {
        rows.append(
                String.join(
                    " | ",
                    "| `" + setting.name() + "`",
                    takes(setting, path),
                    setting.defaultWords(),
                    setting.meaning()))
            .append(" |\n");
      }
    }
    repeated.forEach((where, names) ->
        text.append("These are described under ")
            .append(link(where, where))
            .append(": ")
            .append(names)
            .append(".\n\n"));
    text.append("| Setting | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n")
        .append(rows);
  }

  private String takes(Setting<?> setting, String path) {
    Section<?> inner = setting.form().section();
    if (inner == null) {
      return setting.form().words();
    }
    if (paths.putIfAbsent(inner, path + setting.name()) == null) {
      waiting.add(inner);
    }
    return setting
        .form()
        .words()
        .replace("settings", link("settings", requireNonNull(paths.get(inner))));
  }

  private static String link(String words, String title) {
    return "["
        + words
        + "](#"
        + title.toLowerCase(Locale.ROOT).replace(' ', '-').replace(".", "")
        + ")";
  }
}
