package io.tyet.engine.config;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an operator decides about a router. Make one with {@link #builder()}, which holds
 * the defaults. It never changes, and equal settings are equal.
 */
public sealed interface RouterConfig permits RouterValues {
  long MAIN_TABLE = 254;

  /** As a table: the routes are calculated and shown, and not installed. */
  long NO_TABLE = 0;

  /** The name that other routers show, or null. */
  default @Nullable String hostname() {
    return Builder.HOSTNAME.find(this);
  }

  /** One to three NETs with the same system ID. */
  default List<Net> nets() {
    return Builder.NETS.in(this);
  }

  /** The levels that the router runs. */
  default Levels levels() {
    return Builder.LEVELS.in(this);
  }

  /** The back-off of route calculations (RFC 8405). */
  default SpfDelay spfDelay() {
    return Builder.SPF_DELAY.in(this);
  }

  /** When the router asks others not to route through it. */
  default Overload overload() {
    return Builder.OVERLOAD.in(this);
  }

  /** The largest LSP or SNP to originate, in octets. */
  default int lspMtu() {
    return Builder.LSP_MTU.in(this);
  }

  /** The lifetime of the router's LSPs. */
  default Duration lspLifetime() {
    return Builder.LSP_LIFETIME.in(this);
  }

  /** The time after which an unchanged LSP is issued again. */
  default Duration lspRefresh() {
    return Builder.LSP_REFRESH.in(this);
  }

  /** The most equal-cost next hops that a route has. */
  default int maximumPaths() {
    return Builder.MAXIMUM_PATHS.in(this);
  }

  /** The kernel routing table. */
  default long table() {
    return Builder.TABLE.in(this);
  }

  /** The interfaces to run on; see {@link #settingsFor}. */
  default List<InterfaceConfig> interfaces() {
    return Builder.INTERFACES.in(this);
  }

  /** Which TLVs carry links and IPv4 prefixes. */
  default MetricStyle metricStyle() {
    return Builder.METRIC_STYLE.in(this);
  }

  /** Which level 1 routes are advertised at level 2. */
  default Policy leakUp() {
    return Builder.LEAK_UP.in(this);
  }

  /** Which level 2 routes are advertised at level 1. */
  default Policy leakDown() {
    return Builder.LEAK_DOWN.in(this);
  }

  /** The prefixes to advertise in place of those inside them. */
  default List<Summary> summaries() {
    return Builder.SUMMARIES.in(this);
  }

  /** The routes from outside IS-IS to advertise. */
  default List<Redistribution> redistributions() {
    return Builder.REDISTRIBUTIONS.in(this);
  }

  /** The default route to advertise, or null. */
  default @Nullable DefaultRoute defaultRoute() {
    return Builder.DEFAULT_ROUTE.find(this);
  }

  /** What to send in TLV 131. */
  default InterDomainSettings interDomain() {
    return Builder.INTER_DOMAIN.in(this);
  }

  /** How each level's LSPs and SNPs are signed and checked. */
  default Map<Level, Authentication> authentication() {
    return Builder.AUTHENTICATION.in(this);
  }

  /** Whether purges name the router that made them (RFC 6232). */
  default boolean purgeOrigin() {
    return Builder.PURGE_ORIGIN.in(this);
  }

  /** Protection against replayed hellos and SNPs (RFC 7602). */
  default ReplayProtection replayProtection() {
    return Builder.REPLAY_PROTECTION.in(this);
  }

  /** The settings of autoconfiguration (RFC 8196), or null. */
  default @Nullable Autoconf autoconf() {
    return Builder.AUTOCONF.find(this);
  }

  /** The topologies beside the standard one (RFC 5120). */
  default List<TopologyConfig> topologies() {
    return Builder.TOPOLOGIES.in(this);
  }

  /** The instances beside this one (RFC 8202). */
  default List<InstanceConfig> instances() {
    return Builder.INSTANCES.in(this);
  }

  /** The router's part in traffic engineering, or null. */
  default @Nullable TeConfig te() {
    return Builder.TE.find(this);
  }

  /** What may be done with a link or prefix whose attributes outgrow a TLV. */
  default LargeTlvConfig largeTlvs() {
    return Builder.LARGE_TLVS.in(this);
  }

  /** The settings of pulses, or null if they are off. */
  default @Nullable PulseConfig pulses() {
    return Builder.PULSES.find(this);
  }

  /** The pace of flooding (RFC 9681). */
  default FloodingConfig flooding() {
    return Builder.FLOODING.in(this);
  }

  /** The most that one level's database may hold. */
  default DatabaseLimit databaseLimit() {
    return Builder.DATABASE_LIMIT.in(this);
  }

  /** Whether the router only learns the network. */
  default boolean listenOnly() {
    return Builder.LISTEN_ONLY.in(this);
  }

  /** Only the standard instance has these, and they hold for all. */
  default KernelConfig kernel() {
    return Builder.KERNEL.in(this);
  }

  /** Only the standard instance has these, and they hold for all. */
  default GracefulRestart gracefulRestart() {
    return Builder.GRACEFUL_RESTART.in(this);
  }

  /** How routes get a standby next hop. */
  default FastReroute fastReroute() {
    return Builder.FAST_REROUTE.in(this);
  }

  /** How long traffic stays on its standby after a link of this router fails (RFC 8333). */
  default Duration microloopDelay() {
    return Builder.MICROLOOP_DELAY.in(this);
  }

  /** Whether and how the router forwards CLNP. Only the standard instance can. */
  default OsiConfig osi() {
    return Builder.OSI.in(this);
  }

  /** When the attached bit is set, and whether that of others is followed. */
  default AttachedBit attachedBit() {
    return Builder.ATTACHED_BIT.in(this);
  }

  /**
   * Whether only the prefixes of passive interfaces are advertised, unless an interface says
   * otherwise.
   */
  default boolean passiveOnly() {
    return Builder.PASSIVE_ONLY.in(this);
  }

  /**
   * What is divided by a link's speed to give its metric, where it has none of its own; or null.
   */
  default @Nullable Bandwidth referenceBandwidth() {
    return Builder.REFERENCE_BANDWIDTH.find(this);
  }

  /** The VRF device that gives the instance its interfaces and its table, or null. */
  default @Nullable String vrf() {
    return Builder.VRF.find(this);
  }

  /** The labels and SRv6 SIDs that the router advertises and forwards by. */
  default SegmentRouting segmentRouting() {
    return Builder.SEGMENT_ROUTING.in(this);
  }

  /**
   * The settings of BGP-LS, or null. Only the standard instance has these, and they hold for all.
   */
  default @Nullable BgpLsConfig bgpLs() {
    return Builder.BGP_LS.find(this);
  }

  /** The topology that carries a family's ordinary traffic. */
  default Topology unicastTopology(Family family) {
    return family == Family.IPV6
            && topologies().stream().anyMatch(each -> each.id().equals(Topology.IPV6_UNICAST))
        ? Topology.IPV6_UNICAST
        : Topology.STANDARD;
  }

  static Builder builder() {
    return new Builder(new Values(Builder.KEYS));
  }

  /** A builder that starts from these settings. */
  default Builder toBuilder() {
    return new Builder(new Values((Values) this));
  }

  default SystemId system() {
    return nets().getFirst().system();
  }

  default List<AreaAddress> areas() {
    return nets().stream().map(Net::area).toList();
  }

  /** The optional metrics that the router supports: those that any interface has. */
  default Set<MetricKind> tosKinds() {
    Set<MetricKind> kinds = EnumSet.noneOf(MetricKind.class);
    interfaces().forEach(each -> kinds.addAll(each.tosMetrics().values().keySet()));
    return kinds;
  }

  /** The standard topology, and then the others. */
  default List<TopologyPlan> topologyPlans() {
    return RouterValues.plans(
        table(),
        new RoutePolicies(leakUp(), leakDown(), summaries(), redistributions(), defaultRoute()),
        topologies());
  }

  /** The topologies of this instance and all others. */
  private Stream<TopologyPlan> allPlans() {
    return Stream.concat(
            Stream.of(this), instances().stream().flatMap(each -> each.byItid().values().stream()))
        .flatMap(each -> each.topologyPlans().stream());
  }

  /** The policies of every topology of every instance. */
  default List<RoutePolicies> allPolicies() {
    return allPlans().map(TopologyPlan::policies).distinct().toList();
  }

  /** Whether any of the kernel's routes is followed. */
  default boolean followsKernelRoutes() {
    return allPlans().anyMatch(plan -> plan.policies().followsKernelRoutes());
  }

  /** An interface's protection against replay at a level: its own setting, or the router's. */
  default ReplayProtection replayProtection(InterfaceConfig settings, Level level) {
    return settings.replayProtection().getOrDefault(level, replayProtection());
  }

  /**
   * Whether an interface's links are advertised with their addresses and attributes.
   *
   * @deprecated Only the engine had a use for this.
   */
  @Deprecated(since = "0.2.0")
  default boolean engineers(InterfaceConfig settings) {
    return te() != null || settings.te() != null;
  }

  /** Every kernel table that routes go to. */
  default Set<Long> tables() {
    return allPlans()
        .map(TopologyPlan::table)
        .filter(each -> each != NO_TABLE)
        .collect(Collectors.toSet());
  }

  /** The settings for an interface: those under its own name, or else the first glob to match. */
  default Optional<InterfaceConfig> settingsFor(String interfaceName) {
    return interfaces().stream()
        .filter(each -> each.name().equals(interfaceName))
        .findFirst()
        .or(() -> interfaces().stream().filter(each -> each.matches(interfaceName)).findFirst());
  }

  /** Collects settings. Only a NET is required. */
  final class Builder {
    private static final Key.Table KEYS = new Key.Table();
    private static final Key<String> HOSTNAME = KEYS.of("hostname", null);
    private static final Key<List<Net>> NETS = KEYS.of("net", List.of(), List::copyOf);
    private static final Key<Levels> LEVELS = KEYS.of("level", Levels.BOTH);
    private static final Key<SpfDelay> SPF_DELAY = KEYS.of("spf-delay", SpfDelay.DEFAULT);
    private static final Key<Overload> OVERLOAD = KEYS.of("overload", Overload.NEVER);
    private static final Key<Integer> LSP_MTU = KEYS.ranged("lsp-mtu", 1492, 512, 16_000);
    private static final Key<Duration> LSP_LIFETIME =
        KEYS.ranged(
            "lsp-lifetime",
            Duration.ofMinutes(20),
            Duration.ofMinutes(4),
            Duration.ofSeconds(65_535));
    static final Key<Duration> LSP_REFRESH = KEYS.of("lsp-refresh", null);
    private static final Key<Integer> MAXIMUM_PATHS = KEYS.ranged("maximum-paths", 64, 1, 256);
    private static final Key<Long> TABLE = KEYS.of("table", MAIN_TABLE);
    private static final Key<List<InterfaceConfig>> INTERFACES =
        KEYS.of("interfaces", List.of(), List::copyOf);
    private static final Key<MetricStyle> METRIC_STYLE = KEYS.of("metric-style", MetricStyle.WIDE);
    private static final Key<Policy> LEAK_UP = KEYS.of("leak.up", Policy.ALL_BUT_DEFAULT);
    private static final Key<Policy> LEAK_DOWN = KEYS.of("leak.down", Policy.NONE);
    private static final Key<List<Summary>> SUMMARIES =
        KEYS.of("summaries", List.of(), List::copyOf);
    private static final Key<List<Redistribution>> REDISTRIBUTIONS =
        KEYS.of("redistribute", List.of(), List::copyOf);
    private static final Key<DefaultRoute> DEFAULT_ROUTE = KEYS.of("default-route", null);
    private static final Key<InterDomainSettings> INTER_DOMAIN =
        KEYS.of("inter-domain-info", InterDomainSettings.NONE);
    private static final Key<Map<Level, Authentication>> AUTHENTICATION =
        KEYS.of("authentication", Map.of(), Map::copyOf);
    private static final Key<Boolean> PURGE_ORIGIN = KEYS.of("purge-origin", true);
    private static final Key<ReplayProtection> REPLAY_PROTECTION =
        KEYS.of("extended-sequence", ReplayProtection.OFF);
    private static final Key<Autoconf> AUTOCONF = KEYS.of("autoconf", null);
    private static final Key<List<TopologyConfig>> TOPOLOGIES =
        KEYS.of("topologies", List.of(), List::copyOf);
    private static final Key<List<InstanceConfig>> INSTANCES =
        KEYS.of("instances", List.of(), List::copyOf);
    private static final Key<BgpLsConfig> BGP_LS = KEYS.of("bgp-ls", null);
    private static final Key<TeConfig> TE = KEYS.of("te", null);
    private static final Key<LargeTlvConfig> LARGE_TLVS =
        KEYS.of("large-tlvs", LargeTlvConfig.NONE);
    private static final Key<PulseConfig> PULSES = KEYS.of("pulses", null);
    private static final Key<FloodingConfig> FLOODING = KEYS.of("flooding", FloodingConfig.DEFAULT);
    private static final Key<DatabaseLimit> DATABASE_LIMIT =
        KEYS.of("database-limit", DatabaseLimit.DEFAULT);
    private static final Key<Boolean> LISTEN_ONLY = KEYS.of("listen-only", false);
    private static final Key<KernelConfig> KERNEL = KEYS.of("kernel", KernelConfig.DEFAULT);

    private static final Key<GracefulRestart> GRACEFUL_RESTART =
        KEYS.of("graceful-restart", GracefulRestart.DEFAULT);

    private static final Key<FastReroute> FAST_REROUTE = KEYS.of("fast-reroute", FastReroute.NONE);

    private static final Key<Duration> MICROLOOP_DELAY =
        KEYS.ranged("microloop-delay", Duration.ZERO, Duration.ZERO, Duration.ofSeconds(30));
    private static final Key<OsiConfig> OSI = KEYS.of("osi", OsiConfig.OFF);
    private static final Key<AttachedBit> ATTACHED_BIT =
        KEYS.of("attached-bit", AttachedBit.DEFAULT);
    private static final Key<Boolean> PASSIVE_ONLY = KEYS.of("advertise", false);
    private static final Key<Bandwidth> REFERENCE_BANDWIDTH = KEYS.of("reference-bandwidth", null);
    private static final Key<String> VRF = KEYS.of("vrf", null);
    private static final Key<SegmentRouting> SEGMENT_ROUTING =
        KEYS.of("segment-routing", SegmentRouting.OFF);

    private final Values values;

    private Builder(Values values) {
      this.values = values;
    }

    /** From 1 to 255 printable ASCII characters. There is none by default. */
    public Builder hostname(@Nullable String value) {
      return set(HOSTNAME, value);
    }

    /** One to three, with the same system ID. There is no default. */
    public Builder nets(List<Net> value) {
      return set(NETS, value);
    }

    /** Both by default. */
    public Builder levels(Levels value) {
      return set(LEVELS, value);
    }

    /** {@link SpfDelay#DEFAULT} by default. */
    public Builder spfDelay(SpfDelay value) {
      return set(SPF_DELAY, value);
    }

    /** Never, by default. */
    public Builder overload(Overload value) {
      return set(OVERLOAD, value);
    }

    /** From 512 to 16000, and 1492 by default. */
    public Builder lspMtu(int value) {
      return set(LSP_MTU, value);
    }

    /** From 4 minutes to 65535 seconds, and 20 minutes by default. */
    public Builder lspLifetime(Duration value) {
      return set(LSP_LIFETIME, value);
    }

    /**
     * From 1 second to the lifetime less five minutes, or less a quarter if that is longer. The
     * default, null, is the longest allowed.
     */
    public Builder lspRefresh(@Nullable Duration value) {
      return set(LSP_REFRESH, value);
    }

    /** From 1 to 256, and 64 by default. */
    public Builder maximumPaths(int value) {
      return set(MAXIMUM_PATHS, value);
    }

    /** Up to 4294967295 except 255, or {@link #NO_TABLE}. The default is {@link #MAIN_TABLE}. */
    public Builder table(long value) {
      return set(TABLE, value);
    }

    /** None by default. */
    public Builder interfaces(List<InterfaceConfig> value) {
      return set(INTERFACES, value);
    }

    /** Wide by default. */
    public Builder metricStyle(MetricStyle value) {
      return set(METRIC_STYLE, value);
    }

    /** By default, all but a default route. */
    public Builder leakUp(Policy value) {
      return set(LEAK_UP, value);
    }

    /** None by default. */
    public Builder leakDown(Policy value) {
      return set(LEAK_DOWN, value);
    }

    /** None by default. */
    public Builder summaries(List<Summary> value) {
      return set(SUMMARIES, value);
    }

    /** None by default. */
    public Builder redistributions(List<Redistribution> value) {
      return set(REDISTRIBUTIONS, value);
    }

    /** None by default. */
    public Builder defaultRoute(@Nullable DefaultRoute value) {
      return set(DEFAULT_ROUTE, value);
    }

    /** Nothing by default. It needs level 2. */
    public Builder interDomain(InterDomainSettings value) {
      return set(INTER_DOMAIN, value);
    }

    /** None by default. Only levels that the router runs may have keys. */
    public Builder authentication(Map<Level, Authentication> value) {
      return set(AUTHENTICATION, value);
    }

    /** True by default. */
    public Builder purgeOrigin(boolean value) {
      return set(PURGE_ORIGIN, value);
    }

    /** Off by default. */
    public Builder replayProtection(ReplayProtection value) {
      return set(REPLAY_PROTECTION, value);
    }

    /** None by default. {@link Autoconf#on} gives a builder with all that it needs. */
    public Builder autoconf(@Nullable Autoconf value) {
      return set(AUTOCONF, value);
    }

    /** None by default. They need wide metrics. */
    public Builder topologies(List<TopologyConfig> value) {
      return set(TOPOLOGIES, value);
    }

    /** None by default. */
    public Builder instances(List<InstanceConfig> value) {
      return set(INSTANCES, value);
    }

    /** None by default. It needs wide metrics. */
    public Builder te(@Nullable TeConfig value) {
      return set(TE, value);
    }

    /** By default, neither parts nor Containers are sent. */
    public Builder largeTlvs(LargeTlvConfig value) {
      return set(LARGE_TLVS, value);
    }

    /** Off by default. */
    public Builder pulses(@Nullable PulseConfig value) {
      return set(PULSES, value);
    }

    /** {@link FloodingConfig#DEFAULT} by default. */
    public Builder flooding(FloodingConfig value) {
      return set(FLOODING, value);
    }

    /** By default, 250,000 LSPs and 32,000,000 octets. */
    public Builder databaseLimit(DatabaseLimit value) {
      return set(DATABASE_LIMIT, value);
    }

    /** {@link KernelConfig#DEFAULT} by default. */
    public Builder kernel(KernelConfig value) {
      return set(KERNEL, value);
    }

    /** Sets a single NET, such as {@code 49.0001.0000.0000.0001.00}. */
    public Builder net(String net) {
      return nets(List.of(Net.parse(net)));
    }

    /** Sets leaking, summaries, redistribution and the default route together. */
    public Builder policies(RoutePolicies all) {
      return leakUp(all.leakUp())
          .leakDown(all.leakDown())
          .summaries(all.summaries())
          .redistributions(all.redistributions())
          .defaultRoute(all.defaultRoute());
    }

    /**
     * Joins a network only to learn it: overloaded, with no prefix, and with no table. False by
     * default.
     */
    public Builder listenOnly(boolean value) {
      return (value ? table(NO_TABLE) : this).set(LISTEN_ONLY, value);
    }

    /** By default the router only helps its neighbours. */
    public Builder gracefulRestart(GracefulRestart value) {
      return set(GRACEFUL_RESTART, value);
    }

    /** Null by default, for no BGP-LS. */
    public Builder bgpLs(@Nullable BgpLsConfig value) {
      return set(BGP_LS, value);
    }

    /** None by default. */
    public Builder fastReroute(FastReroute value) {
      return set(FAST_REROUTE, value);
    }

    /** Up to 30 seconds, and none by default. It needs fast reroute. */
    public Builder microloopDelay(Duration value) {
      return set(MICROLOOP_DELAY, value);
    }

    /** Off by default. */
    public Builder osi(OsiConfig value) {
      return set(OSI, value);
    }

    /** By default it is set while level 2 reaches another area, and followed. */
    public Builder attachedBit(AttachedBit value) {
      return set(ATTACHED_BIT, value);
    }

    /** False by default. */
    public Builder passiveOnly(boolean value) {
      return set(PASSIVE_ONLY, value);
    }

    /** Above zero, and none by default. */
    public Builder referenceBandwidth(@Nullable Bandwidth value) {
      return set(REFERENCE_BANDWIDTH, value);
    }

    /** None by default. The table is then the device's, whatever is set here. */
    public Builder vrf(@Nullable String value) {
      return (value != null ? table(NO_TABLE) : this).set(VRF, value);
    }

    /** Off by default. It needs wide metrics and the main table. */
    public Builder segmentRouting(SegmentRouting value) {
      return set(SEGMENT_ROUTING, value);
    }

    /**
     * Makes the configuration.
     *
     * @throws InvalidSettingException if a setting is out of range or contradicts another
     */
    public RouterConfig build() {
      return new RouterValues(values);
    }

    private <T> Builder set(Key<T> key, @Nullable T value) {
      values.set(key, value);
      return this;
    }
  }
}
