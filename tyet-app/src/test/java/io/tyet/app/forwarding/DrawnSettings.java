package io.tyet.app.forwarding;

import static io.tyet.app.forwarding.Dice.map;
import static io.tyet.app.forwarding.Dice.put;

import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Draws routers' settings. What routers must agree on is drawn once for the network. In half of all
 * networks a router then departs from that now and then, at one end of a link or as a whole.
 */
final class DrawnSettings {
  private static final int MAX_LINK = 16_777_215;

  private final Dice dice;
  private final boolean real;
  private final double oddness;
  private final String level;
  private final List<String> styles;
  private final boolean autoconf;
  private final boolean ipv6Apart;
  private final boolean moreTopologies;
  private final boolean instances;
  private final boolean itids;
  private final boolean extreme;
  private final boolean tos;
  private final boolean policies;
  private final String algorithm;
  private final String glue;
  private final boolean resilient;
  private final boolean segments;

  DrawnSettings(Dice dice, boolean real) {
    this.dice = dice;
    this.real = real;
    oddness = dice.oneOf(0.0, 0.0, 0.04, 0.12);
    autoconf = !real && dice.chance(0.04);
    level = autoconf ? "1" : dice.oneOf("1", "2", "1-2", null, null, null, null);
    styles =
        dice.oneOf(
            List.of("wide"),
            List.of("wide"),
            List.of("wide"),
            List.of("narrow"),
            List.of("both"),
            List.of("both", "wide"),
            List.of("both", "narrow"));
    boolean wide = !styles.contains("narrow");
    ipv6Apart = wide && dice.chance(0.5);
    moreTopologies = wide && dice.chance(0.25);
    instances = dice.chance(0.15);
    itids = dice.chance(0.6);
    extreme = dice.chance(0.4);
    tos = dice.chance(0.2);
    policies = dice.chance(0.6);
    algorithm =
        dice.chance(0.75)
            ? null
            : real ? "hmac-md5" : dice.oneOf("cleartext", "hmac-md5", "hmac-sha-256");
    glue = dice.oneOf("order", "key", "header");
    resilient = dice.chance(0.4);
    segments = !real && dice.chance(0.3);
  }

  boolean isFlat() {
    return level != null;
  }

  /** Whether to depart from what the network agrees on, with a weight of 1 for the usual rate. */
  boolean isOdd(double weight) {
    return dice.chance(oddness * weight);
  }

  void draw(Site site) {
    site.drains.clear();
    if (autoconf && !isOdd(1)) {
      site.configure(
          map(
              "autoconf",
              map(
                  "interfaces",
                  List.of("lo", "eth*"),
                  "startup-time",
                  "2s",
                  "password",
                  algorithm == null ? null : "secret"),
              "maximum-paths",
              dice.maybe(0.2, 1)));
      return;
    }
    String own = level != null && !isOdd(0.5) ? level : dice.oneOf("1", "2", "1-2", "1-2", "1-2");
    String wanted = isOdd(0.4) ? dice.oneOf("wide", "narrow", "both") : dice.any(styles);
    List<Object> topologies = topologies(site, own, wanted);
    // FRR has topologies only with wide metrics alone.
    String style = site.frr && !topologies.isEmpty() ? "wide" : wanted;
    Map<String, Object> router =
        map(
            "hostname",
            site.name,
            "net",
            "49.000%d.0000.0000.%04x.00".formatted(site.area, site.number),
            "level",
            own,
            "metric-style",
            style,
            "topologies",
            topologies.isEmpty() ? null : topologies);
    if (algorithm != null) {
      put(
          router,
          "key-chains",
          map(
              "k",
              List.of(key(site.frr)),
              "b",
              site.frr ? null : map("id", 1, "algorithm", "hmac-sha-1", "key", "secret")),
          "authentication",
          authentication(own, site.frr));
    }
    Map<String, Object> interfaces = map("lo", map("passive", true));
    site.ends.forEach(end -> interfaces.put(end.name, link(end, own, style, topologies)));
    put(
        router,
        "overload",
        dice.maybe(
            0.07,
            site.frr || dice.chance(0.5)
                ? (Object) true
                : map("always", true, "method", "high-metric")));
    if (!site.frr) {
      addTyets(site, router, interfaces, own, style);
    } else if (style.equals("narrow")) {
      // With narrow metrics FRR announces IPv6 and calculates no route for it, which nobody can
      // see.
      interfaces.replaceAll((_, each) -> with((Map<?, ?>) each, "family", "ipv4"));
    }
    site.configure(put(router, "interfaces", interfaces));
  }

