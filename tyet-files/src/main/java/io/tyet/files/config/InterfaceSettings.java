package io.tyet.files.config;

import static io.tyet.files.form.Forms.FAMILIES;
import static io.tyet.files.form.Forms.FLAG;
import static io.tyet.files.form.Forms.LEVELS;
import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.TEXT;
import static io.tyet.files.form.Forms.checkedInteger;
import static io.tyet.files.form.Forms.integer;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.time;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.MeshGroup;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.Topology;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.form.Section;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The settings of interfaces. */
public final class InterfaceSettings {
  static final String NAME_PATTERN = "[^\\s/:]{1,15}|(?=.*[*?\\[])[^\\s/:]{1,64}";

  private static final InterfaceConfig USUAL = InterfaceConfig.builder("any").build();
  private static final Form<Integer> METRIC = integer(0, ExtendedIsReach.MAX_METRIC);
  private static final BuiltSection<InterfaceConfig, InterfaceConfig.Builder> SECTION = section();

  /** What an instance in a VRF runs on unless it names its interfaces. */
  static final List<InterfaceConfig> EVERY = List.of(InterfaceConfig.builder("*").build());

  public static final List<String> SETTINGS = SECTION.names();
  static final Form<List<InterfaceConfig>> OF_A_ROUTER = all(SECTION);
  static final Form<List<InterfaceConfig>> OF_AN_INSTANCE = all(inAnInstance());

  private InterfaceSettings() {}

