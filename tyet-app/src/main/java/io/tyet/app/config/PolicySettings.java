package io.tyet.app.config;

import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Names;
import io.tyet.app.yaml.Settings;
import io.tyet.app.yaml.Value;
import io.tyet.engine.config.DefaultRoute;
import io.tyet.engine.config.Policy;
import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.config.Redistribution;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads policies, and the settings that use them: leaking, summaries and redistribution. */
final class PolicySettings {
  static final List<String> SETTINGS =
      List.of("leak", "summaries", "redistribute", "default-route");

  /** As in iproute2, where a route added by hand is "boot" unless it is called "static". */
  private static final Map<String, List<Integer>> PROTOCOLS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("kernel", List.of(2)),
              Map.entry("boot", List.of(3)),
              Map.entry("static", List.of(3, 4, 196)),
              Map.entry("ra", List.of(9)),
              Map.entry("zebra", List.of(11)),
              Map.entry("bird", List.of(12)),
              Map.entry("dhcp", List.of(16)),
              Map.entry("keepalived", List.of(18)),
              Map.entry("babel", List.of(42)),
              Map.entry("bgp", List.of(186)),
              Map.entry("ospf", List.of(188)),
              Map.entry("rip", List.of(189)),
              Map.entry("eigrp", List.of(192))));

  private static final Pattern LENGTHS = Pattern.compile("(\\d{1,3})(?: ?- ?(\\d{1,3}))?");

  private PolicySettings() {}

  /** What is not set stays as in {@code usual}. */
  static RoutePolicies read(Settings settings, RoutePolicies usual) throws FileException {
    Settings leak = settings.find("leak", value -> new Settings(value, "up", "down"));

    return new RoutePolicies(
        leak == null ? usual.leakUp() : leak.get("up", PolicySettings::policy, usual.leakUp()),
        leak == null
            ? usual.leakDown()
            : leak.get("down", PolicySettings::policy, usual.leakDown()),
        settings.get("summaries", value -> value.list(PolicySettings::summary), usual.summaries()),
        settings.get(
            "redistribute",
            value -> value.list(PolicySettings::redistribution),
            usual.redistributions()),
        settings.has("default-route")
            ? settings.find("default-route", PolicySettings::defaultRoute)
            : usual.defaultRoute());
  }

  /** {@code all}, {@code none}, or rules. */
  static Policy policy(Value value) throws FileException {
    return value.isScalar()
        ? value.oneOf(Map.of("all", Policy.ALL, "none", Policy.NONE))
        : new Policy(value.list(PolicySettings::rule));
  }

  private static PolicyRule rule(Value value) throws FileException {
    Settings rule = new Settings(value, "match", "action", "set");
    boolean accept =
        rule.get("action", action -> action.oneOf(Map.of("accept", true, "reject", false)), true);
    RouteAttributes set =
        rule.get(
            "set",
            each -> attributes(each, new Settings(each, "metric", "metric-type", "tag")),
            RouteAttributes.UNCHANGED);
    if (!rule.has("match")) {
      return value.check(() -> new PolicyRule(List.of(), Set.of(), Set.of(), accept, set));
    }
    Settings match = new Settings(rule.required("match"), "prefix", "length", "tag", "source");
    List<PolicyRule.PrefixRange> ranges = ranges(rule.required("match"), match);
    Set<Long> tags =
        Set.copyOf(match.get("tag", each -> each.someOf(Value::number), List.<Long>of()));
    Set<RouteSource> sources = match.get("source", PolicySettings::sources, Set.of());
    return value.check(() -> new PolicyRule(ranges, tags, sources, accept, set));
  }

  private static List<PolicyRule.PrefixRange> ranges(Value value, Settings match)
      throws FileException {
    List<IpPrefix> prefixes =
        match.get("prefix", each -> each.someOf(prefix -> prefix.as(IpPrefix::parse)), List.of());
    if (!match.has("length")) {
      return prefixes.stream().map(PolicyRule.PrefixRange::within).toList();
    }
    Matcher lengths = LENGTHS.matcher(match.required("length").text());
    if (!lengths.matches() || prefixes.isEmpty()) {
      throw match.required("length").error("give a prefix, and a length such as 32 or 24-28");
    }
    int shortest = Integer.parseInt(lengths.group(1));
    int longest = lengths.group(2) == null ? shortest : Integer.parseInt(lengths.group(2));
    return value.check(() ->
        prefixes.stream()
            .map(prefix -> new PolicyRule.PrefixRange(prefix, shortest, longest))
            .toList());
  }

  private static Set<RouteSource> sources(Value value) throws FileException {
    return value.someOf(PolicySettings::source).stream()
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  private static List<RouteSource> source(Value value) throws FileException {
    String text = value.text().toLowerCase(Locale.ROOT);
    if (text.matches("\\d{1,3}")) {
      return List.of(value.check(() -> new RouteSource.Protocol(Integer.parseInt(text))));
    }
    if (text.matches("[\\p{XDigit}.]{12,}")) {
      return List.of(new RouteSource.Advertiser(value.as(SystemId::parse)));
    }
    Map<String, List<RouteSource>> names = new TreeMap<>();
    PROTOCOLS.forEach((name, numbers) ->
        names.put(name, numbers.stream().<RouteSource>map(RouteSource.Protocol::new).toList()));
    EnumSet.allOf(RouteSource.Kind.class).forEach(kind -> names.put(Names.of(kind), List.of(kind)));
    return value.oneOf(names);
  }

  private static RouteAttributes attributes(Value value, Settings settings) throws FileException {
    Long metric = settings.find("metric", Value::number);
    Boolean external =
        settings.find(
            "metric-type", type -> type.oneOf(Map.of("internal", false, "external", true)));
    Long tag = settings.find("tag", Value::number);
    return value.check(() -> new RouteAttributes(metric, external, tag));
  }

  private static Summary summary(Value value) throws FileException {
    if (value.isScalar()) {
      IpPrefix prefix = value.as(IpPrefix::parse);
      return value.check(() -> new Summary(prefix, Level.L2, null, 0));
    }
    Settings settings = new Settings(value, "prefix", "into", "metric", "tag");
    IpPrefix prefix = settings.required("prefix").as(IpPrefix::parse);
    Level into =
        settings.get("into", level -> level.oneOf(Map.of("1", Level.L1, "2", Level.L2)), Level.L2);
    RouteAttributes set = attributes(value, settings);
    return value.check(
        () -> new Summary(prefix, into, set.metric(), Objects.requireNonNullElse(set.tag(), 0L)));
  }

  private static Redistribution redistribution(Value value) throws FileException {
    if (value.isScalar()) {
      Set<RouteSource> sources = sources(value);
      return value.check(
          () -> new Redistribution(sources, RouterConfig.MAIN_TABLE, Levels.BOTH, Policy.ALL));
    }
    Settings settings = new Settings(value, "source", "table", "level", "policy");
    Set<RouteSource> sources = sources(settings.required("source"));
    if (settings.has("table") && sources.equals(Set.of(RouteSource.Kind.CONNECTED))) {
      throw settings
          .required("table")
          .error("connected subnets come from interfaces, and not from a table");
    }
    long table = settings.get("table", ConfigFile::table, RouterConfig.MAIN_TABLE);
    Levels levels = settings.get("level", ConfigFile::levels, Levels.BOTH);
    Policy policy = settings.get("policy", PolicySettings::policy, Policy.ALL);
    return value.check(() -> new Redistribution(sources, table, levels, policy));
  }

  private static DefaultRoute defaultRoute(Value value) throws FileException {
    Value.Reader<Boolean> when = word -> word.oneOf(Map.of("always", true, "present", false));
    if (value.isScalar()) {
      return new DefaultRoute(
          when.read(value),
          RouterConfig.MAIN_TABLE,
          Levels.BOTH,
          Set.of(Family.values()),
          RouteAttributes.UNCHANGED);
    }
    Settings settings =
        new Settings(value, "when", "table", "level", "family", "metric", "metric-type", "tag");
    boolean always = when.read(settings.required("when"));
    if (always && settings.has("table")) {
      throw settings.required("table").error("a table is looked at only with 'when: present'");
    }
    long table = settings.get("table", ConfigFile::table, RouterConfig.MAIN_TABLE);
    Levels levels = settings.get("level", ConfigFile::levels, Levels.BOTH);
    List<Family> families =
        settings.get(
            "family",
            each -> each.list(family -> family.oneOf(Family.class)),
            List.of(Family.values()));
    RouteAttributes set = attributes(value, settings);
    return value.check(() -> new DefaultRoute(always, table, levels, Set.copyOf(families), set));
  }
}