  private void addTyets(
      Site site,
      Map<String, Object> router,
      Map<String, Object> interfaces,
      String own,
      String style) {
    boolean wide = !style.equals("narrow");
    put(
        router,
        "maximum-paths",
        dice.maybe(0.2, dice.between(1, 2)),
        "lsp-mtu",
        dice.maybe(0.2, isOdd(2) ? 1600 : 512),
        "purge-origin",
        dice.maybe(0.1, false),
        "lsp-lifetime",
        dice.maybe(0.1, "4m"),
        "lsp-refresh",
        real ? null : dice.maybe(0.1, "17s"),
        "pulses",
        dice.maybe(0.1, true),
        "spf-delay",
        dice.maybe(
            0.1,
            map(
                "initial",
                "50ms",
                "short",
                "200ms",
                "long",
                "1s",
                "time-to-learn",
                "500ms",
                "hold-down",
                "2s")),
        "flooding",
        dice.maybe(
            0.1,
            map(
                "advertised",
                map("burst", 2, "interval", "20ms", "window", 2),
                "assumed",
                map("burst", 2, "interval", "20ms", "window", 2))),
        "extended-sequence",
        real ? null : isOdd(0.2) ? "verify" : dice.maybe(0.2, "send"),
        "inter-domain-info",
        own.equals("1") ? null : dice.maybe(0.1, map("as", 64500, "local", "ab")),
        "database-limit",
        !real && isOdd(0.2)
            ? map("lsps", dice.between(2, 8), "octets", dice.between(300, 3000))
            : null,
        "kernel",
        dice.maybe(
            0.4,
            map(
                "protocol",
                dice.maybe(0.3, 201),
                "metric",
                dice.maybe(0.3, 1100),
                "source",
                dice.maybe(0.5, "auto"),
                "beside-zebra",
                dice.maybe(0.5, true))),
        "te",
        wide ? dice.maybe(0.2, map()) : null,
        "large-tlvs",
        dice.maybe(
            0.3,
            dice.chance(0.5)
                ? map("multi-part", List.of(22, 135, 236))
                : map("big-tlv", map("glue", glue, "wait-for-all", dice.chance(0.5)))));
    if (resilient) {
      boolean reroutes = dice.chance(0.7);
      put(
          router,
          "fast-reroute",
          reroutes ? "lfa" : null,
          "microloop-delay",
          reroutes ? dice.maybe(0.5, "500ms") : null,
          "graceful-restart",
          dice.oneOf(null, true, map("time", "20s"), map("enabled", false, "helper", false)));
    }
    if (!real && !router.containsKey("overload") && dice.chance(0.05)) {
      router.put("overload", map("on-startup", "5s"));
    }
    interfaces.put(
        "lo",
        map(
            "passive",
            true,
            "metric",
            dice.maybe(0.3, extreme ? dice.oneOf(0, MAX_LINK) : 0),
            "tag",
            wide ? dice.maybe(0.2, 7) : null,
            "level",
            own.equals("1-2") ? dice.maybe(0.1, dice.oneOf("1", "2")) : null));
    if (dice.chance(0.02)) {
      router.remove("topologies");
      interfaces
          .values()
          .forEach(each ->
              ((Map<?, ?>) each).keySet().removeAll(Set.of("topologies", "topology-metrics")));
      put(router, "listen-only", true, "topologies", ipv6Apart && wide ? "ipv6-unicast" : null);
      return;
    }
    put(router, "table", real ? null : dice.maybe(0.1, 100));
    put(
        router,
        "attached-bit",
        dice.maybe(
            own.equals("2") ? 0 : 0.08,
            map(
                "send",
                own.equals("1-2") ? dice.oneOf("auto", "always", "never") : null,
                "accept",
                dice.chance(0.6))),
        "advertise",
        dice.maybe(0.08, "passive-only"),
        "reference-bandwidth",
        dice.maybe(0.1, "40Gbps"),
        "vrf",
        real || instances || router.containsKey("table") ? null : dice.maybe(0.05, "red"));
    if (policies) {
      router.putAll(new DrawnPolicies(dice, site, own, style, extreme, real).draw());
    }
    if (segments
        && style.equals("wide")
        && !router.containsKey("table")
        && router.get("vrf") == null
        && dice.chance(0.85)) {
      router.put("segment-routing", segmentRouting(site));
      router.computeIfPresent("fast-reroute", (_, _) -> "ti-lfa");
    }
    if (dice.chance(0.15)) {
      String end =
          site.ends.stream()
              .map(each -> each.name)
              .filter(name ->
                  !own.equals("1") && !((Map<?, ?>) interfaces.get(name)).containsKey("passive"))
              .findFirst()
              .orElse(null);
      router.put(
          "osi",
          map(
              "forward",
              true,
              "prefixes",
              end == null
                  ? null
                  : dice.maybe(
                      0.3,
                      List.of(
                          map(
                              "prefix",
                              "39.08",
                              "interface",
                              end,
                              "mac",
                              "02:00:00:00:00:99",
                              "metric",
                              5,
                              "external-metric",
                              dice.chance(0.5))))));
    }
    if (instances && dice.chance(0.85)) {
      router.put("instances", List.of(instance(site, own)));
    }
    for (Site.End end : site.ends) {
      if (dice.chance(0.04)) {
        site.drains.put(
            end.name, new ReverseMetric(ReverseMetric.LAST_RESORT, false, dice.chance(0.5), null));
      }
    }
  }