  private static BuiltSection<InterfaceConfig, InterfaceConfig.Builder> section() {
    var all = new BuiltSection<InterfaceConfig, InterfaceConfig.Builder>("interface", USUAL);
    all.add(
        "type",
        words(CircuitType.class),
        InterfaceConfig::type,
        InterfaceConfig.Builder::type,
        "Both ends must agree. A GRE tunnel is always point-to-point.");
    all.add(
        "passive",
        FLAG,
        InterfaceConfig::passive,
        InterfaceConfig.Builder::passive,
        "Advertises the subnets and sends nothing. The loopback is always passive.");
    all.add(
            "level",
            LEVELS,
            InterfaceConfig::levels,
            InterfaceConfig.Builder::levels,
            "Runs only this level here.")
        .byDefault("the router's");
    all.add(
        "family",
        FAMILIES,
        InterfaceConfig::families,
        InterfaceConfig.Builder::families,
        "Runs only this family here. Unless IPv6 has its own topology, [other routers cannot see that](routing.md#mixed-domains).");
    all.add(
            "metric",
            PerLevel.brief(METRIC),
            each -> PerLevel.over(each.hasMetric() ? each.metric() : null, each.levelMetrics()),
            (builder, metrics) -> PerLevel.apply(metrics, builder::metric, builder::levelMetrics),
            "The cost of the link and of its prefixes. Only a passive interface may have 0. At 16777215 the link is not used in this direction.")
        .byDefault("`10`, or as `reference-bandwidth` gives");
    all.add(
            "advertise",
            FLAG,
            InterfaceConfig::advertise,
            InterfaceConfig.Builder::advertise,
            "Whether the interface's prefixes are advertised. The link carries traffic either way.")
        .byDefault("as the router's `advertise` says");
    all.add(
        "description",
        TEXT.constrained("maxLength", 200).readBy(value -> value.text().strip()),
        InterfaceConfig::description,
        InterfaceConfig.Builder::description,
        "One line for people, which `show interfaces` prints.");
    all.add(
        "mesh-group",
        number(1, MOST_32_BITS)
            .as(InterfaceSettings::meshGroup, MeshGroup::number)
            .orWord("blocked", MeshGroup.BLOCKED),
        InterfaceConfig::meshGroup,
        InterfaceConfig.Builder::meshGroup,
        "[Limits flooding](routing.md#mesh-groups) on a point-to-point link of a full mesh (RFC 2973).");
    all.add(
        "priority",
        PerLevel.brief(integer(0, 127)),
        each ->
            each.levelPriorities().isEmpty() || each.priority() != USUAL.priority()
                ? PerLevel.over(each.priority(), each.levelPriorities())
                : each.levelPriorities(),
        (builder, priorities) ->
            PerLevel.apply(priorities, builder::priority, builder::levelPriorities),
        "The router with the highest priority on a LAN, and then the highest MAC address, becomes its DIS.");
    all.add(
        "hello-interval",
        time(50, 600_000),
        InterfaceConfig::helloInterval,
        InterfaceConfig.Builder::helloInterval,
        "The time between hellos. A DIS uses a third of it, but not less than a second.");
    all.add(
        "hello-multiplier",
        integer(2, 100),
        InterfaceConfig::helloMultiplier,
        InterfaceConfig.Builder::helloMultiplier,
        "The holding time, in hello intervals. It is rounded up to whole seconds.");
    all.add(
        "hello-padding",
        words(HelloPadding.class),
        InterfaceConfig::helloPadding,
        InterfaceConfig.Builder::helloPadding,
        "When hellos are padded to the MTU. With `adaptive` they are padded until the neighbours are up.");
    all.add(
        "csnp-interval",
        time(1_000, 600_000),
        InterfaceConfig::csnpInterval,
        InterfaceConfig.Builder::csnpInterval,
        "The time between a DIS's CSNPs, and before a new point-to-point link compares databases again.");
    all.add(
        "retransmit-interval",
        time(100, 60_000),
        InterfaceConfig::retransmitInterval,
        InterfaceConfig.Builder::retransmitInterval,
        "The time before an unacknowledged LSP is sent again on a point-to-point link.");
    all.add(
        "bfd",
        ResilienceSettings.BFD,
        each -> Optional.ofNullable(each.bfd()),
        (builder, bfd) -> builder.bfd(bfd.orElse(null)),
        "Watches each neighbour with [BFD](resilience.md#bfd), which notices a silent failure far sooner than hellos.");
    all.add(
        "tos-metrics",
        tosMetrics(),
        InterfaceConfig::tosMetrics,
        InterfaceConfig.Builder::tosMetrics,
        "The link's metrics for [types of service](routing.md#type-of-service).");
    all.add(
        "tag",
        number(0, MOST_32_BITS),
        InterfaceConfig::tag,
        InterfaceConfig.Builder::tag,
        "A tag for the interface's prefixes. With 0 they have none.");
    all.add(
        "authentication",
        KeyChains.AUTHENTICATION,
        InterfaceConfig::authentication,
        InterfaceConfig.Builder::authentication,
        "The key chain that [signs and checks hellos](authentication.md).");
    all.add(
            "extended-sequence",
            PerLevel.of(words(ReplayProtection.class), _ -> Levels.BOTH),
            InterfaceConfig::replayProtection,
            InterfaceConfig.Builder::replayProtection,
            "Protection against [replayed hellos and SNPs](authentication.md) on this link.")
        .byDefault("the router's");
    all.add(
        "accept-reverse-metric",
        FLAG,
        InterfaceConfig::acceptReverseMetric,
        InterfaceConfig.Builder::acceptReverseMetric,
        "Lets a neighbour [drain](maintenance.md) this link.");
    all.add(
        "reverse-metric",
        reverseMetric(),
        InterfaceConfig::reverseMetric,
        InterfaceConfig.Builder::reverseMetric,
        "Asks the neighbours to [raise their metrics](maintenance.md) toward this router.");
    all.add(
            "topologies",
            TopologySettings.ID.set(Comparator.naturalOrder()),
            InterfaceConfig::topologies,
            InterfaceConfig.Builder::topologies,
            "The [topologies](topologies.md) that the interface is in.")
        .byDefault("all");
    all.add(
        "topology-metrics",
        topologyMetrics(),
        InterfaceConfig::topologyMetrics,
        InterfaceConfig.Builder::topologyMetrics,
        "Metrics that replace `metric` in some topologies.");
    all.add(
        "te",
        TeSettings.LINK,
        InterfaceConfig::te,
        InterfaceConfig.Builder::te,
        "The link's attributes for [traffic engineering](traffic-engineering.md).");
    all.add(
        "inter-as",
        TeSettings.INTER_AS,
        InterfaceConfig::interAs,
        InterfaceConfig.Builder::interAs,
        "Makes this a link to another autonomous system, on which no hellos are sent.");
    return all;
  }

  private static BuiltSection<InterfaceConfig, InterfaceConfig.Builder> inAnInstance() {
    var all =
        new BuiltSection<InterfaceConfig, InterfaceConfig.Builder>("instanceInterface", USUAL);
    all.include(SECTION);
    all.add(
            "itids",
            integer(0, 0xFFFF).set(Comparator.naturalOrder()),
            InterfaceConfig::itids,
            InterfaceConfig.Builder::itids,
            "The ITIDs that the interface is in.")
        .byDefault("all of the instance's");
    return all;
  }

