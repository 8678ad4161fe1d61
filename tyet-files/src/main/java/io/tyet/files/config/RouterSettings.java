package io.tyet.files.config;

import static io.tyet.files.form.Forms.BANDWIDTH;
import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.HEX;
import static io.tyet.files.form.Forms.LEVELS;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.parsed;
import static io.tyet.files.form.Forms.time;
import static io.tyet.files.form.Forms.timeWithUnit;
import static io.tyet.files.form.Forms.words;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.InterDomainSettings;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SpfDelay;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import java.net.IDN;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings that the top level of a file has in common with an instance and with a topology's
 * node.
 */
final class RouterSettings {
  static final RouterConfig USUAL = RouterConfig.builder().net("00.0000.0000.0000.00").build();
  static final Form<Map<Level, Authentication>> KEYS_BY_LEVEL =
      PerLevel.of(KeyChains.AUTHENTICATION, value -> value.fact(Levels.class));

  /** A mapping must go through {@link #withFacts} before these are read from it. */
  static final BuiltSection<RouterConfig, RouterConfig.Builder> COMMON = common();

  private RouterSettings() {}

  private static BuiltSection<RouterConfig, RouterConfig.Builder> common() {
    var all = new BuiltSection<RouterConfig, RouterConfig.Builder>("common", USUAL);
    all.add(
        "hostname",
        TEXT.constrained("maxLength", 255).readBy(value -> value.as(RouterSettings::hostname)),
        RouterConfig::hostname,
        RouterConfig.Builder::hostname,
        "The name that other routers show. A name outside ASCII is sent as Punycode.");
    all.add(
            "net",
            parsed(
                    "a NET such as `49.0001.0000.0000.0001.00`",
                    Net::parse,
                    "(([0-9a-fA-F]\\.?){2}){7,19}00")
                .some()
                .constrained("maxItems", 3),
            RouterConfig::nets,
            RouterConfig.Builder::nets,
            "The area, the system ID and 00, with or without dots. Up to three NETs may share one system ID.")
        .byDefault("required");
    all.add(
        "level",
        LEVELS,
        RouterConfig::levels,
        RouterConfig.Builder::levels,
        "The levels that the router runs.");
    all.add(
        "metric-style",
        words(MetricStyle.class),
        RouterConfig::metricStyle,
        RouterConfig.Builder::metricStyle,
        "Which [TLVs carry links and IPv4 prefixes](routing.md#metric-styles).");
    all.add(
        "spf-delay",
        spfDelay(),
        RouterConfig::spfDelay,
        RouterConfig.Builder::spfDelay,
        "The back-off of route calculations (RFC 8405). Give every router in a level the same values.");
    all.add(
            "overload",
            overload(),
            RouterConfig::overload,
            RouterConfig.Builder::overload,
            "Asks others [not to route through this router](maintenance.md#overload).")
        .byDefault("`false`");
    all.add(
        "attached-bit",
        attachedBit(),
        RouterConfig::attachedBit,
        RouterConfig.Builder::attachedBit,
        "When the router sets the [attached bit](routing.md#the-attached-bit), and whether it follows that of others.");
    all.add(
        "advertise",
        words(Map.of("all", false, "passive-only", true)),
        RouterConfig::passiveOnly,
        RouterConfig.Builder::passiveOnly,
        "With `passive-only`, the subnets of links are not advertised, unless an interface's own `advertise` says so.");
    all.add(
        "reference-bandwidth",
        BANDWIDTH.constrained("not", Map.of("enum", List.of(0, "0"))),
        RouterConfig::referenceBandwidth,
        RouterConfig.Builder::referenceBandwidth,
        "Gives each interface with no `metric` this rate divided by its speed, and at least 1.");
    all.add(
        "fast-reroute",
        words(FastReroute.class),
        RouterConfig::fastReroute,
        RouterConfig.Builder::fastReroute,
        "Gives each route a [standby next hop](resilience.md#fast-reroute), which takes over as soon as its link fails. `ti-lfa` needs [segment routing](segment-routing.md#ti-lfa).");
    all.add(
        "microloop-delay",
        timeWithUnit(0, 30_000),
        RouterConfig::microloopDelay,
        RouterConfig.Builder::microloopDelay,
        "How long traffic then stays on the standby, while the other routers change their routes (RFC 8333).");
    all.add(
        "lsp-mtu",
        integer(512, 16_000),
        RouterConfig::lspMtu,
        RouterConfig.Builder::lspMtu,
        "The largest LSP to originate. Every link in the level needs an MTU that large, and an Ethernet needs 3 octets more.");
    all.add(
        "lsp-lifetime",
        time(240_000, 65_535_000),
        RouterConfig::lspLifetime,
        RouterConfig.Builder::lspLifetime,
        "The lifetime of this router's LSPs, and the least lifetime given to a received LSP (RFC 7987).");
    all.add(
            "lsp-refresh",
            time(1_000, 65_235_000),
            RouterSettings::ownRefresh,
            RouterConfig.Builder::lspRefresh,
            "The time after which an unchanged LSP is issued again. It is at most the lifetime less five minutes, or less a quarter if the lifetime is short.")
        .byDefault("the longest allowed");
    all.add(
        "maximum-paths",
        integer(1, 256),
        RouterConfig::maximumPaths,
        RouterConfig.Builder::maximumPaths,
        "The most equal-cost next hops that a route has.");
    all.add(
        "listen-only",
        FLAG,
        RouterConfig::listenOnly,
        RouterConfig.Builder::listenOnly,
        "[Learns the network](monitoring.md#listening-only), advertises no prefix and installs no route.");
    all.add(
        "table",
        KernelSettings.TABLE,
        config -> config.vrf() == null ? config.table() : null,
        RouterConfig.Builder::table,
        "The kernel table for the routes. In an instance the default is `none`.");
    all.add(
        "vrf",
        TEXT.constrained("pattern", "^[^\\s/:]{1,15}$"),
        RouterConfig::vrf,
        RouterConfig.Builder::vrf,
        "Runs inside a [VRF device](kernel.md#vrfs), with its interfaces and its table.");
    all.include(
        PolicySettings.SECTION,
        RouterSettings::policies,
        (builder, given) -> builder.policies(given.mapping().fact(RoutePolicies.class)));
    all.add(
        "inter-domain-info",
        interDomain(),
        RouterConfig::interDomain,
        RouterConfig.Builder::interDomain,
        "What to [advertise in TLV 131](routing.md) at level 2.");
    all.add(
        "topologies",
        TopologySettings.TOPOLOGY.list(),
        RouterConfig::topologies,
        RouterConfig.Builder::topologies,
        "[Topologies](topologies.md) beside the standard one (RFC 5120).");
    all.add(
            "key-chains",
            KeyChains.CHAINS,
            KeyChains::usedBy,
            "The keys for [authentication](authentication.md).")
        .byDefault("none");
    all.add(
            "authentication",
            KEYS_BY_LEVEL,
            RouterConfig::authentication,
            RouterConfig.Builder::authentication,
            "The key chain that signs and checks LSPs and SNPs.")
        .byDefault("none");
    all.add(
        "purge-origin",
        FLAG,
        RouterConfig::purgeOrigin,
        RouterConfig.Builder::purgeOrigin,
        "Names this router in the purges that it makes (RFC 6232).");
    all.add(
        "extended-sequence",
        words(ReplayProtection.class),
        RouterConfig::replayProtection,
        RouterConfig.Builder::replayProtection,
        "Protection against [replayed hellos and SNPs](authentication.md) (RFC 7602).");
    all.add(
        "te",
        TeSettings.ROUTER,
        RouterConfig::te,
        RouterConfig.Builder::te,
        "The router's part in [traffic engineering](traffic-engineering.md).");
    all.add(
        "large-tlvs",
        TeSettings.LARGE_TLVS,
        RouterConfig::largeTlvs,
        RouterConfig.Builder::largeTlvs,
        "What may be done with [attributes that outgrow one TLV](traffic-engineering.md).");
    all.add(
        "pulses",
        FloodingSettings.PULSES,
        config -> Optional.ofNullable(config.pulses()),
        (builder, pulses) -> builder.pulses(pulses.orElse(null)),
        "Floods [pulses](events.md), and sends one when a summary loses a component.");
    all.add(
        "flooding",
        FloodingSettings.PACES,
        RouterConfig::flooding,
        RouterConfig.Builder::flooding,
        "The [pace of flooding](performance.md#flooding) (RFC 9681).");
    all.add(
        "database-limit",
        FloodingSettings.DATABASE_LIMIT,
        RouterConfig::databaseLimit,
        RouterConfig.Builder::databaseLimit,
        "The [most that one level's database may hold](reliability.md#limits).");
    return all;
  }

