package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.Autoconf;
import io.tyet.engine.config.RouterConfig;
import io.tyet.wire.Octets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a file that has {@code autoconf} in place of a NET and interfaces. */
final class AutoconfSettings {
  /** The settings that RFC 8196 leaves open. */
  private static final Set<String> COMPATIBLE =
      Set.of(
          "autoconf",
          "hostname",
          "table",
          "kernel",
          "maximum-paths",
          "spf-delay",
          "overload",
          "lsp-lifetime",
          "lsp-refresh");

  private AutoconfSettings() {}

  static RouterConfig.Builder read(Value root, Value value) throws FileException {
    for (Map.Entry<String, Value> entry : root.entries().entrySet()) {
      if (!COMPATIBLE.contains(entry.getKey())) {
        throw entry.getValue().error("cannot be used with 'autoconf', which decides it");
      }
    }
    Settings settings =
        KeyChains.settingsWithSecret(
            value, List.of("interfaces", "password", "password-file", "startup-time"));
    List<String> interfaces = settings.required("interfaces").someOf(Value::text);
    Octets password = KeyChains.secret(value, settings, "password");
    Duration startupTime =
        settings.get("startup-time", Value::time, Autoconf.DEFAULT.startupTime());
    return value.check(() -> new Autoconf(startupTime).on(interfaces, password));
  }
}
