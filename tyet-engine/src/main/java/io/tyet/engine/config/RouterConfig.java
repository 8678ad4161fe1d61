package io.tyet.engine.config;

import io.tyet.wire.AreaAddress;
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
public sealed interface RouterConfig permits RouterConfigRecord {
  long MAIN_TABLE = 254;

  /** As a table: the routes are calculated and shown, and not installed. */
  long NO_TABLE = 0;

  @Nullable String hostname();

  /** One to three NETs with the same system ID. */
  List<Net> nets();

  Levels levels();

  SpfDelay spfDelay();

  Overload overload();

  /** The largest LSP or SNP to originate, in octets. */
  int lspMtu();

  Duration lspLifetime();

  Duration lspRefresh();

  int maximumPaths();

  /** The kernel routing table. */
  long table();

  List<InterfaceConfig> interfaces();

  MetricStyle metricStyle();

  Policy leakUp();

  Policy leakDown();

  List<Summary> summaries();

  List<Redistribution> redistributions();

  @Nullable DefaultRoute defaultRoute();

  InterDomainSettings interDomain();

  Map<Level, Authentication> authentication();

  boolean purgeOrigin();

  ReplayProtection replayProtection();

  @Nullable Autoconf autoconf();

  List<TopologyConfig> topologies();

  List<InstanceConfig> instances();

  @Nullable TeConfig te();

  LargeTlvConfig largeTlvs();

  @Nullable PulseConfig pulses();

  FloodingConfig flooding();

  DatabaseLimit databaseLimit();

  boolean listenOnly();

  /** Only the standard instance has these, and they hold for all. */
  KernelConfig kernel();