  /** Reads whichever of an interface's settings are in a mapping, whose other names are known. */
  public static void apply(Value mapping, KeyChains chains, InterfaceConfig.Builder builder)
      throws FileException {
    SECTION.fill(new Settings(mapping.with(chains), mapping.entries().keySet()), builder);
  }

  /** The schema of a mapping that has these settings beside others. */
  public static Map<String, Object> openSchema(JsonSchema definitions) {
    return SECTION.openSchema(definitions);
  }

  private static Form<List<InterfaceConfig>> all(
      BuiltSection<InterfaceConfig, InterfaceConfig.Builder> section) {
    return section
        .form(_ -> USUAL)
        .byName("name or glob", JsonSchema.matching(NAME_PATTERN))
        .constrained("type", "object", "minProperties", 1)
        .as(map -> List.copyOf(map.values()), InterfaceSettings::byName)
        .readBy(value -> readAll(value, section));
  }

  private static Map<String, InterfaceConfig> byName(List<InterfaceConfig> interfaces) {
    Map<String, InterfaceConfig> named = new LinkedHashMap<>();
    interfaces.forEach(each -> named.putIfAbsent(each.name(), each));
    return named;
  }

  private static List<InterfaceConfig> readAll(
      Value value, BuiltSection<InterfaceConfig, InterfaceConfig.Builder> section)
      throws FileException {
    List<InterfaceConfig> interfaces = new ArrayList<>();
    for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
      interfaces.add(
          section
              .form(() -> InterfaceConfig.builder(entry.getKey()), InterfaceConfig.Builder::build)
              .read(entry.getValue()));
    }
    if (interfaces.isEmpty()) {
      throw value.error("name at least one interface");
    }
    return interfaces;
  }

  private static Form<Map<Topology, Integer>> topologyMetrics() {
    return METRIC
        .byName("topology", JsonSchema.matching(TopologySettings.ID_PATTERN))
        .<Map<Topology, Integer>>as(
            _ -> Map.of(),
            metrics ->
                new TreeMap<>(
                    metrics.entrySet().stream()
                        .collect(
                            Collectors.toMap(
                                each -> each.getKey().toString(), Map.Entry::getValue))))
        .readBy(InterfaceSettings::topologyMetrics);
  }

  private static Map<Topology, Integer> topologyMetrics(Value value) throws FileException {
    Map<Topology, Integer> metrics = new HashMap<>();
    for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
      if (metrics.put(
              entry.getValue().check(() -> Topology.parse(entry.getKey())),
              entry.getValue().integer())
          != null) {
        throw entry.getValue().error("is given twice");
      }
    }
    return metrics;
  }

  private static Form<TosMetrics> tosMetrics() {
    var all = new BuiltSection<TosMetrics, Map<MetricKind, Integer>>("tosMetrics", TosMetrics.NONE);
    for (MetricKind kind : MetricKind.optional()) {
      all.add(
          Names.of(kind),
          checkedInteger(0, NarrowMetrics.MAX_METRIC),
          metrics -> metrics.values().get(kind),
          (metrics, metric) -> metrics.put(kind, metric),
          "The " + Names.of(kind) + " metric. Only a passive interface may have 0.");
    }
    return all.form(() -> new EnumMap<>(MetricKind.class), TosMetrics::new);
  }

  private static Form<ReverseMetric> reverseMetric() {
    Form<Integer> offset = checkedInteger(0, ReverseMetric.LAST_RESORT);
    var all = new Section<>("reverseMetric", new ReverseMetric(0, false, false, null));
    var metric =
        all.add(
                "metric",
                offset,
                ReverseMetric::offset,
                "What the neighbours add to their metrics.")
            .required();
    var te =
        all.add("te-metric", offset, ReverseMetric::teOffset, "What they add to their TE metrics.");
    var wholeLan =
        all.add(
            "whole-lan",
            FLAG,
            ReverseMetric::wholeLan,
            "Raises the metric toward every router on the LAN.");
    var unreachable =
        all.add(
            "unreachable",
            FLAG,
            ReverseMetric::unreachable,
            "Lets the sum reach the metric at which the link is not used.");
    return all.form(given ->
            new ReverseMetric(
                metric.in(given), wholeLan.in(given), unreachable.in(given), te.find(given)))
        .orShort(offset, each -> new ReverseMetric(each, false, false, null));
  }

  private static MeshGroup meshGroup(long number) {
    if (number < 1) {
      throw new IllegalArgumentException("is a number from 1 to 4294967295, or 'blocked'");
    }
    return new MeshGroup(number);
  }
}
