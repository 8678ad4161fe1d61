package io.tyet.files.config;

import static io.tyet.files.form.Forms.MOST_32_BITS;
import static io.tyet.files.form.Forms.PREFIX;
import static io.tyet.files.form.Forms.number;
import static io.tyet.files.form.Forms.words;

import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.files.form.BuiltSection;
import io.tyet.files.form.Form;
import io.tyet.files.form.Forms;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.form.Section;
import io.tyet.files.form.Setting;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Settings;
import io.tyet.files.yaml.Value;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.ExtendedIpReach;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of a policy. */
final class PolicyRules {
  private static final Pattern LENGTHS = Pattern.compile("(\\d{1,3})(?: ?- ?(\\d{1,3}))?");

  /** What a rule or a default route sets. */
  static final Section<RouteAttributes> ATTRIBUTES =
      new Section<>("attributes", RouteAttributes.UNCHANGED);

  static final Form<Long> METRIC = number(0, ExtendedIpReach.MAX_PATH_METRIC);
  private static final Setting<Long> SET_METRIC =
      ATTRIBUTES.add("metric", METRIC, RouteAttributes::metric, "The metric to advertise.");
  private static final Setting<Boolean> SET_TYPE =
      ATTRIBUTES.add(
          "metric-type",
          words(Map.of("internal", false, "external", true)),
          RouteAttributes::externalMetric,
          "An external metric is not comparable with those of links, and needs narrow metrics.");
  private static final Setting<Long> SET_TAG =
      ATTRIBUTES.add(
          "tag",
          number(0, MOST_32_BITS),
          RouteAttributes::tag,
          "The tag to advertise. A tag of 0 removes the route's tags.");

  static final Form<Policy> POLICY =
      rule()
          .list()
          .as(
              Policy::new,
              policy -> policy.rules().stream().flatMap(PolicyRules::spellable).toList())
          .orShort(words(Map.of("all", Policy.ALL, "none", Policy.NONE)), policy -> policy)
          .orWord("none", Policy.NONE)
          .orWord("all", Policy.ALL)
          .described("`all`, `none`, or a list of rules, each with these settings")
          .named("policy");

  /** The policies toward level 2 and toward level 1. Null leaves one as it would be. */
  record Leak(@Nullable Policy up, @Nullable Policy down) {
    Policy up(Policy usual) {
      return up == null ? usual : up;
    }

    Policy down(Policy usual) {
      return down == null ? usual : down;
    }
  }

  private PolicyRules() {}

  static RouteAttributes attributes(Settings given) throws FileException {
    return new RouteAttributes(SET_METRIC.find(given), SET_TYPE.find(given), SET_TAG.find(given));
  }

  /** The words say what passes by default in each direction. */
  static Form<Leak> leak(String name, String usualUp, String usualDown) {
    var all = new Section<>(name, new Leak(null, null));
    var up =
        all.add(
                "up",
                POLICY,
                Leak::up,
                "What passes from level 1 to level 2. The first rule to match decides, and what none matches is rejected.")
            .byDefault(usualUp);
    var down =
        all.add("down", POLICY, Leak::down, "What passes from level 2 to level 1.")
            .byDefault(usualDown);
    return all.form(given -> new Leak(up.find(given), down.find(given)));
  }

  private static Form<PolicyRule> rule() {
    var all = new Section<>("rule", PolicyRule.builder().build());
    var match =
        all.add(
                "match",
                match(),
                rule -> rule.toBuilder().accept(true).set(RouteAttributes.UNCHANGED).build(),
                "What a route must have for the rule to decide.")
            .byDefault("any route");
    var action =
        all.add(
            "action",
            words(Map.of("accept", true, "reject", false)),
            PolicyRule::accept,
            "Whether the route passes.");
    var set =
        all.add(
            "set",
            ATTRIBUTES.form(PolicyRules::attributes),
            PolicyRule::set,
            "What to change in a route that passes.");
    return all.form(
        given -> match.in(given).toBuilder().accept(action.in(given)).set(set.in(given)).build());
  }

  private static Form<PolicyRule> match() {
    var all =
        new BuiltSection<PolicyRule, PolicyRule.Builder>("match", PolicyRule.builder().build());
    var prefixes =
        all.add(
                "prefix",
                PREFIX.some(),
                rule -> rule.prefixes().stream().map(PolicyRule.PrefixRange::prefix).toList(),
                "The route is one of these, or lies inside one.")
            .byDefault("any");
    all.add(
            "length",
            Form.of(
                "a length such as `32`, or a range such as `24-28`",
                Value::text,
                Forms::plain,
                JsonSchema.anyOf(
                    JsonSchema.of("type", "integer", "minimum", 0, "maximum", 128),
                    JsonSchema.matching(LENGTHS.pattern()))),
            rule ->
                rule.prefixes().isEmpty() || lengths(rule.prefixes().getFirst()).isEmpty()
                    ? null
                    : lengths(rule.prefixes().getFirst()),
            "The route's length. It needs `prefix`.")
        .byDefault("any");
    all.add(
            "tag",
            number(0, MOST_32_BITS).set(Comparator.naturalOrder()),
            PolicyRule::tags,
            PolicyRule.Builder::tags,
            "The route has one of these tags.")
        .byDefault("any");
    all.add(
            "source",
            RouteSources.ANY,
            PolicyRule::sources,
            PolicyRule.Builder::sources,
            "Where the route [comes from](routing.md).")
        .byDefault("any");
    return all.form(given ->
            all.fill(given, PolicyRule.builder().prefixes(ranges(given, prefixes.in(given))))
                .build())
        .constrained("dependentRequired", Map.of("length", List.of("prefix")));
  }

  private static List<PolicyRule.PrefixRange> ranges(Settings match, List<IpPrefix> prefixes)
      throws FileException {
    if (!match.has("length")) {
      return prefixes.stream().map(PolicyRule.PrefixRange::within).toList();
    }
    Matcher lengths = LENGTHS.matcher(match.required("length").text());
    if (!lengths.matches() || prefixes.isEmpty()) {
      throw match.required("length").error("give a prefix, and a length such as 32 or 24-28");
    }
    int shortest = Integer.parseInt(lengths.group(1));
    int longest = lengths.group(2) == null ? shortest : Integer.parseInt(lengths.group(2));
    return prefixes.stream()
        .map(prefix -> new PolicyRule.PrefixRange(prefix, shortest, longest))
        .toList();
  }

  /** Empty for a range that takes every length. */
  private static String lengths(PolicyRule.PrefixRange range) {
    return range.equals(PolicyRule.PrefixRange.within(range.prefix()))
        ? ""
        : range.shortest() + (range.shortest() == range.longest() ? "" : "-" + range.longest());
  }

  /** A rule in a file has one range of lengths, so a rule with several is written as several. */
  private static Stream<PolicyRule> spellable(PolicyRule rule) {
    List<PolicyRule.PrefixRange> ranges = rule.prefixes();
    return ranges.stream().map(PolicyRules::lengths).distinct().count() <= 1
        ? Stream.of(rule)
        : ranges.stream().map(range -> rule.toBuilder().prefixes(List.of(range)).build());
  }
}
