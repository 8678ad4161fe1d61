package io.tyet.files.config;

import io.tyet.engine.config.RouterConfig;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.form.ManualTables;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads and writes a router's configuration. */
public final class ConfigFile {
  /** What a topology's node has too. */
  private static final BuiltSection<RouterConfig, RouterConfig.Builder> OF_A_NODE = ofANode();

  private static final Section<RouterConfig> TOP = top();

  /** The names of the top-level settings. */
  public static final List<String> SETTINGS = TOP.names();

  private ConfigFile() {}

  private static BuiltSection<RouterConfig, RouterConfig.Builder> ofANode() {
    var all =
        new BuiltSection<RouterConfig, RouterConfig.Builder>(
            "routerSettings", RouterSettings.USUAL);
    all.include(RouterSettings.COMMON);
    all.add(
        "kernel",
        KernelSettings.KERNEL,
        RouterConfig::kernel,
        RouterConfig.Builder::kernel,
        "How the [routes in the kernel](kernel.md) are marked and written, for every instance.");
    all.add(
            "graceful-restart",
            ResilienceSettings.GRACEFUL_RESTART,
            RouterConfig::gracefulRestart,
            RouterConfig.Builder::gracefulRestart,
            "Keeps routes and adjacencies through a [restart of the process](resilience.md#graceful-restart), in every instance.")
        .byDefault("`false`, and it helps neighbours");
    all.add(
        "osi",
        OsiSettings.OSI,
        RouterConfig::osi,
        RouterConfig.Builder::osi,
        "Makes this a [dual router](osi.md), which forwards CLNP as well as IP.");
    all.add(
        "segment-routing",
        SegmentSettings.SEGMENT_ROUTING,
        RouterConfig::segmentRouting,
        RouterConfig.Builder::segmentRouting,
        "Forwards by [MPLS labels or SRv6 SIDs](segment-routing.md).");
    all.add(
        "bgp-ls",
        BgpLsSettings.BGP_LS,
        RouterConfig::bgpLs,
        RouterConfig.Builder::bgpLs,
        "Exports the databases of every instance to controllers, by [BGP-LS](bgp-ls.md).");
    all.add(
        "instances",
        InstanceSettings.INSTANCE.list(),
        RouterConfig::instances,
        RouterConfig.Builder::instances,
        "[Instances](topologies.md) beside the standard one (RFC 8202).");
    return all;
  }

  private static Section<RouterConfig> top() {
    var all = new Section<>("router", RouterSettings.USUAL);
    all.include(OF_A_NODE, config -> config);
    all.add(
            "interfaces",
            InterfaceSettings.OF_A_ROUTER,
            RouterConfig::interfaces,
            "The [interfaces](configuration.md#interfaces) to run on.")
        .byDefault("required, except in a VRF");
    all.add(
        "autoconf",
        AutoconfSettings.AUTOCONF,
        config -> config.autoconf() == null ? null : config,
        "Runs [with no NET or area planned](autoconfiguration.md), in place of `net` and `interfaces`.");
    return all;
  }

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
                  settings.has("vrf") && !settings.has("interfaces")
                      ? InterfaceSettings.EVERY
                      : InterfaceSettings.OF_A_ROUTER.read(
                          settings.required("interfaces").with(chains)));
    }
    apply(root, chains, builder);
    RouterConfig config = root.check(builder::build);
    Warnings.of(root, config);
    return config;
  }

  /** Reads whichever of the top-level settings are in a mapping, apart from the interfaces. */
  public static void apply(Value mapping, KeyChains chains, RouterConfig.Builder builder)
      throws FileException {
    var standard = new InstanceSettings.Standard(() -> mapping.check(builder::build));
    OF_A_NODE.fill(RouterSettings.withFacts(mapping.with(chains).with(standard)), builder);
  }

  /**
   * The settings that differ from their defaults, as maps, lists and scalars, with every key
   * hidden.
   */
  public static Map<String, Object> write(RouterConfig config) {
    Map<String, Object> written = TOP.write(config);
    if (config.autoconf() != null) {
      written.keySet().retainAll(AutoconfSettings.COMPATIBLE);
    } else {
      written.computeIfAbsent("net", _ -> config.nets().getFirst().toString());
    }
    return written;
  }

  /**
   * Defines {@code config}, and {@code routerSettings} for a mapping that has a router's settings
   * beside others.
   */
  public static void define(JsonSchema definitions) {
    definitions.define("routerSettings", OF_A_NODE.openSchema(definitions));
    definitions.define(
        "config",
        JsonSchema.with(
            TOP.openSchema(definitions),
            "type",
            "object",
            "additionalProperties",
            false,
            "anyOf",
            List.of(
                Map.of("required", List.of("net", "interfaces")),
                Map.of("required", List.of("net", "vrf")),
                Map.of("required", List.of("autoconf"))),
            "dependentSchemas",
            Map.of(
                "autoconf", Map.of("propertyNames", Map.of("enum", AutoconfSettings.COMPATIBLE)))));
  }

  /** The manual's tables of all settings, in Markdown. */
  public static String manual() {
    return ManualTables.of(TOP);
  }
}
