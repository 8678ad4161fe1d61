package io.tyet.files.config;

import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.time;
import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Autoconf;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Value;
import java.util.List;
import java.util.Map;

/** The setting {@code autoconf}, which a file has in place of a NET and interfaces. */
final class AutoconfSettings {
  /** The settings that RFC 8196 leaves open. */
  static final List<String> COMPATIBLE =
      List.of(
          "autoconf",
          "hostname",
          "table",
          "kernel",
          "maximum-paths",
          "spf-delay",
          "overload",
          "lsp-lifetime",
          "lsp-refresh");

  /** Stands for all that autoconfiguration decides. */
  static final Form<RouterConfig> AUTOCONF = autoconf();

  private AutoconfSettings() {}

  static RouterConfig.Builder read(Value root, Value value) throws FileException {
    for (Map.Entry<String, Value> entry : root.entries().entrySet()) {
      if (!COMPATIBLE.contains(entry.getKey())) {
        throw entry.getValue().error("cannot be used with 'autoconf', which decides it");
      }
    }
    return AUTOCONF.read(value).toBuilder().lspRefresh(null);
  }

  private static Form<RouterConfig> autoconf() {
    var all = new Section<>("autoconf", Autoconf.DEFAULT.on(List.of(), null).build());
    var interfaces =
        all.add(
                "interfaces",
                TEXT.described("a name or glob")
                    .constrained("pattern", "^(" + InterfaceSettings.NAME_PATTERN + ")$")
                    .some(),
                config -> config.interfaces().stream().map(InterfaceConfig::name).toList(),
                "The interfaces to run on.")
            .required();
    all.add(
        "password",
        TEXT,
        config -> config.authentication().isEmpty() ? null : Secrets.HIDDEN,
        "An HMAC-MD5 key for every PDU.");
    all.add(
        "password-file", TEXT.described("a path"), _ -> null, "A file that holds the password.");
    var startup =
        all.add(
            "startup-time",
            time(1_000, 3_600_000),
            config -> requireNonNull(config.autoconf()).startupTime(),
            "The least time to spend in start-up mode.");
    return Secrets.guarded(
        all,
        given ->
            new Autoconf(startup.in(given))
                .on(interfaces.in(given), Secrets.read(given, "password"))
                .build());
  }
}
