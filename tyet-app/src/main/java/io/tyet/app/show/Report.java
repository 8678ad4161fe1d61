package io.tyet.app.show;

import io.tyet.app.control.Answer;
import io.tyet.engine.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The answer to one {@code show}, in two forms, each made only if it is asked for. */
public final class Report {
  private final List<Supplier<@Nullable Answer>> texts = new ArrayList<>();
  private final Map<String, Supplier<@Nullable Object>> fields = new LinkedHashMap<>();

  /** A report that has no other form. */
  static Report ofJson(Map<String, Object> document) {
    Report report = new Report().stream(out -> Json.writeLine(out, document));
    document.forEach((name, value) -> report.field(name, () -> value));
    return report;
  }

  Report table(String field, Table<?> table) {
    return stream(table::write).field(field, table::json);
  }

  /** In detail, each row is a block with a line for each of its fields. */
  Report table(String field, Table<?> table, boolean detail) {
    return detail ? text(table::details).field(field, table::json) : table(field, table);
  }

  Report text(Supplier<String> text) {
    texts.add(
        () -> Optional.of(text.get()).filter(each -> !each.isEmpty()).map(Answer::of).orElse(null));
    return this;
  }

  /** Text that may be too long to hold. */
  Report stream(Answer text) {
    texts.add(() -> text);
    return this;
  }

  Report field(String name, Supplier<@Nullable Object> value) {
    fields.put(name, value);
    return this;
  }

  Report problems(List<Problem> problems, Hostnames names) {
    Table<Problem> table =
        new Table<>(problems)
            .field("kind", Problem::kind)
            .field("interface", Problem::interfaceName)
            .field("message", Problem::message);
    return field("problems", table::json)
        .text(() ->
            problems.stream()
                .map(problem -> "! " + NamedText.of(problem.toString(), names::find) + "\n")
                .collect(Collectors.joining()));
  }

  public String render(boolean json) {
    return as(json).text();
  }

  public Answer as(boolean json) {
    return out -> {
      if (json) {
        Fields object = new Fields();
        fields.forEach((name, value) -> object.put(name, value.get()));
        Json.writeLine(out, object.map());
        return;
      }
      String gap = "";
      for (Answer text : texts.stream().map(Supplier::get).filter(Objects::nonNull).toList()) {
        text.writeTo(out.append(gap));
        gap = "\n";
      }
    };
  }
}
