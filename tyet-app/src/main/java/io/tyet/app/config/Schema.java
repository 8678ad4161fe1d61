package io.tyet.app.config;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.databind.json.JsonMapper;

/** The JSON Schemas, which are kept as one YAML resource so that they can share their parts. */
public final class Schema {
  private Schema() {}

  /** The kind is {@code config} or {@code topology}. */
  public static String of(String kind) throws IOException {
    try (InputStream in = requireNonNull(Schema.class.getResourceAsStream("schema.yaml"))) {
      Object definitions =
          new Load(LoadSettings.builder().setMaxAliasesForCollections(1_000).build())
              .loadFromInputStream(in);
      Map<String, Object> schema = new LinkedHashMap<>();
      schema.put("$schema", "https://json-schema.org/draft/2019-09/schema");
      schema.put("title", "Tyet " + kind + " file");
      schema.put("$ref", "#/$defs/" + kind);
      schema.put("$defs", definitions);
      return JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(schema);
    }
  }
}
