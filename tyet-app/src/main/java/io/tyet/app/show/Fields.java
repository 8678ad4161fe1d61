package io.tyet.app.show;

import io.tyet.app.control.Rows;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.tlv.Description;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An object for output, whose fields keep their order and hold only what JSON can. */
public final class Fields {
  private final Map<String, @Nullable Object> map = new LinkedHashMap<>();

  public Fields put(String name, @Nullable Object value) {
    map.put(name, plain(value));
    return this;
  }

  /** Leaves out a field that would be null, false or empty. */
  public Fields putIfSet(String name, @Nullable Object value) {
    Object plain = plain(value);
    boolean unset =
        plain == null
            || plain.equals(false)
            || plain.equals("")
            || plain.equals(List.of())
            || plain.equals(Map.of());
    return unset ? this : put(name, plain);
  }

  Fields putAll(Description description) {
    description.fields().forEach(this::put);
    return this;
  }

  public Map<String, @Nullable Object> map() {
    return map;
  }

  /** The first field's value, then each other's name and value. A true one is its name alone. */
  static String words(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Fields::words).collect(Collectors.joining(", "));
    }
    if (!(value instanceof Map<?, ?> fields)) {
      return String.valueOf(value);
    }
    List<String> words = new ArrayList<>();
    fields.forEach((name, field) ->
        words.add(
            Objects.equals(field, true)
                ? name.toString()
                : words.isEmpty() ? words(field) : name + " " + words(field)));
    return String.join("  ", words);
  }

  /** Times become seconds, and the protocol's own types become their usual text. */
  static @Nullable Object plain(@Nullable Object value) {
    return switch (value) {
      case null -> null;
      case Number _, Boolean _, String _, Rows _ -> value;
      case Fields fields -> fields.map;
      case Description description -> plain(description.fields());
      case Level level -> level.number();
      case Levels levels -> levels.toString();
      case Enum<?> constant -> Names.of(constant);
      case Duration time ->
          time.toMillis() % 1000 == 0
              ? (Object) time.toSeconds()
              : (Object) BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros();
      case Collection<?> items -> items.stream().map(Fields::plain).toList();
      case Map<?, ?> entries -> {
        Fields fields = new Fields();
        entries.forEach((key, item) -> fields.put(String.valueOf(plain(key)), item));
        yield fields.map;
      }
      default -> value.toString();
    };
  }
}
