package io.tyet.app.config;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.app.yaml.YamlFile;
import io.tyet.engine.config.DatabaseLimit;
import io.tyet.engine.config.FloodingConfig;
import io.tyet.engine.config.InterDomainSettings;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SpfDelay;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.Octets;
import java.net.IDN;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads a router's configuration. */
public final class ConfigFile {
  /** The names of the top-level settings. */
  public static final List<String> SETTINGS =
      Stream.of(
              List.of(
                  "hostname",
                  "net",
                  "level",
                  "metric-style",
                  "spf-delay",
                  "overload",
                  "lsp-mtu",
                  "lsp-lifetime",
                  "lsp-refresh",
                  "maximum-paths",
                  "table",
                  "kernel",
                  "database-limit",
                  "listen-only",
                  "inter-domain-info",
                  "key-chains",
                  "authentication",
                  "purge-origin",
                  "extended-sequence",
                  "autoconf",
                  "te",
                  "large-tlvs",
                  "flooding",
                  "pulses",
                  "topologies",
                  "instances",
                  "interfaces"),
              PolicySettings.SETTINGS)
          .flatMap(List::stream)
          .toList();

  private static final Map<String, Levels> LEVELS =
      Map.of("1", Levels.L1, "2", Levels.L2, "1-2", Levels.BOTH);

  private ConfigFile() {}

  public static RouterConfig read(Path file, Consumer<String> warnings) throws FileException {
    Value root = YamlFile.read(file);
    RouterConfig config = read(root);
    root.warnings().forEach(warnings);
    return config;
  }

  public static RouterConfig read(Value root) throws FileException {
    Settings settings = new Settings(root, SETTINGS);
    KeyChains chains = new KeyChains(settings);
    RouterConfig.Builder builder;
    if (settings.has("autoconf")) {
      builder = AutoconfSettings.read(root, settings.required("autoconf"));
    } else {
      var _ = settings.required("net");
      builder =
          RouterConfig.builder()
              .interfaces(
                  InterfaceSettings.readAll(settings.required("interfaces"), chains, false));
    }
    apply(root, settings, chains, builder);
    RouterConfig config = root.check(builder::build);
    Warnings.of(root, config);
    return config;
  }

  /** Reads whichever of the top-level settings are there, apart from the interfaces. */
  public static void apply(
      Value mapping, Settings settings, KeyChains chains, RouterConfig.Builder builder)
      throws FileException {
    settings.into("hostname", value -> value.as(ConfigFile::hostname), builder::hostname);
    settings.into("net", value -> value.list(net -> net.as(Net::parse)), builder::nets);
    settings.into("level", ConfigFile::levels, builder::levels);
    settings.into("spf-delay", ConfigFile::spfDelay, builder::spfDelay);
    settings.into("overload", ConfigFile::overload, builder::overload);
    settings.into("lsp-mtu", Value::integer, builder::lspMtu);
    settings.into("lsp-lifetime", Value::time, builder::lspLifetime);
    settings.into("lsp-refresh", Value::time, builder::lspRefresh);
    settings.into("maximum-paths", Value::integer, builder::maximumPaths);
    settings.into("listen-only", Value::bool, builder::listenOnly);
    settings.into("table", ConfigFile::table, builder::table);
    settings.into("kernel", KernelSettings::read, builder::kernel);
    settings.into("metric-style", value -> value.oneOf(MetricStyle.class), builder::metricStyle);
    settings.into("inter-domain-info", ConfigFile::interDomain, builder::interDomain);
    RoutePolicies policies = PolicySettings.read(settings, RoutePolicies.DEFAULT);
    builder.policies(policies);
    settings.into(
        "topologies",
        value -> value.list(each -> TopologySettings.topology(each, policies)),
        builder::topologies);
    settings.into("te", TeSettings::router, builder::te);
    settings.into("flooding", ConfigFile::flooding, builder::flooding);
    settings.into("database-limit", ConfigFile::databaseLimit, builder::databaseLimit);
    settings.into("large-tlvs", TeSettings::largeTlvs, builder::largeTlvs);
    settings.into("pulses", TeSettings::pulses, pulses -> pulses.ifPresent(builder::pulses));
    Levels levels = settings.get("level", ConfigFile::levels, Levels.BOTH);
    settings.into(
        "authentication",
        value -> perLevel(value, levels, chains::authentication),
        builder::authentication);
    settings.into("purge-origin", Value::bool, builder::purgeOrigin);
    settings.into(
        "extended-sequence",
        value -> value.oneOf(ReplayProtection.class),
        builder::replayProtection);
    if (settings.has("instances")) {
      RouterConfig standard = mapping.check(builder::build);
      builder.instances(
          settings
              .required("instances")
              .list(each -> TopologySettings.instance(each, chains, standard)));
    }
  }

