package io.tyet.files.config;

import static java.util.Objects.requireNonNull;

import io.tyet.files.form.Form;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A setting that takes one value for all levels, or a mapping from {@code level-1} and {@code
 * level-2}.
 */
final class PerLevel {
  private static final List<String> NAMES = List.of("level-1", "level-2", "1", "2");

  private PerLevel() {}

  /** The function gives the levels that a single value stands for. */
  static <T> Form<Map<Level, T>> of(Form<T> form, Value.Reader<Levels> all) {
    return new Form<>(
        form.words() + "; or one under each of `level-1` and `level-2`",
        value -> read(value, all.read(value), form),
        values -> {
          Map<String, Object> written = new TreeMap<>();
          values.forEach((level, each) -> written.put("level-" + level.number(), form.write(each)));
          return written;
        },
        definitions -> {
          Map<String, Object> properties = new LinkedHashMap<>();
          NAMES.forEach(name -> properties.put(name, form.schema(definitions)));
          return JsonSchema.anyOf(
              form.schema(definitions),
              JsonSchema.of(
                  "type",
                  "object",
                  "minProperties",
                  1,
                  "additionalProperties",
                  false,
                  "properties",
                  properties));
        },
        form.section());
  }

  private static <T> Map<Level, T> read(Value value, Levels levels, Value.Reader<T> reader)
      throws FileException {
    Map<Level, T> values = new EnumMap<>(Level.class);
    if (value.isMapping()
        && value.entries().keySet().stream().anyMatch(key -> key.matches("level.*|\\d"))) {
      Settings settings = new Settings(value, NAMES);
      for (Level level : Level.values()) {
        String name =
            (settings.has(Integer.toString(level.number())) ? "" : "level-") + level.number();
        if (settings.has("level-" + name)) {
          throw settings.required(name).error("is given twice");
        }
        settings.into(name, reader, each -> values.put(level, each));
      }
    } else {
      T both = reader.read(value);
      levels.list().forEach(level -> values.put(level, both));
    }
    return values;
  }

  /** For a setting that both levels have, and that is written once if they agree. */
  static <T> Form<Map<Level, T>> brief(Form<T> form) {
    Form<Map<Level, T>> both = of(form, _ -> Levels.BOTH);
    return both.writtenBy(values ->
        isShared(values) ? form.write(requireNonNull(values.get(Level.L1))) : both.write(values));
  }

  /** Each level's own value, or else the shared one. Null if there is neither. */
  static <T> @Nullable Map<Level, T> over(@Nullable T shared, Map<Level, T> own) {
    Map<Level, T> values = new EnumMap<>(Level.class);
    Levels.BOTH
        .list()
        .forEach(level -> values.compute(level, (_, _) -> own.getOrDefault(level, shared)));
    return values.isEmpty() ? null : values;
  }

  static <T> void apply(Map<Level, T> values, Consumer<T> shared, Consumer<Map<Level, T>> own) {
    if (isShared(values)) {
      shared.accept(requireNonNull(values.get(Level.L1)));
    }
    own.accept(isShared(values) ? Map.of() : values);
  }

  private static boolean isShared(Map<Level, ?> values) {
    return values.size() == 2 && Set.copyOf(values.values()).size() == 1;
  }
}
