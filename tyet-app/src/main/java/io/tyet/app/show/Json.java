package io.tyet.app.show;

import tools.jackson.databind.json.JsonMapper;

/** Writes maps, lists, strings, numbers and booleans as JSON. */
public final class Json {
  private static final JsonMapper MAPPER = JsonMapper.builder().build();

  private Json() {}

  /** One line, with its end. */
  public static String line(Object value) {
    return MAPPER.writeValueAsString(value) + "\n";
  }
}
