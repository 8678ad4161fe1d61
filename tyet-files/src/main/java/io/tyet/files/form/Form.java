package io.tyet.files.form;

import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Value;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of value is spelt in a file. The schema may be stricter than the reader, which takes
 * words in any letter case, but never looser.
 *
 * @param words what the manual says that a setting of this form takes
 * @param writer gives maps, lists and scalars that the reader makes the same value of
 * @param section the settings inside the value, if it has any
 */
public record Form<T>(
    String words,
    Value.Reader<T> reader,
    Function<T, Object> writer,
    Function<JsonSchema, Map<String, Object>> schema,
    @Nullable Section<?> section)
    implements Value.Reader<T> {
  public static <T> Form<T> of(
      String words,
      Value.Reader<T> reader,
      Function<T, Object> writer,
      Map<String, Object> schema) {
    return new Form<>(words, reader, writer, _ -> schema, null);
  }

  @Override
  public T read(Value value) throws FileException {
    return reader.read(value);
  }

  public Object write(T value) {
    return writer.apply(value);
  }

  public Map<String, Object> schema(JsonSchema definitions) {
    return schema.apply(definitions);
  }

  /** The same spelling for another type, whose constructor may refuse the value. */
  public <U> Form<U> as(Function<T, U> to, Function<U, T> from) {
    return new Form<>(
        words,
        value -> value.check(() -> to.apply(read(value))),
        from.andThen(writer),
        schema,
        section);
  }

  public Form<T> described(String text) {
    return new Form<>(text, reader, writer, schema, section);
  }

  public Form<T> readBy(Value.Reader<T> other) {
    return new Form<>(words, other, writer, schema, section);
  }

  public Form<T> writtenBy(Function<T, Object> other) {
    return new Form<>(words, reader, other, schema, section);
  }

  /** Adds keywords to the schema, each followed by its value. */
  public Form<T> constrained(Object... keywordsAndValues) {
    return new Form<>(
        words,
        reader,
        writer,
        schema.andThen(own -> JsonSchema.with(own, keywordsAndValues)),
        section);
  }

  /** Puts the schema among the definitions, so that it is there only once. */
  public Form<T> named(String name) {
    return new Form<>(words, reader, writer, all -> all.define(name, schema(all)), section);
  }

  /** One value, a list of them, or nothing. */
  public Form<List<T>> list() {
    return many(value -> value.list(this), JsonSchema.of("type", List.of("array", "null")));
  }

  /** One value, or a list of at least one. */
  public Form<List<T>> some() {
    return many(value -> value.someOf(this), JsonSchema.of("type", "array", "minItems", 1));
  }

  /** The same as {@link #some}, in any order. */
  public Form<Set<T>> set(Comparator<? super T> order) {
    return some().as(Set::copyOf, set -> set.stream().sorted(order).toList());
  }

  /** A mapping from names that the operator chooses, in the file's order. */
  public Form<Map<String, T>> byName(String names, Map<String, Object> nameSchema) {
    return new Form<>(
        "for each " + names + ", " + words,
        value -> {
          Map<String, T> values = new LinkedHashMap<>();
          for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
            values.put(entry.getKey(), read(entry.getValue()));
          }
          return values;
        },
        values -> {
          Map<String, Object> written = new LinkedHashMap<>();
          values.forEach((name, each) -> written.put(name, write(each)));
          return written;
        },
        all ->
            JsonSchema.of(
                "type",
                List.of("object", "null"),
                "propertyNames",
                nameSchema,
                "additionalProperties",
                schema(all)),
        section);
  }

  /** Lets a single word or number stand for the usual settings. They are written in full. */
  public <S> Form<T> orShort(Form<S> brief, Function<S, T> meaning) {
    return new Form<>(
        brief.words + ", or " + words,
        value ->
            value.isScalar() ? value.check(() -> meaning.apply(brief.read(value))) : read(value),
        writer,
        all ->
            JsonSchema.anyOf(
                brief.schema(all),
                JsonSchema.with(
                    schema(all),
                    "not",
                    JsonSchema.of("type", List.of("null", "string", "number", "boolean")))),
        section);
  }

  /** Lets a word stand for one value. */
  public Form<T> orWord(String word, T meaning) {
    return new Form<>(
        "`" + word + "`, " + (words.startsWith("`") ? "" : "or ") + words,
        value ->
            value.isScalar() && value.text().strip().equalsIgnoreCase(word) ? meaning : read(value),
        value -> value.equals(meaning) ? word : write(value),
        all -> JsonSchema.anyOf(JsonSchema.of("const", word), schema(all)),
        section);
  }

  private Form<List<T>> many(Value.Reader<List<T>> items, Map<String, Object> array) {
    return new Form<>(
        words + "; or a list of these",
        items,
        list -> list.stream().map(writer).toList(),
        all -> JsonSchema.anyOf(schema(all), JsonSchema.with(array, "items", schema(all))),
        section);
  }
}