  private Map<String, Object> segmentRouting(Site site) {
    List<Object> prefixes = new ArrayList<>();
    for (LinkAddress each : site.loopbacks) {
      for (int algorithm : List.of(0, 128)) {
        prefixes.add(
            map(
                "prefix",
                each.subnet().toString(),
                "index",
                (isOdd(1) ? 0 : 20 * site.number) + prefixes.size(),
                "algorithm",
                algorithm,
                "last-hop",
                dice.oneOf("pop", "pop", "keep", "explicit-null"),
                "anycast",
                dice.maybe(0.1, true)));
      }
    }
    boolean labels = dice.chance(0.8);
    int first = 16_000 + 1000 * dice.between(0, 3);
    return map(
        "mpls",
        labels
            ? map(
                "global-block",
                first + "-" + (first + (isOdd(2) ? 20 * site.number + 19 : 999)),
                "local-block",
                dice.maybe(0.2, "100-107"),
                "prefixes",
                prefixes)
            : null,
        "srv6",
        labels && dice.chance(0.5)
            ? null
            : map(
                "locators",
                List.of(
                    map(
                        "prefix",
                        "fc00:0:%x::/48".formatted(site.number),
                        "compressed",
                        dice.chance(0.5)),
                    map(
                        "prefix",
                        "fc00:1:%x::/48".formatted(site.number),
                        "algorithm",
                        128,
                        "anycast",
                        dice.maybe(0.1, true)))),
        "algorithms",
        List.of(
            map(
                "id",
                128,
                "metric",
                dice.oneOf(null, "igp", "igp", "te"),
                "priority",
                dice.maybe(0.3, 200),
                "exclude-groups",
                dice.maybe(0.2, 1),
                "include-any",
                dice.maybe(0.03, 2),
                "include-all",
                dice.maybe(0.03, 3),
                "exclude-srlgs",
                dice.maybe(0.2, 7))),
        "max-depth",
        dice.maybe(0.2, 2));
  }

