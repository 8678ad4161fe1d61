package io.tyet.app.frr;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.PolicyRule;
import io.tyet.engine.model.LinkAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns route-maps and their prefix-lists into policies, where that can be done exactly. */
final class RouteMaps {
  private static final String PREFIX_LIST =
      "(?:ip|ipv6) prefix-list \\S+(?: seq (\\d{1,10}))? (permit|deny) (\\S+)(?: ge (\\d{1,3}))?(?: le (\\d{1,3}))?(?: ge (\\d{1,3}))?";

  private final List<Line> file;
  private final Set<Line> used = new HashSet<>();

  RouteMaps(List<Line> file) {
    this.file = file;
  }

  List<Line> unused() {
    return file.stream()
        .filter(line ->
            line.match("route-map .*|(ip|ipv6) prefix-list .*") != null && !used.contains(line))
        .toList();
  }

  /**
   * The rules for one family, which accept all of it if there is no route-map. Null if there are
   * none that say the same.
   */
  @Nullable List<Map<String, Object>> policy(@Nullable String name, Family family, int metric) {
    Map<String, Object> everything = Map.of("prefix", IpPrefix.defaultRoute(family).toString());
    if (name == null) {
      return List.of(rule(everything, true, metric));
    }
    List<Line> entries =
        file.stream()
            .filter(line ->
                line.match("route-map " + Pattern.quote(name) + " (permit|deny) \\d{1,9}") != null)
            .sorted(Comparator.comparingInt(line -> Integer.parseInt(line.words().getLast())))
            .toList();
    long mentions =
        file.stream()
            .filter(line -> line.is("route-map " + name) || line.is("no route-map " + name))
            .count();
    if (mentions != entries.stream().map(line -> line.words().getLast()).distinct().count()) {
      return null;
    }
    List<Map<String, Object>> rules = new ArrayList<>();
    Set<Line> read = new HashSet<>(entries);
    String word = family == Family.IPV4 ? "ip" : "ipv6";
    for (Line entry : entries) {
      boolean permit = permits(entry);
      List<String> lists = lastWords(entry, "match " + word + " address prefix-list \\S+");
      List<String> metrics = lastWords(entry, "set metric \\d{1,9}");
      if (lists.size() > 1
          || lists.size() + metrics.size() + lastWords(entry, "description .*").size()
              != entry.children().size()) {
        return null;
      }
      int set = metrics.isEmpty() ? metric : Integer.parseInt(metrics.getLast());
      List<Line> prefixes = lists.isEmpty() ? List.of() : prefixList(word, lists.getFirst());
      read.addAll(prefixes);
      if (lists.isEmpty()) {
        rules.add(rule(everything, permit, set));
      } else if (prefixes.isEmpty()) {
        return null;
      }
      boolean laterEntryPermits =
          entries.stream().skip(entries.indexOf(entry) + 1L).anyMatch(RouteMaps::permits);
      for (Line line : laterEntryPermits ? withoutFinalDenials(prefixes) : prefixes) {
        Matcher parts = requireNonNull(line.match(PREFIX_LIST));
        boolean matches = parts.group(2).equals("permit");
        // A list's refusal passes the route to the next entry, which a rule cannot do. It is the
        // same as a rejection only if no later entry could permit the route.
        if (!matches && laterEntryPermits) {
          return null;
        }
        rules.add(
            rule(
                parts.group(3).equals("any") ? everything : requireNonNull(range(parts, family)),
                matches && permit,
                set));
      }
    }
    used.addAll(read);
    return entries.isEmpty() ? null : rules;
  }

  /**
   * In the order of their numbers, which FRR gives in fives where they are missing. Empty if any
   * line is not understood.
   */
  private List<Line> prefixList(String family, String name) {
    NavigableMap<Long, Line> entries = new TreeMap<>();
    String list = family + " prefix-list " + name;
    for (Line line : file) {
      Matcher parts = line.match(PREFIX_LIST);
      if ((line.is(list) || line.is("no " + list)) && !line.is(list + " description")) {
        if (parts == null
            || (!parts.group(3).equals("any")
                && range(parts, family.equals("ip") ? Family.IPV4 : Family.IPV6) == null)) {
          return List.of();
        }
        entries.put(
            parts.group(1) != null
                ? Long.parseLong(parts.group(1))
                : entries.isEmpty() ? 5 : entries.lastKey() / 5 * 5 + 5,
            line);
      }
    }
    return List.copyOf(entries.values());
  }

  private static boolean permits(Line entry) {
    return entry.words().get(2).equals("permit");
  }

  /** A list refuses what it does not match, so the denials after its last permit add nothing. */
  private static List<Line> withoutFinalDenials(List<Line> list) {
    return list.reversed().stream()
        .dropWhile(line -> requireNonNull(line.match(PREFIX_LIST)).group(2).equals("deny"))
        .toList()
        .reversed();
  }

  private static List<String> lastWords(Line entry, String form) {
    return entry.children().stream()
        .filter(line -> line.match(form) != null)
        .map(line -> line.words().getLast())
        .toList();
  }

  /**
   * With neither bound a prefix-list matches the prefix alone, where a rule would match all inside
   * it.
   */
  private static @Nullable Map<String, Object> range(Matcher parts, Family family) {
    try {
      IpPrefix prefix = LinkAddress.parse(parts.group(3)).subnet();
      String from = parts.group(4) != null ? parts.group(4) : parts.group(6);
      var range =
          new PolicyRule.PrefixRange(
              prefix,
              from == null ? prefix.length() : Integer.parseInt(from),
              parts.group(5) != null
                  ? Integer.parseInt(parts.group(5))
                  : from != null ? family.bits() : prefix.length());
      return prefix.family() != family
          ? null
          : new TreeMap<String, Object>(
                  Map.of(
                      "prefix",
                      prefix.toString(),
                      "length",
                      range.shortest() + "-" + range.longest()))
              .reversed();
    } catch (IllegalArgumentException notARange) {
      return null;
    }
  }

  private static Map<String, Object> rule(Map<String, Object> match, boolean accept, int metric) {
    Map<String, Object> rule = new LinkedHashMap<>(Map.of("match", match));
    if (!accept) {
      rule.put("action", "reject");
    } else if (metric != 0) {
      rule.put("set", Map.of("metric", metric));
    }
    return rule;
  }
}
