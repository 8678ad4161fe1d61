package io.tyet.app.forwarding;

import static io.tyet.app.forwarding.Dice.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Draws one topology's leaking, summaries, redistribution and default route. */
record DrawnPolicies(
    Dice dice, Site site, String level, String style, boolean extreme, boolean real) {
  Map<String, Object> draw() {
    boolean border = level.equals("1-2");
    return map(
        "leak",
        border
            ? dice.maybe(
                0.5,
                map("up", dice.maybe(0.5, policy(true)), "down", dice.maybe(0.7, policy(true))))
            : null,
        "summaries",
        dice.maybe(0.35, summaries()),
        "redistribute",
        dice.maybe(
            0.8,
            List.of(
                map(
                    "source",
                    dice.chance(0.2) ? List.of("static", "connected") : "static",
                    "table",
                    dice.maybe(0.1, "main"),
                    "level",
                    someLevel(),
                    "policy",
                    policy(false)))),
        "default-route",
        dice.maybe(
            site.statics.stream().anyMatch(prefix -> prefix.length() == 0) ? 0.9 : 0.06,
            defaultRoute()));
  }

  private String someLevel() {
    return level.equals("1-2") ? dice.maybe(0.4, dice.oneOf("1", "2")) : null;
  }

  private List<Object> summaries() {
    List<Object> summaries = new ArrayList<>();
    if (!level.equals("1")) {
      for (String prefix :
          dice.some(
              List.of(
                  "10." + site.area + ".0.0/16",
                  "fd00:" + site.area + "::/32",
                  "198.18." + site.number + ".0/24"),
              2)) {
        summaries.add(map("prefix", prefix, "metric", dice.maybe(0.3, metric()), "tag", tag()));
      }
    }
    if (!level.equals("2") && dice.chance(0.4)) {
      summaries.add(
          map(
              "prefix",
              dice.oneOf("10.0.0.0/8", "fd00::/16", "198.18.0.0/15", "198.19.0.0/24"),
              "into",
              1,
              "metric",
              dice.maybe(0.3, metric())));
    }
    return summaries;
  }

  private Map<String, Object> defaultRoute() {
    boolean always =
        dice.chance(site.statics.stream().anyMatch(prefix -> prefix.length() == 0) ? 0.2 : 0.8);
    String family = dice.maybe(0.3, dice.oneOf("ipv4", "ipv6"));
    return map(
        "when",
        always ? "always" : "present",
        "table",
        always ? null : dice.maybe(0.2, "main"),
        "level",
        someLevel(),
        "family",
        family,
        "metric",
        dice.maybe(0.5, metric()),
        "tag",
        tag(),
        "metric-type",
        family == null || family.equals("ipv4") ? metricType() : null);
  }

  private Object policy(boolean leaks) {
    Map<String, Object> accept =
        map(
            "set",
            map("metric", dice.maybe(0.6, metric()), "metric-type", metricType(), "tag", tag()));
    Map<String, Object> match =
        !leaks || dice.chance(0.5)
            ? map("prefix", "198.18.0.0/15", "length", "24-32")
            : style.equals("narrow") || dice.chance(0.5)
                ? map("source", "external")
                : map("tag", 7);
    return dice.oneOf(
        "all",
        "all",
        leaks ? "none" : "all",
        List.of(accept),
        List.of(accept),
        List.of(map("match", match, "action", "reject"), accept));
  }

  private long metric() {
    return extreme && dice.chance(0.5)

        // FRR drops a route whose whole cost passes the maximum, which RFC 5305 3 says to clamp.
        ? dice.oneOf(
            real ? 0xFD000000L : 0xFE000000L,
            real ? 0xFD000000L : 0xFE000000L - 5,
            16_777_215L,
            64L)
        : dice.between(0, 40);
  }

  private String metricType() {
    return style.equals("wide") ? null : dice.maybe(0.3, "external");
  }

  private Integer tag() {
    return style.equals("narrow") ? null : dice.maybe(0.2, 7);
  }
}
