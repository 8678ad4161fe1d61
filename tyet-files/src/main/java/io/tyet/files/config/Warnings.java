package io.tyet.files.config;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Family;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the settings that are valid and will not do what they seem to say. */
final class Warnings {
  /** By how many ms a BFD packet must be allowed to be late. */
  private static final long LEAST_BFD_MARGIN = 30;

  private final Value root;
  private final RouterConfig config;
  private final String path;

  private Warnings(Value root, RouterConfig config, String path) {
    this.root = root;
    this.config = config;
    this.path = path;
  }

  static void of(Value root, RouterConfig config) throws FileException {
    new Warnings(root, config, "").checkMetrics();
    for (InterfaceConfig each : config.interfaces()) {
      BfdConfig bfd = each.bfd();
      if (bfd != null && bfd.interval().toMillis() * (bfd.multiplier() - 1) < LEAST_BFD_MARGIN) {
        root.warn(
            "interfaces."
                + each.name()
                + ".bfd: at "
                + bfd
                + ", a packet that is "
                + LEAST_BFD_MARGIN
                + " ms late fails the link; a busy machine may need a longer interval or a higher multiplier");
      }
    }
    for (int i = 0; i < config.instances().size(); i++) {
      new Warnings(root, config.instances().get(i).settings(), "instances[" + i + "].")
          .checkMetrics();
    }
    if (config.osi().forward() && config.gracefulRestart().enabled()) {
      root.warn(
          "graceful-restart keeps IP traffic flowing, but CLNP is forwarded by the daemon, so the neighbours' CLNP through this router is lost while it restarts; drain the router first");
    }
    if (config.listenOnly()) {
      if (root.entries().containsKey("interfaces")) {
        checkOverridden(root, requireNonNull(root.entries().get("interfaces")));
      }
    } else if (config.table() == RouterConfig.NO_TABLE
        && config.vrf() == null
        && !config.overload().always()
        && config.tables().isEmpty()
        && offersTransit(config)) {
      root.warn(
          "'table: none' installs no routes, yet other routers will send traffic through this one; see 'listen-only'");
    }
  }

  private static boolean offersTransit(RouterConfig config) {
    return config.interfaces().stream()
            .filter(each -> !each.passive() && !each.name().equals("lo"))
            .mapToInt(each -> each.isGlob() ? 2 : 1)
            .sum()
        > 1;
  }

  private static void checkOverridden(Value root, Value interfaces) throws FileException {
    for (Map.Entry<String, Value> each : interfaces.entries().entrySet()) {
      for (String name : List.of("metric", "topology-metrics", "priority", "tag")) {
        if (each.getValue().entries().containsKey(name)) {
          root.warn("interfaces." + each.getKey() + "." + name + " is overridden by 'listen-only'");
        }
      }
    }
  }

  private void checkMetrics() {
    if (!config.metricStyle().hasNarrow()) {
      return;
    }
    for (InterfaceConfig each : config.interfaces()) {
      long metric =
          config.levels().list().stream()
              .mapToLong(level -> each.metric(level, Topology.STANDARD))
              .max()
              .orElseThrow();
      // On a link the maximum is not clamped: it takes the link out of use.
      if (each.passive() || metric != ExtendedIsReach.MAX_METRIC) {
        check("interfaces." + each.name() + ".metric", metric);
      }
      if (each.reverseMetric() != null && !each.reverseMetric().unreachable()) {
        check(
            "interfaces." + each.name() + ".reverse-metric", (long) each.reverseMetric().offset());
      }
    }
    if (config.referenceBandwidth() != null) {
      root.warn(
          path
              + "reference-bandwidth: with narrow metrics, a link slower than 1/63 of it is advertised as 63");
    }
    check("leak.up", config.leakUp());
    check("leak.down", config.leakDown());
    config.redistributions().forEach(each -> check("redistribute", each.policy()));
    config.summaries().stream()
        .filter(each -> each.prefix().family() == Family.IPV4)
        .forEach(each -> check("summaries", each.metric()));
    DefaultRoute route = config.defaultRoute();
    if (route != null && route.families().contains(Family.IPV4)) {
      check("default-route.metric", route.set().metric());
    }
  }

  private void check(String setting, Policy policy) {
    policy.rules().stream()
        .filter(rule ->
            rule.prefixes().isEmpty()
                || rule.prefixes().stream()
                    .anyMatch(range -> range.prefix().family() == Family.IPV4))
        .forEach(rule -> check(setting, rule.set().metric()));
  }

  private void check(String setting, @Nullable Long metric) {
    if (metric != null && metric > NarrowMetrics.MAX_METRIC) {
      root.warn(
          path
              + setting
              + ": "
              + metric
              + " is advertised as 63, the most that 'metric-style: "
              + Names.of(config.metricStyle())
              + "' allows");
    }
  }
}
