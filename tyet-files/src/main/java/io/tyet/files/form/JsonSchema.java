package io.tyet.files.form;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The definitions of a JSON Schema, which forms add to and refer to by name. */
public final class JsonSchema {
  private final Map<String, Object> definitions = new TreeMap<>();

  /** Keywords and their values, in turn. */
  public static Map<String, Object> of(Object... keywordsAndValues) {
    return with(Map.of(), keywordsAndValues);
  }

  /** A schema with more keywords. */
  public static Map<String, Object> with(Map<String, Object> schema, Object... keywordsAndValues) {
    Map<String, Object> all = new LinkedHashMap<>(schema);
    for (int i = 0; i < keywordsAndValues.length; i += 2) {
      all.put((String) keywordsAndValues[i], keywordsAndValues[i + 1]);
    }
    return all;
  }

  public static Map<String, Object> anyOf(Object... schemas) {
    return of("anyOf", List.of(schemas));
  }

  /** Text that matches a regular expression whole. */
  public static Map<String, Object> matching(String pattern) {
    return of("type", "string", "pattern", "^(" + pattern + ")$");
  }

  /** Adds a definition, and gives a reference to it. */
  public Map<String, Object> define(String name, Object schema) {
    Object earlier = definitions.putIfAbsent(name, schema);
    if (earlier != null && !earlier.equals(schema)) {
      throw new IllegalStateException("two forms are named " + name);
    }
    return of("$ref", "#/$defs/" + name);
  }

  /** The whole schema, whose root is one of the definitions. */
  public Map<String, Object> document(String root) {
    return of(
        "$schema",
        "https://json-schema.org/draft/2019-09/schema",
        "title",
        "Tyet " + root + " file",
        "$ref",
        "#/$defs/" + root,
        "$defs",
        definitions);
  }
}
