package io.tyet.files.form;

import static java.util.Objects.requireNonNull;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One setting's name, form, default and meaning. */
public final class Setting<V> {
  private final String name;
  private final Form<V> form;
  private final @Nullable V usual;
  private final String meaning;
  private boolean required;
  private @Nullable String defaultWords;

  Setting(String name, Form<V> form, @Nullable V usual, String meaning) {
    this.name = name;
    this.form = form;
    this.usual = usual;
    this.meaning = meaning;
  }

  public Setting<V> required() {
    required = true;
    return this;
  }

  /** Says what the default is, where it is not one fixed value. */
  public Setting<V> byDefault(String words) {
    defaultWords = words;
    return this;
  }

  /** The value in a mapping, or else the default, of a setting that always has one. */
  public V in(Settings given) throws FileException {
    return requireNonNull(find(given), name);
  }

  public @Nullable V find(Settings given) throws FileException {
    return required || given.has(name) ? form.read(given.required(name)) : usual;
  }

  String name() {
    return name;
  }

  Form<V> form() {
    return form;
  }

  String meaning() {
    return meaning;
  }

  boolean isRequired() {
    return required;
  }

  String defaultWords() {
    if (required || defaultWords != null) {
      return Objects.requireNonNullElse(defaultWords, "required");
    }
    return switch (usual == null ? "" : form.write(usual)) {
      case List<?> list -> list.isEmpty() ? "none" : "`" + list + "`";
      case Map<?, ?> _ -> form.section() == null ? "none" : "";
      case Object scalar -> scalar.equals("") ? "none" : "`" + scalar + "`";
    };
  }

  Map<String, Object> schema(JsonSchema definitions) {
    Map<String, Object> schema =
        JsonSchema.with(
            form.schema(definitions),
            "description",
            meaning.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1"));
    Object written = usual == null || required || defaultWords != null ? "" : form.write(usual);
    return written.equals("") || written instanceof Map<?, ?> || written instanceof List<?>
        ? schema
        : JsonSchema.with(schema, "default", written);
  }
}
