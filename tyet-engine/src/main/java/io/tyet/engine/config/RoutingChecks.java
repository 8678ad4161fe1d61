package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Refuses settings for summaries, leaking and redistribution that could have no effect, or loop.
 */
record RoutingChecks(Levels levels, MetricStyle style) {
  /** Checks the policies that stand at a path in the file. */
  void policies(List<String> path, RoutePolicies policies) {
    try {
      leak("up", policies.leakUp(), Policy.ALL_BUT_DEFAULT);
      leak("down", policies.leakDown(), Policy.NONE);
      summaries(policies.summaries());
      redistributions(policies.redistributions());
      if (policies.defaultRoute() != null) {
        defaultRoute(policies.defaultRoute());
      }
    } catch (InvalidSettingException e) {
      Checks.that(at(path, e.path().toArray(String[]::new)), false, e.reason());
    }
  }

  private void leak(String direction, Policy policy, Policy usual) {
    if (policy.equals(usual)) {
      return;
    }
    Checks.that(
        List.of("leak", direction), levels == Levels.BOTH, "only a router of level 1-2 leaks");
    for (int i = 0; i < policy.rules().size(); i++) {
      PolicyRule rule = policy.rules().get(i);
      List<String> path = List.of("leak", direction, Integer.toString(i));
      Checks.that(
          at(path, "match", "source"),
          rule.sources().stream().noneMatch(RouteSource::isForeign),
          "a leaked route's source is a system ID, 'internal' or 'external'");
      Checks.that(
          at(path, "match", "tag"), !rule.tags().contains(0L), "0 means no tag, and never matches");
      Checks.that(
          at(path, "match", "tag"),
          rule.tags().isEmpty() || style.hasWide() || !rule.canMatchIpv4(),
          "an IPv4 prefix can have a tag only with metric-style wide or both");
      // The copy would outrank the route that it came from, at another border router.
      Checks.that(
          at(path, "set", "metric-type"),
          !Objects.equals(rule.set().externalMetric(), false),
          "a leaked route keeps its metric type or becomes external; making it internal can cause a loop");
      rule(path, rule);
    }
  }

  private void summaries(List<Summary> summaries) {
    Set<List<Object>> seen = new HashSet<>();
    for (int i = 0; i < summaries.size(); i++) {
      Summary summary = summaries.get(i);
      List<String> path = List.of("summaries", Integer.toString(i));
      Checks.that(
          path,
          levels.has(summary.into()),
          "it goes into " + summary.into() + ", which this router does not run; see 'into'");
      Checks.that(
          path,
          seen.add(List.of(summary.prefix(), summary.into())),
          summary.prefix() + " is given twice");
      attributes(
          path,
          new RouteAttributes(null, null, summary.tag()),
          summary.prefix().family() == Family.IPV4);
    }
  }

  private void redistributions(List<Redistribution> redistributions) {
    for (int i = 0; i < redistributions.size(); i++) {
      List<String> path = List.of("redistribute", Integer.toString(i));
      level(path, redistributions.get(i).levels());
      List<PolicyRule> rules = redistributions.get(i).policy().rules();
      for (int j = 0; j < rules.size(); j++) {
        List<String> rulePath = at(path, "policy", Integer.toString(j));
        Checks.that(
            at(rulePath, "match", "tag"),
            rules.get(j).tags().isEmpty(),
            "the kernel's routes have no tags");
        Checks.that(
            at(rulePath, "match", "source"),
            redistributions.get(i).sources().containsAll(rules.get(j).sources()),
            "names a source that is not being redistributed");
        rule(rulePath, rules.get(j));
      }
    }
  }

  private void defaultRoute(DefaultRoute route) {
    level(List.of("default-route"), route.levels());
    attributes(List.of("default-route"), route.set(), route.families().contains(Family.IPV4));
  }

  void level(List<String> path, Levels wanted) {
    Checks.that(
        at(path, "level"),
        wanted.and(levels) != Levels.NONE,
        "the router runs level " + levels + " alone");
  }

  private void rule(List<String> path, PolicyRule rule) {
    attributes(at(path, "set"), rule.set(), rule.canMatchIpv4());
  }

  private void attributes(List<String> path, RouteAttributes set, boolean ipv4) {
    Checks.that(
        at(path, "metric-type"),
        !Objects.equals(set.externalMetric(), true) || (style.hasNarrow() && ipv4),
        "only IPv4 prefixes with metric-style narrow or both can have an external metric (RFC 7775 3)");
    Checks.that(
        at(path, "tag"),
        set.tag() == null || set.tag() == 0 || style.hasWide() || !ipv4,
        "an IPv4 prefix can have a tag only with metric-style wide or both");
  }

  private static List<String> at(List<String> path, String... more) {
    return Stream.concat(path.stream(), Stream.of(more)).toList();
  }
}
