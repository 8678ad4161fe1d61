package io.tyet.files.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Authentication;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyConfig;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Value;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.pdu.AuthKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says in FRR's language what a node's settings say. */
public final class FrrConfig {
  private static final Set<String> ROUTER_SETTINGS =
      Set.of(
          "hostname",
          "net",
          "level",
          "metric-style",
          "spf-delay",
          "overload",
          "lsp-mtu",
          "key-chains",
          "topologies",
          "fast-reroute",
          "segment-routing",
          "authentication",
          "interfaces");
  private static final Set<String> INTERFACE_SETTINGS =
      Set.of(
          "type",
          "passive",
          "level",
          "family",
          "metric",
          "priority",
          "hello-interval",
          "hello-multiplier",
          "csnp-interval",
          "bfd",
          "authentication");

  private FrrConfig() {}

  static void checkExpressible(Value node, Map<String, Object> settings, RouterConfig config)
      throws FileException {
    node.check(() -> of(config));
    Set<Object> others = new LinkedHashSet<>(settings.keySet());
    others.removeAll(ROUTER_SETTINGS);
    for (Object each : ((Map<?, ?>) requireNonNull(settings.get("interfaces"))).values()) {
      ((Map<?, ?>) each)
          .keySet().stream()
              .filter(name -> !INTERFACE_SETTINGS.contains(name.toString()))
              .forEach(others::add);
    }
    if (!others.isEmpty()) {
      throw node.error(
          "the lab cannot give an FRR node the setting '" + others.iterator().next() + "'");
    }
  }

