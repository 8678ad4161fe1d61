package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Names;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.ReplayProtection;
import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the settings of interfaces. */
public final class InterfaceSettings {
  public static final List<String> SETTINGS =
      List.of(
          "type",
          "passive",
          "level",
          "family",
          "metric",
          "priority",
          "hello-interval",
          "hello-multiplier",
          "hello-padding",
          "csnp-interval",
          "retransmit-interval",
          "tos-metrics",
          "tag",
          "authentication",
          "extended-sequence",
          "accept-reverse-metric",
          "reverse-metric",
          "topologies",
          "topology-metrics",
          "te",
          "inter-as");

  private InterfaceSettings() {}

  static List<InterfaceConfig> readAll(Value value, KeyChains chains, boolean inInstance)
      throws FileException {
    List<InterfaceConfig> interfaces = new ArrayList<>();
    for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
      InterfaceConfig.Builder builder = InterfaceConfig.builder(entry.getKey());
      Settings settings =
          new Settings(
              entry.getValue(),
              Stream.concat(SETTINGS.stream(), inInstance ? Stream.of("itids") : Stream.of())
                  .toList());
      apply(settings, chains, builder);
      settings.into("itids", each -> Set.copyOf(each.someOf(Value::integer)), builder::itids);
      interfaces.add(entry.getValue().check(builder::build));
    }
    if (interfaces.isEmpty()) {
      throw value.error("name at least one interface");
    }
    return interfaces;
  }

  /** Reads whichever of an interface's settings are there. */
  public static void apply(Settings settings, KeyChains chains, InterfaceConfig.Builder builder)
      throws FileException {
    settings.into("type", value -> value.oneOf(CircuitType.class), builder::type);
    settings.into("passive", Value::bool, builder::passive);
    settings.into("level", ConfigFile::levels, builder::levels);
    settings.into(
        "family",
        value -> Set.copyOf(value.list(each -> each.oneOf(Family.class))),
        builder::families);
    settings.into("metric", Value::integer, builder::metric);
    settings.into("priority", Value::integer, builder::priority);
    settings.into("hello-interval", Value::time, builder::helloInterval);
    settings.into("hello-multiplier", Value::integer, builder::helloMultiplier);
    settings.into("hello-padding", value -> value.oneOf(HelloPadding.class), builder::helloPadding);
    settings.into("csnp-interval", Value::time, builder::csnpInterval);
    settings.into("retransmit-interval", Value::time, builder::retransmitInterval);
    settings.into("tos-metrics", InterfaceSettings::tosMetrics, builder::tosMetrics);
    settings.into("tag", Value::number, builder::tag);
    settings.into("authentication", chains::authentication, builder::authentication);
    settings.into(
        "extended-sequence",
        value ->
            ConfigFile.perLevel(value, Levels.BOTH, each -> each.oneOf(ReplayProtection.class)),
        builder::replayProtection);
    settings.into("accept-reverse-metric", Value::bool, builder::acceptReverseMetric);
    settings.into("reverse-metric", InterfaceSettings::reverseMetric, builder::reverseMetric);
    settings.into(
        "topologies",
        value -> Set.copyOf(value.someOf(each -> each.as(Topology::parse))),
        builder::topologies);
    settings.into("topology-metrics", InterfaceSettings::topologyMetrics, builder::topologyMetrics);
    settings.into("te", TeSettings::link, builder::te);
    settings.into("inter-as", TeSettings::interAs, builder::interAs);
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

  private static TosMetrics tosMetrics(Value value) throws FileException {
    Settings settings = new Settings(value, MetricKind.optional().stream().map(Names::of).toList());
    Map<MetricKind, Integer> metrics = new EnumMap<>(MetricKind.class);
    for (MetricKind kind : MetricKind.optional()) {
      settings.into(
          Names.of(kind),
          metric -> metric.integer(0, NarrowMetrics.MAX_METRIC),
          metric -> metrics.put(kind, metric));
    }
    return new TosMetrics(metrics);
  }

  private static ReverseMetric reverseMetric(Value value) throws FileException {
    Value.Reader<Integer> offset = each -> each.integer(0, ReverseMetric.LAST_RESORT);
    if (value.isScalar()) {
      return new ReverseMetric(offset.read(value), false, false, null);
    }
    Settings settings = new Settings(value, "metric", "te-metric", "whole-lan", "unreachable");
    return new ReverseMetric(
        offset.read(settings.required("metric")),
        settings.get("whole-lan", Value::bool, false),
        settings.get("unreachable", Value::bool, false),
        settings.find("te-metric", offset));
  }
}