  /**
   * The settings of a mapping whose names have been checked, with what they need to know of each
   * other.
   */
  static Settings withFacts(Value mapping) throws FileException {
    Set<String> names = mapping.entries().keySet();
    Settings given = new Settings(mapping, names);
    if (given.has("vrf") && given.has("table")) {
      throw given.required("table").error("a VRF has its own table; give either 'vrf' or 'table'");
    }
    return new Settings(
        mapping
            .with(given.get("level", LEVELS, Levels.BOTH))
            .with(PolicySettings.read(given, RoutePolicies.DEFAULT)),
        names);
  }

  private static RoutePolicies policies(RouterConfig config) {
    return config.topologyPlans().getFirst().policies();
  }

  private static @Nullable Duration ownRefresh(RouterConfig config) {
    return config.lspRefresh().equals(config.toBuilder().lspRefresh(null).build().lspRefresh())
        ? null
        : config.lspRefresh();
  }

  /** RFC 5301 3: a name goes on the wire in ASCII. */
  private static String hostname(String name) {
    return US_ASCII.newEncoder().canEncode(name) ? name : IDN.toASCII(name);
  }

  private static Form<SpfDelay> spfDelay() {
    var all = new BuiltSection<SpfDelay, SpfDelay.Builder>("spfDelay", SpfDelay.DEFAULT);
    all.add(
        "initial",
        timeWithUnit(0, 30_000),
        SpfDelay::initial,
        SpfDelay.Builder::initial,
        "The delay after the first change in a quiet network.");
    all.add(
        "short",
        timeWithUnit(0, 30_000),
        SpfDelay::shortDelay,
        SpfDelay.Builder::shortDelay,
        "The delay after further changes, until the time to learn is over.");
    all.add(
        "long",
        timeWithUnit(0, 30_000),
        SpfDelay::longDelay,
        SpfDelay.Builder::longDelay,
        "The delay after changes from then on.");
    all.add(
        "time-to-learn",
        timeWithUnit(0, 60_000),
        SpfDelay::timeToLearn,
        SpfDelay.Builder::timeToLearn,
        "How long it takes to hear of all that one failure has changed.");
    all.add(
        "hold-down",
        timeWithUnit(1, 120_000),
        SpfDelay::holdDown,
        SpfDelay.Builder::holdDown,
        "The time without a change after which the network is quiet again. It is longer than the time to learn.");
    return all.form(SpfDelay::builder, SpfDelay.Builder::build);
  }