  private List<Object> topologies(Site site, String own, String style) {
    List<Object> topologies = new ArrayList<>();
    if (!style.equals("narrow") && ipv6Apart != isOdd(0.4)) {
      topologies.add(
          site.frr
              ? "ipv6-unicast"
              : map("id", "ipv6-unicast", "overload", dice.maybe(0.04, true)));
    }
    if (!style.equals("narrow") && moreTopologies && !site.frr && dice.chance(0.85)) {
      Map<String, Object> topology =
          map(
              "id",
              77,
              "table",
              177,
              "overload",
              dice.maybe(0.05, true),
              "family",
              isOdd(1) ? dice.oneOf("ipv4", "ipv6") : null);
      if (policies && !topology.containsKey("family")) {
        topology.putAll(new DrawnPolicies(dice, site, own, "wide", extreme, real).draw());
      }
      topologies.add(topology);
      topologies.add(map("id", "ipv4-multicast", "table", 103));
      if (dice.chance(0.05)) {
        topologies.add(map("id", "ipv4-unicast", "overload", true));
      }
    }
    return topologies;
  }

  private Map<String, Object> link(
      Site.End end, String own, String style, List<Object> topologies) {
    boolean lan = end.wire.lan != isOdd(0.1);
    // FRR refuses a metric that its style cannot carry, and uses links at the maximum.
    int metric = !end.site.frr || style.equals("wide") ? metric() : dice.oneOf(1, 2, 10, 63);
    Map<String, Object> link =
        map(
            "type",
            lan ? "broadcast" : "point-to-point",
            "metric",
            metric,
            "priority",
            dice.maybe(0.4, dice.between(0, 127)),
            "hello-interval",
            real ? "1s" : dice.maybe(0.1, "1s"),
            "hello-multiplier",
            real ? (Object) 10 : dice.maybe(0.1, 4),
            "csnp-interval",
            dice.maybe(real ? 1 : 0.1, "2s"),
            "passive",
            isOdd(0.2) ? true : null,
            "level",
            own.equals("1-2") ? dice.maybe(0.1, dice.oneOf("1", "2")) : null,
            "family",
            dice.chance(ipv6Apart ? 0.1 : oddness / 2) ? dice.oneOf("ipv4", "ipv6") : null,
            "authentication",
            algorithm != null && !isOdd(0.1) ? "k" : null);
    if (resilient && !link.containsKey("passive") && dice.chance(0.7)) {
      boolean signs = !end.site.frr && algorithm != null && isOdd(2);
      link.put(
          "bfd",
          map(
              "interval",
              real ? "1s" : dice.oneOf("300ms", "1s"),
              "multiplier",
              real ? 10 : dice.between(2, 4),
              "authentication",
              signs ? "b" : null,
              "meticulous",
              signs ? dice.chance(0.5) : null));
    }
    if (end.site.frr) {
      return link;
    }
    boolean wide = !style.equals("narrow");
    put(
        link,
        "hello-padding",
        dice.oneOf("never", "adaptive", "never", null),
        "retransmit-interval",
        dice.maybe(0.1, "1s"),
        "accept-reverse-metric",
        dice.maybe(0.5, true),
        "tos-metrics",
        tos
            ? dice.maybe(
                0.8,
                map(
                    "delay",
                    dice.between(1, 63),
                    "error",
                    dice.maybe(0.5, dice.between(1, 63)),
                    "expense",
                    dice.maybe(0.2, 1)))
            : null,
        "tag",
        wide ? dice.maybe(0.1, 9) : null,
        "extended-sequence",
        real ? null : dice.maybe(0.05, map("level-1", "send", "level-2", "send")),
        "reverse-metric",
        dice.maybe(
            0.06,
            map(
                "metric",
                Math.min(metric(), MAX_LINK - 1),
                "te-metric",
                5,
                "whole-lan",
                lan && dice.chance(0.3),
                "unreachable",
                dice.chance(0.3))));
    put(
        link,
        "advertise",
        dice.maybe(0.06, dice.chance(0.3)),
        "description",
        dice.maybe(0.05, "a link"),
        "mesh-group",
        lan || link.containsKey("passive") ? null : dice.maybe(0.05, dice.oneOf(1, 2, "blocked")));
    if (dice.chance(0.05)) {
      link.remove("metric");
    } else if (own.equals("1-2") && !link.containsKey("level") && dice.chance(0.1)) {
      put(
          link,
          "metric",
          map("level-1", metric(), "level-2", metric()),
          "priority",
          map("level-1", dice.between(0, 127), "level-2", dice.between(0, 127)));
    }
    if (wide && !link.containsKey("passive")) {
      put(
          link,
          "te",
          dice.maybe(
              0.15,
              map(
                  "te-metric",
                  5,
                  "sub-tlvs",
                  List.of(
                      map("type", 200, "value", "ab".repeat(150)),
                      map("type", 201, "value", "cd".repeat(150))))));
    }
    List<Object> ids =
        topologies.stream()
            .<Object>map(each -> ((Map<?, ?>) each).get("id"))
            .collect(Collectors.toCollection(ArrayList::new));
    if (!ids.isEmpty() && !link.containsKey("family")) {
      ids.add("standard");
      List<Object> joined = dice.chance(0.15) ? dice.some(ids, dice.between(1, ids.size())) : ids;
      put(
          link,
          "topologies",
          joined.equals(ids) ? null : joined,
          "topology-metrics",
          dice.maybe(0.3, map(dice.any(joined).toString(), metric())));
    }
    return link;
  }