  static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these settings. */
  default Builder toBuilder() {
    return new Builder(this);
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
    return RouterConfigRecord.plans(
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

  /** Whether an interface's links are advertised with their addresses and attributes. */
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
    private @Nullable String hostname;
    private List<Net> nets = List.of();
    private Levels levels = Levels.BOTH;
    private SpfDelay spfDelay = SpfDelay.DEFAULT;
    private Overload overload = Overload.NEVER;
    private int lspMtu = 1492;
    private Duration lspLifetime = Duration.ofMinutes(20);
    private @Nullable Duration lspRefresh;
    private int maximumPaths = 64;
    private long table = MAIN_TABLE;
    private List<InterfaceConfig> interfaces = List.of();
    private MetricStyle metricStyle = MetricStyle.WIDE;
    private Policy leakUp = Policy.ALL_BUT_DEFAULT;
    private Policy leakDown = Policy.NONE;
    private List<Summary> summaries = List.of();
    private List<Redistribution> redistributions = List.of();
    private @Nullable DefaultRoute defaultRoute;
    private InterDomainSettings interDomain = InterDomainSettings.NONE;
    private Map<Level, Authentication> authentication = Map.of();
    private boolean purgeOrigin = true;
    private ReplayProtection replayProtection = ReplayProtection.OFF;
    private @Nullable Autoconf autoconf;
    private List<TopologyConfig> topologies = List.of();
    private List<InstanceConfig> instances = List.of();
    private @Nullable TeConfig te;
    private LargeTlvConfig largeTlvs = LargeTlvConfig.NONE;
    private @Nullable PulseConfig pulses;
    private FloodingConfig flooding = FloodingConfig.DEFAULT;
    private DatabaseLimit databaseLimit = DatabaseLimit.DEFAULT;
    private boolean listenOnly;
    private KernelConfig kernel = KernelConfig.DEFAULT;

    private Builder() {}

    private Builder(RouterConfig from) {
      hostname(from.hostname())
          .nets(from.nets())
          .levels(from.levels())
          .spfDelay(from.spfDelay())
          .overload(from.overload());
      lspMtu(from.lspMtu())
          .lspLifetime(from.lspLifetime())
          .lspRefresh(from.lspRefresh())
          .maximumPaths(from.maximumPaths())
          .table(from.table())
          .interfaces(from.interfaces());
      metricStyle(from.metricStyle())
          .leakUp(from.leakUp())
          .leakDown(from.leakDown())
          .summaries(from.summaries())
          .redistributions(from.redistributions())
          .defaultRoute(from.defaultRoute())
          .interDomain(from.interDomain());
      authentication(from.authentication())
          .purgeOrigin(from.purgeOrigin())
          .replayProtection(from.replayProtection())
          .autoconf(from.autoconf())
          .topologies(from.topologies())
          .instances(from.instances());
      te(from.te())
          .largeTlvs(from.largeTlvs())
          .pulses(from.pulses())
          .flooding(from.flooding())
          .databaseLimit(from.databaseLimit())
          .listenOnly(from.listenOnly())
          .kernel(from.kernel());
    }

    public Builder hostname(@Nullable String value) {
      hostname = value;
      return this;
    }

    public Builder nets(List<Net> value) {
      nets = value;
      return this;
    }

    public Builder levels(Levels value) {
      levels = value;
      return this;
    }

    public Builder spfDelay(SpfDelay value) {
      spfDelay = value;
      return this;
    }

    public Builder overload(Overload value) {
      overload = value;
      return this;
    }

    public Builder lspMtu(int value) {
      lspMtu = value;
      return this;
    }

    public Builder lspLifetime(Duration value) {
      lspLifetime = value;
      return this;
    }

    public Builder lspRefresh(@Nullable Duration value) {
      lspRefresh = value;
      return this;
    }

    public Builder maximumPaths(int value) {
      maximumPaths = value;
      return this;
    }

    public Builder table(long value) {
      table = value;
      return this;
    }

    public Builder interfaces(List<InterfaceConfig> value) {
      interfaces = value;
      return this;
    }

    /** Sets leaking, summaries, redistribution and the default route together. */
    public Builder policies(RoutePolicies all) {
      return leakUp(all.leakUp())
          .leakDown(all.leakDown())
          .summaries(all.summaries())
          .redistributions(all.redistributions())
          .defaultRoute(all.defaultRoute());
    }

    public Builder net(String net) {
      return nets(List.of(Net.parse(net)));
    }

    public Builder metricStyle(MetricStyle value) {
      metricStyle = value;
      return this;
    }

    public Builder leakUp(Policy value) {
      leakUp = value;
      return this;
    }

    public Builder leakDown(Policy value) {
      leakDown = value;
      return this;
    }

    public Builder summaries(List<Summary> value) {
      summaries = value;
      return this;
    }

    public Builder redistributions(List<Redistribution> value) {
      redistributions = value;
      return this;
    }

    public Builder defaultRoute(@Nullable DefaultRoute value) {
      defaultRoute = value;
      return this;
    }

    public Builder interDomain(InterDomainSettings value) {
      interDomain = value;
      return this;
    }

    public Builder authentication(Map<Level, Authentication> value) {
      authentication = value;
      return this;
    }

    public Builder purgeOrigin(boolean value) {
      purgeOrigin = value;
      return this;
    }

    public Builder replayProtection(ReplayProtection value) {
      replayProtection = value;
      return this;
    }

    public Builder autoconf(@Nullable Autoconf value) {
      autoconf = value;
      return this;
    }

    public Builder topologies(List<TopologyConfig> value) {
      topologies = value;
      return this;
    }

    public Builder instances(List<InstanceConfig> value) {
      instances = value;
      return this;
    }

    public Builder te(@Nullable TeConfig value) {
      te = value;
      return this;
    }

    public Builder largeTlvs(LargeTlvConfig value) {
      largeTlvs = value;
      return this;
    }

    public Builder pulses(@Nullable PulseConfig value) {
      pulses = value;
      return this;
    }

    public Builder flooding(FloodingConfig value) {
      flooding = value;
      return this;
    }

    public Builder databaseLimit(DatabaseLimit value) {
      databaseLimit = value;
      return this;
    }

    public Builder kernel(KernelConfig value) {
      kernel = value;
      return this;
    }

    /** Joins a network only to learn it: overloaded, with no prefix, and with no table. */
    public Builder listenOnly(boolean value) {
      listenOnly = value;
      table = value ? NO_TABLE : table;
      return this;
    }

    /**
     * Makes the configuration.
     *
     * @throws InvalidSettingException if a setting is out of range or contradicts another
     */
    public RouterConfig build() {
      Duration refresh =
          lspRefresh != null
              ? lspRefresh
              : lspLifetime.minus(RouterConfigRecord.refreshMargin(lspLifetime));
      return new RouterConfigRecord(
          hostname,
          nets,
          levels,
          spfDelay,
          overload,
          lspMtu,
          lspLifetime,
          refresh,
          maximumPaths,
          table,
          interfaces,
          metricStyle,
          leakUp,
          leakDown,
          summaries,
          redistributions,
          defaultRoute,
          interDomain,
          authentication,
          purgeOrigin,
          replayProtection,
          autoconf,
          topologies,
          instances,
          te,
          largeTlvs,
          pulses,
          flooding,
          databaseLimit,
          listenOnly,
          kernel);
    }
  }
}
