package io.tyet.app.show;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Columns over some rows, each of which is shown as text, as a JSON field, or as both. */
final class Table<T> {
  private final List<T> rows;
  private final Map<String, Function<T, @Nullable Object>> headings = new LinkedHashMap<>();
  private final Map<String, Function<T, @Nullable Object>> fields = new LinkedHashMap<>();

  Table(List<T> rows) {
    this.rows = rows;
  }

  Table<T> column(String heading, String field, Function<T, @Nullable Object> value) {
    return text(heading, value).field(field, value);
  }

  Table<T> text(String heading, Function<T, @Nullable Object> value) {
    headings.put(heading, value);
    return this;
  }

  Table<T> field(String name, Function<T, @Nullable Object> value) {
    fields.put(name, value);
    return this;
  }

  List<Fields> json() {
    return rows.stream()
        .map(row -> {
          Fields object = new Fields();
          fields.forEach((name, value) -> object.put(name, value.apply(row)));
          return object;
        })
        .toList();
  }

  /** Aligned columns. A cell that is a list takes a line for each item. */
  String render() {
    List<List<String>> lines = new ArrayList<>(List.of(List.copyOf(headings.keySet())));
    for (T row : rows) {
      List<List<?>> cells =
          headings.values().stream().<List<?>>map(value -> cell(value.apply(row))).toList();
      for (int line = 0; line < cells.stream().mapToInt(List::size).max().orElse(0); line++) {
        int at = line;
        lines.add(
            cells.stream()
                .map(cell -> at < cell.size() ? Objects.toString(cell.get(at), "-") : "")
                .toList());
      }
    }
    int[] widths =
        IntStream.range(0, headings.size())
            .map(i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      StringBuilder out = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        out.append(line.get(i)).repeat(' ', widths[i] + 2 - line.get(i).length());
      }
      text.append(out.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static List<?> cell(@Nullable Object value) {
    Object plain = Fields.plain(value);
    if (plain == null || plain.equals("") || plain.equals(List.of())) {
      return List.of("-");
    }
    return plain instanceof List<?> items ? items : List.of(plain);
  }
}
