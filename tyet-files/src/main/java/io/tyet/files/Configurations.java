package io.tyet.files;

import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads and writes the configuration files that {@code tyet run} takes. */
public final class Configurations {
  private Configurations() {}

  /**
   * Reads a file.
   *
   * @param warnings is told of settings that are valid and will not do what they seem to say
   * @throws FileException with the line, the setting and the cause of the first error
   */
  public static RouterConfig read(Path file, Consumer<String> warnings) throws FileException {
    return ConfigFile.read(file, warnings);
  }

  /** Reads text as if it were in a file, which errors name and beside which key files are found. */
  public static RouterConfig parse(Path file, String yaml, Consumer<String> warnings)
      throws FileException {
    Value root = YamlFile.parse(file, yaml);
    RouterConfig config = ConfigFile.read(root);
    root.warnings().forEach(warnings);
    return config;
  }

  /**
   * The settings that differ from their defaults, as YAML that loads again. Every key is hidden.
   */
  public static String toYaml(RouterConfig config) {
    return YamlFile.text(ConfigFile.write(config));
  }
}
