package io.tyet.app.show;

import io.tyet.app.control.Answer;
import io.tyet.app.control.Rows;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  Rows json() {
    return new Rows(
        rows,
        row -> {
          Fields object = new Fields();
          fields.forEach((name, value) -> object.put(name, value.apply(row)));
          return object.map();
        });
  }

  boolean isEmpty() {
    return rows.isEmpty();
  }

  String details() {
    int width = fields.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
    return rows.stream()
        .map(row ->
            fields.entrySet().stream()
                .map(each ->
                    each.getKey()
                        + " ".repeat(width - each.getKey().length())
                        + words(each.getValue().apply(row))
                        + "\n")
                .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  /** A value for people, with its unit. */
  static String words(@Nullable Object value) {
    if (value instanceof Duration time) {
      return time.toMillis() < 1000 && !time.isZero()
          ? time.toMillis() + "ms"
          : CircuitViews.brief(time);
    }
    if (Fields.plain(value) instanceof Map<?, ?> map && !map.isEmpty()) {
      return map.entrySet().stream()
          .map(each -> each.getKey() + ": " + each.getValue())
          .collect(Collectors.joining(", "));
    }
    return value instanceof Map<?, ?> ? "-" : Fields.words(cell(value));
  }

  String render() {
    return ((Answer) this::write).text();
  }

  /** Aligned columns. The lines are made twice, once to measure them, and never all kept. */
  void write(Writer out) throws IOException {
    int[] widths = headings.keySet().stream().mapToInt(String::length).toArray();
    for (T row : rows) {
      lines(row)
          .forEach(line -> Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
    }
    write(out, List.copyOf(headings.keySet()), widths);
    for (T row : rows) {
      for (List<String> line : lines(row)) {
        write(out, line, widths);
      }
    }
  }

  private static void write(Writer out, List<String> line, int[] widths) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      text.append(line.get(i)).repeat(' ', widths[i] + 2 - line.get(i).length());
    }
    out.append(text.toString().stripTrailing()).append('\n');
  }

  /** A cell that is a list takes a line for each item. */
  private List<List<String>> lines(T row) {
    List<List<?>> cells =
        headings.values().stream().<List<?>>map(value -> cell(value.apply(row))).toList();
    return IntStream.range(0, cells.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(at ->
            cells.stream()
                .map(cell -> at < cell.size() ? Objects.toString(cell.get(at), "-") : "")
                .toList())
        .toList();
  }

  private static List<?> cell(@Nullable Object value) {
    Object plain = Fields.plain(value);
    if (plain == null || plain.equals("") || plain.equals(List.of())) {
      return List.of("-");
    }
    return plain instanceof List<?> items ? items : List.of(plain);
  }
}