  private static Form<Overload> overload() {
    var all = new Section<>("overload", Overload.NEVER);
    var always = all.add("always", FLAG, Overload::always, "Stays overloaded.");
    var onStartup =
        all.add(
            "on-startup",
            time(0, 86_400_000),
            Overload::onStartup,
            "Is overloaded for so long after a start.");
    var method =
        all.add(
            "method",
            words(Overload.Method.class),
            Overload::method,
            "With `high-metric`, traffic still passes through if it has no other way.");
    return all.form(given -> new Overload(always.in(given), onStartup.in(given), method.in(given)))
        .orShort(FLAG, set -> set ? Overload.ALWAYS : Overload.NEVER);
  }

  private static Form<InterDomainSettings> interDomain() {
    var all = new Section<>("interDomain", InterDomainSettings.NONE);
    var as =
        all.add(
                "as",
                integer(0, 0xFFFF),
                InterDomainSettings::asNumber,
                "The autonomous system that external prefixes are tagged with.")
            .byDefault("none");
    var local =
        all.add("local", HEX, InterDomainSettings::local, "Up to 254 octets of local meaning.");
    return all.form(given -> new InterDomainSettings(as.in(given), local.in(given)));
  }

  private static Form<AttachedBit> attachedBit() {
    var all = new Section<>("attachedBit", AttachedBit.DEFAULT);
    var send =
        all.add(
            "send",
            words(AttachedBit.Send.class),
            AttachedBit::send,
            "With `auto`, a level 1-2 router sets the bit while level 2 reaches another area.");
    var accept =
        all.add(
            "accept",
            FLAG,
            AttachedBit::accept,
            "Installs a default route toward the nearest router that sets the bit.");
    return all.form(given -> new AttachedBit(send.in(given), accept.in(given)));
  }
}