  /** One value for all of some levels, or a mapping from {@code level-1} and {@code level-2}. */
  static <T> Map<Level, T> perLevel(Value value, Levels levels, Value.Reader<T> reader)
      throws FileException {
    Map<Level, T> values = new EnumMap<>(Level.class);
    if (value.isMapping()
        && value.entries().keySet().stream().anyMatch(key -> key.matches("level.*|\\d"))) {
      Settings settings = new Settings(value, "level-1", "level-2", "1", "2");
      for (Level level : Level.values()) {
        String name =
            (settings.has(Integer.toString(level.number())) ? "" : "level-") + level.number();
        if (settings.has("level-" + name)) {
          throw settings.required(name).error("is given twice");
        }
        settings.into(name, reader, each -> values.put(level, each));
      }
    } else {
      T both = reader.read(value);
      levels.list().forEach(level -> values.put(level, both));
    }
    return values;
  }

  static Levels levels(Value value) throws FileException {
    return value.oneOf(LEVELS);
  }

  static long table(Value value) throws FileException {
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "main" -> RouterConfig.MAIN_TABLE;
      case "none" -> RouterConfig.NO_TABLE;
      case "0" -> throw value.error("there is no table 0; write 'main' or 'none'");
      default -> value.number();
    };
  }

  /** RFC 5301 3: a name goes on the wire in ASCII. */
  private static String hostname(String name) {
    return US_ASCII.newEncoder().canEncode(name) ? name : IDN.toASCII(name);
  }

  private static SpfDelay spfDelay(Value value) throws FileException {
    Settings settings =
        new Settings(value, "initial", "short", "long", "time-to-learn", "hold-down");
    SpfDelay usual = SpfDelay.DEFAULT;
    Duration initial = settings.get("initial", ConfigFile::timeWithUnit, usual.initial());
    Duration shortDelay = settings.get("short", ConfigFile::timeWithUnit, usual.shortDelay());
    Duration longDelay = settings.get("long", ConfigFile::timeWithUnit, usual.longDelay());
    Duration timeToLearn =
        settings.get("time-to-learn", ConfigFile::timeWithUnit, usual.timeToLearn());
    Duration holdDown = settings.get("hold-down", ConfigFile::timeWithUnit, usual.holdDown());
    return value.check(() -> new SpfDelay(initial, shortDelay, longDelay, timeToLearn, holdDown));
  }

  private static DatabaseLimit databaseLimit(Value value) throws FileException {
    Settings settings = new Settings(value, "lsps", "octets");
    int lsps = settings.get("lsps", Value::integer, DatabaseLimit.DEFAULT.lsps());
    long octets = settings.get("octets", Value::number, DatabaseLimit.DEFAULT.octets());
    return value.check(() -> new DatabaseLimit(lsps, octets));
  }

  private static FloodingConfig flooding(Value value) throws FileException {
    Settings settings = new Settings(value, "advertised", "assumed");
    FloodingConfig usual = FloodingConfig.DEFAULT;
    return new FloodingConfig(
        settings.get("advertised", each -> pace(each, usual.advertised()), usual.advertised()),
        settings.get("assumed", each -> pace(each, usual.assumed()), usual.assumed()));
  }

  private static FloodingConfig.Pace pace(Value value, FloodingConfig.Pace usual)
      throws FileException {
    Settings settings = new Settings(value, "burst", "interval", "window");
    int burst = settings.get("burst", Value::integer, usual.burst());
    int interval = settings.get("interval", TeSettings::microseconds, usual.interval());
    int window = settings.get("window", Value::integer, usual.window());
    return value.check(() -> new FloodingConfig.Pace(burst, interval, window));
  }

  /** Other routers take these in milliseconds, so a bare number could be meant either way. */
  private static Duration timeWithUnit(Value value) throws FileException {
    Duration time = value.time();
    if (!time.isZero() && value.text().matches("[\\d. ]+")) {
      throw value.error("give a unit: " + value.text() + "ms or " + value.text() + "s");
    }
    return time;
  }

  private static Overload overload(Value value) throws FileException {
    if (!value.isMapping()) {
      return value.bool() ? Overload.ALWAYS : Overload.NEVER;
    }
    Settings settings = new Settings(value, "always", "on-startup", "method");
    boolean always = settings.get("always", Value::bool, false);
    Duration time = settings.get("on-startup", Value::time, Duration.ZERO);
    Overload.Method method =
        settings.get("method", each -> each.oneOf(Overload.Method.class), Overload.Method.BIT);
    return value.check(() -> new Overload(always, time, method));
  }

  private static InterDomainSettings interDomain(Value value) throws FileException {
    Settings settings = new Settings(value, "as", "local");
    int number = settings.get("as", Value::integer, 0);
    Octets local = settings.get("local", ConfigFile::hex, Octets.EMPTY);
    return value.check(() -> new InterDomainSettings(number, local));
  }

  static Octets hex(Value value) throws FileException {
    if (!value.text().matches("(\\p{XDigit}{2})++")) {
      throw value.error("expected pairs of hexadecimal digits");
    }
    return Octets.ofHex(value.text());
  }
}