  private int metric() {
    return extreme && dice.chance(0.3)
        ? dice.oneOf(63, 64, 1000, MAX_LINK - 1, MAX_LINK)
        : dice.oneOf(1, 1, 2, 3, 10, 10, 40);
  }

  private Map<String, Object> instance(Site site, String own) {
    Map<String, Object> interfaces = map("lo", map("passive", true));
    for (Site.End end : site.ends) {
      put(
          interfaces,
          end.name,
          dice.maybe(
              0.9,
              map(
                  "type",
                  end.wire.lan ? "broadcast" : "point-to-point",
                  "metric",
                  metric(),
                  "hello-padding",
                  "never",
                  "hello-interval",
                  real ? "1s" : null,
                  "itids",
                  itids ? dice.maybe(0.15, List.of(dice.between(1, 2))) : null)));
    }
    return map(
        "iid",
        9,
        "level",
        own,
        "table",
        itids ? null : 109,
        "interfaces",
        interfaces,
        "itids",
        itids
            ? List.of(
                map("itid", 1, "table", 111),
                map("itid", 2, "table", 112, "authentication", algorithm == null ? null : "k"))
            : null);
  }

  private Map<String, Object> key(boolean frr) {
    Map<String, Object> key =
        map("id", 1, "algorithm", algorithm, "key", isOdd(0.2) ? "wrong" : "secret");
    return frr
        ? key
        : put(
            key,
            "send",
            dice.maybe(0.1, map("from", "2020-01-01T00:00:00Z")),
            "accept",
            dice.maybe(0.1, map("until", "2099-01-01T00:00:00Z")));
  }

  private Object authentication(String own, boolean frr) {
    Object keys =
        frr
            ? "k"
            : map(
                "chain",
                "k",
                "send-only",
                dice.maybe(0.1, true),
                "check-snps",
                dice.maybe(0.1, false));
    return own.equals("1-2") && dice.chance(0.3) ? map("level-1", keys, "level-2", keys) : keys;
  }

  private static Map<Object, Object> with(Map<?, ?> settings, String name, Object value) {
    Map<Object, Object> changed = new LinkedHashMap<>(settings);
    changed.put(name, value);
    return changed;
  }
}
