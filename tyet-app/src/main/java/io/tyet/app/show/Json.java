package io.tyet.app.show;

import java.io.IOException;
import java.io.Writer;
import tools.jackson.databind.json.JsonMapper;

/** Writes maps, lists, strings, numbers and booleans as JSON. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().disable(tools.jackson.core.StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private Json() {}

  /** One line, with its end. */
  public static String line(Object value) {
    return MAPPER.writeValueAsString(value) + "\n";
  }

  static void writeLine(Writer out, Object value) throws IOException {
    try {
      MAPPER.writeValue(out, value);
    } catch (tools.jackson.core.JacksonException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
    out.write('\n');
  }
}
