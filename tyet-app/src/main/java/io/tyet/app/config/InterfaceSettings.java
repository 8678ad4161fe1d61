package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Names;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.HelloPadding;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Reads the settings of interfaces. */
public final class InterfaceSettings {
  public static final List<String> SETTINGS =
      List.of(
          "type",
          "passive",
          "level",
          "metric",
          "priority",
          "hello-interval",
          "hello-multiplier",
          "hello-padding",
          "csnp-interval",
          "retransmit-interval",
          "tos-metrics",
          "tag");

  private InterfaceSettings() {}

  static List<InterfaceConfig> readAll(Value value) throws FileException {
    List<InterfaceConfig> interfaces = new ArrayList<>();
    for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
      InterfaceConfig.Builder builder = InterfaceConfig.builder(entry.getKey());
      apply(new Settings(entry.getValue(), SETTINGS), builder);
      interfaces.add(entry.getValue().check(builder::build));
    }
    if (interfaces.isEmpty()) {
      throw value.error("name at least one interface");
    }
    return interfaces;
  }

  /** Reads whichever of an interface's settings are there. */
  public static void apply(Settings settings, InterfaceConfig.Builder builder)
      throws FileException {
    settings.into("type", value -> value.oneOf(CircuitType.class), builder::type);
    settings.into("passive", Value::bool, builder::passive);
    settings.into("level", ConfigFile::levels, builder::levels);
    settings.into("metric", Value::integer, builder::metric);
    settings.into("priority", Value::integer, builder::priority);
    settings.into("hello-interval", Value::time, builder::helloInterval);
    settings.into("hello-multiplier", Value::integer, builder::helloMultiplier);
    settings.into("hello-padding", value -> value.oneOf(HelloPadding.class), builder::helloPadding);
    settings.into("csnp-interval", Value::time, builder::csnpInterval);
    settings.into("retransmit-interval", Value::time, builder::retransmitInterval);
    settings.into("tos-metrics", InterfaceSettings::tosMetrics, builder::tosMetrics);
    settings.into("tag", Value::number, builder::tag);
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
}
