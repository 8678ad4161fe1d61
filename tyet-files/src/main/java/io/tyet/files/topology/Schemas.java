package io.tyet.files.topology;

import static java.util.Objects.requireNonNull;

import io.tyet.files.config.ConfigFile;
import io.tyet.files.config.InterfaceSettings;
import io.tyet.files.form.Forms;
import io.tyet.files.form.JsonSchema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The JSON Schemas of configuration and topology files, which share their definitions. */
public final class Schemas {
  private Schemas() {}

  /** As maps, lists and scalars. The kind is {@code config} or {@code topology}. */
  public static Map<String, Object> of(String kind) {
    JsonSchema definitions = new JsonSchema();
    ConfigFile.define(definitions);
    definitions.define("interfaceSettings", InterfaceSettings.openSchema(definitions));

    definitions.define("time", Forms.time(0, 999_999_999_000L).schema(definitions));
    try (InputStream in = requireNonNull(Schemas.class.getResourceAsStream("schema.yaml"))) {
      ((Map<?, ?>)
              new Load(LoadSettings.builder().setMaxAliasesForCollections(1_000).build())
                  .loadFromInputStream(in))
          .forEach((name, schema) -> definitions.define((String) name, schema));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return definitions.document(kind);
  }
}
