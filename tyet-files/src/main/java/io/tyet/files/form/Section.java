package io.tyet.files.form;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of one mapping, which together stand for a {@code T}. */
public sealed class Section<T> permits BuiltSection {
  private final String name;
  private final T usual;
  private final List<Entry<T, ?>> entries = new ArrayList<>();

  /** Takes a setting's value from what the mapping stands for. Null means that it is not set. */
  @FunctionalInterface
  public interface Getter<T, V> {
    @Nullable V get(T whole);
  }

  /** Makes something of a mapping's settings. It may throw {@link IllegalArgumentException}. */
  @FunctionalInterface
  public interface Assembler<T> {
    T assemble(Settings given) throws FileException;
  }

  private record Entry<T, V>(Setting<V> setting, Getter<T, V> getter) {
    void write(T whole, T usual, Map<String, Object> into) {
      V value = getter.get(whole);
      if (value != null && (setting.isRequired() || !value.equals(getter.get(usual)))) {
        into.put(setting.name(), setting.form().write(value));
      }
    }

    <W> Entry<W, V> inside(Getter<W, T> part) {
      return new Entry<>(
          setting,
          whole -> {
            T inner = part.get(whole);
            return inner == null ? null : getter.get(inner);
          });
    }
  }

  /**
   * Starts a section.
   *
   * @param name that of its definition in the schema
   * @param usual has every default. What it has for a required setting does not matter
   */
  public Section(String name, T usual) {
    this.name = name;
    this.usual = usual;
  }

  /** The meaning is a sentence for the manual, and may have links to its pages. */
  public <V> Setting<V> add(String setting, Form<V> form, Getter<T, V> getter, String meaning) {
    Setting<V> added = new Setting<>(setting, form, getter.get(usual), meaning);
    entries.add(new Entry<>(added, getter));
    return added;
  }

  /** Puts the settings of a part in this same mapping. */
  public <P> void include(Section<P> other, Getter<T, P> part) {
    other.entries.forEach(entry -> entries.add(entry.inside(part)));
  }

  public List<String> names() {
    return settings().stream().map(Setting::name).toList();
  }

  public Form<T> form(Assembler<T> assembler) {
    return new Form<>(
        "settings",
        value -> {
          Settings given = new Settings(value, names());
          return value.check(() -> assembler.assemble(given));
        },
        this::write,
        all -> all.define(name, JsonSchema.with(openSchema(all), "additionalProperties", false)),
        this);
  }

  /** The settings that differ from their defaults. */
  public Map<String, Object> write(T whole) {
    Map<String, Object> written = new LinkedHashMap<>();
    entries.forEach(entry -> entry.write(whole, usual, written));
    return written;
  }

  /** A schema that allows further settings beside these. */
  public Map<String, Object> openSchema(JsonSchema definitions) {
    Map<String, Object> properties = new LinkedHashMap<>();
    settings().forEach(each -> properties.put(each.name(), each.schema(definitions)));
    List<String> required =
        settings().stream().filter(Setting::isRequired).map(Setting::name).toList();
    return required.isEmpty()
        ? JsonSchema.of("type", List.of("object", "null"), "properties", properties)
        : JsonSchema.of("type", "object", "required", required, "properties", properties);
  }

  List<Setting<?>> settings() {
    return entries.stream().<Setting<?>>map(Entry::setting).toList();
  }
}