  public static String of(RouterConfig config) {
    SpfDelay delay = config.spfDelay();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "hostname " + config.hostname(),
                "router isis lab",
                " is-type " + levels(config.levels()),
                " lsp-gen-interval 1",
                " lsp-mtu " + config.lspMtu()));
    lines.add(
        " spf-delay-ietf init-delay "
            + delay.initial().toMillis()
            + " short-delay "
            + delay.shortDelay().toMillis()
            + " long-delay "
            + delay.longDelay().toMillis()
            + " holddown "
            + delay.holdDown().toMillis()
            + " time-to-learn "
            + delay.timeToLearn().toMillis());
    lines.add(
        " metric-style "
            + (config.metricStyle() == MetricStyle.BOTH
                ? "transition"
                : Names.of(config.metricStyle())));
    config
        .authentication()
        .forEach((level, keys) ->
            lines.add(
                (level == Level.L1 ? " area" : " domain")
                    + "-password "
                    + password(keys)
                    + (keys.checksSnps() ? " authenticate snp validate" : "")));
    if (config.overload().method() != Overload.Method.BIT) {
      throw new IllegalArgumentException("the lab can overload an FRR node only with the bit");
    }
    for (TopologyConfig topology : config.topologies()) {
      if (!topology.equals(TopologyConfig.of(Topology.IPV6_UNICAST))) {
        throw new IllegalArgumentException(
            "the lab can give an FRR node no topology but a plain ipv6-unicast");
      }
      lines.add(" topology ipv6-unicast");
    }
    addSegments(config.segmentRouting(), lines);
    if (config.overload().always()) {
      lines.add(" set-overload-bit");
    }
    if (config.overload().onStartup().isPositive()) {
      lines.add(" set-overload-bit on-startup " + seconds(config.overload().onStartup()));
    }
    // Last, because FRR originates an LSP as soon as it has a NET.
    config.nets().forEach(net -> lines.add(" net " + net));
    config.interfaces().forEach(each -> addInterface(each, config, lines));
    return String.join("\n", lines) + "\n";
  }

  private static void addSegments(SegmentRouting settings, List<String> lines) {
    MplsConfig mpls = settings.mpls();
    if (!settings.locators().isEmpty() || !settings.algorithms().isEmpty()) {
      throw new IllegalArgumentException(
          "the lab can give an FRR node labels, but no SRv6 or flexible algorithm");
    }
    if (mpls == null) {
      return;
    }
    lines.add(" segment-routing on");
    lines.add(
        " segment-routing global-block %d %d local-block %d %d"
            .formatted(
                mpls.globalBlock().first(),
                mpls.globalBlock().last(),
                mpls.localBlock().first(),
                mpls.localBlock().last()));
    lines.add(" segment-routing node-msd " + Math.min(settings.maxDepth(), 16));
    mpls.prefixes()
        .forEach(each ->
            lines.add(
                " segment-routing prefix "
                    + each.prefix()
                    + " index "
                    + each.index()
                    + switch (each.lastHop()) {
                      case POP -> "";
                      case KEEP -> " no-php-flag";
                      case EXPLICIT_NULL -> " explicit-null";
                    }
                    + (each.anycast() ? " n-flag-clear" : "")));
  }

  private static void addInterface(InterfaceConfig each, RouterConfig config, List<String> lines) {
    lines.add("interface " + each.name());
    each.families().stream()
        .sorted()
        .forEach(
            family -> lines.add((family == Family.IPV4 ? " ip" : " ipv6") + " router isis lab"));
    lines.addAll(
        List.of(
            " isis circuit-type " + levels(each.levels().and(config.levels())),
            " isis metric " + each.metric()));
    each.levelMetrics()
        .forEach(
            (level, metric) -> lines.add(" isis metric level-" + level.number() + " " + metric));
    each.levelPriorities()
        .forEach((level, priority) ->
            lines.add(" isis priority " + priority + " level-" + level.number()));
    if (each.authentication() != null) {
      lines.add(" isis password " + password(each.authentication()));
    }
    if (each.passive()) {
      lines.add(" isis passive");
      return;
    }
    if (each.type() == CircuitType.POINT_TO_POINT || each.levelPriorities().isEmpty()) {
      lines.add(
          each.type() == CircuitType.POINT_TO_POINT
              ? " isis network point-to-point"
              : " isis priority " + each.priority());
    }
    lines.addAll(
        List.of(
            " isis hello-interval " + seconds(each.helloInterval()),
            " isis hello-multiplier " + each.helloMultiplier(),
            " isis csnp-interval " + seconds(each.csnpInterval())));
    if (config.fastReroute() != FastReroute.NONE) {
      lines.add(" isis fast-reroute " + Names.of(config.fastReroute()));
    }
    if (each.bfd() != null) {
      if (each.bfd().keys() != null
          || each.bfd().multiplier() < 2
          || each.bfd().interval().toMillis() < 10) {
        throw new IllegalArgumentException("FRR's BFD takes no keys, and needs at least 2 x 10 ms");
      }
      lines.addAll(List.of(" isis bfd", " isis bfd profile " + each.name()));
    }
  }

  /** The configuration of bfdd, which is empty if it is not needed. */
  public static String bfdProfiles(RouterConfig config) {
    StringBuilder text = new StringBuilder();
    for (InterfaceConfig each : config.interfaces()) {
      BfdConfig bfd = each.bfd();
      if (bfd != null) {
        text.append(
            "bfd\n profile %s\n  detect-multiplier %d\n  transmit-interval %d\n  receive-interval %3$d\n"
                .formatted(each.name(), bfd.multiplier(), bfd.interval().toMillis()));
      }
    }
    return text.toString();
  }

  private static String password(Authentication authentication) {
    AuthKey key = authentication.chain().keys().getFirst().key();
    String secret = new String(key.secret().toArray(), ISO_8859_1);
    if (authentication.sendOnly()
        || !authentication.chain().equals(KeyChain.of(authentication.chain().name(), key))
        || key.algorithm().compareTo(AuthKey.Algorithm.HMAC_MD5) > 0
        || !secret.matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "an FRR node takes one cleartext or hmac-md5 key, of printable characters and with no lifetime");
    }
    return (key.algorithm() == AuthKey.Algorithm.CLEARTEXT ? "clear " : "md5 ") + secret;
  }

  private static String levels(Levels levels) {
    return levels == Levels.L2 ? "level-2-only" : "level-" + levels;
  }

  /** FRR takes whole seconds. */
  private static long seconds(Duration time) {
    return Math.ceilDiv(time.toMillis(), 1000);
  }
}
