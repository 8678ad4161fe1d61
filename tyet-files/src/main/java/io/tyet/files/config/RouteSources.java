package io.tyet.files.config;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.RouteSource;
import io.tyet.files.form.Form;
import io.tyet.files.form.JsonSchema;
import io.tyet.files.model.FileException;
import io.tyet.files.yaml.Names;
import io.tyet.files.yaml.Value;
import io.tyet.wire.SystemId;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How the sources of routes are named: by kind, by kernel protocol, or by system ID. */
final class RouteSources {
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

  private static final Map<String, List<RouteSource>> NAMED = named();

  /** What a policy can match. */
  static final Form<Set<RouteSource>> ANY =
      many(
          one(
              "a kind of route, a protocol or a system ID",
              NAMED.keySet(),
              "|([0-9a-fA-F]\\.?){12}"));

  /** One thing that can be redistributed. */
  static final Form<List<RouteSource>> FOREIGN =
      one(
          "`connected`, or a protocol's name or number",
          NAMED.keySet().stream()
              .filter(name -> requireNonNull(NAMED.get(name)).getFirst().isForeign())
              .toList(),
          "");

  private RouteSources() {}

  static Form<Set<RouteSource>> many(Form<List<RouteSource>> one) {
    return one.some()
        .as(
            lists -> lists.stream().flatMap(List::stream).collect(Collectors.toSet()),
            RouteSources::grouped);
  }

  private static Form<List<RouteSource>> one(
      String words, Collection<String> names, String otherText) {
    return Form.of(
        words,
        RouteSources::read,
        RouteSources::write,
        JsonSchema.anyOf(
            JsonSchema.of("enum", List.copyOf(names)),
            JsonSchema.of("type", "integer", "minimum", 0, "maximum", 255),
            JsonSchema.matching("\\d{1,3}" + otherText)));
  }

  private static Map<String, List<RouteSource>> named() {
    Map<String, List<RouteSource>> names = new TreeMap<>();
    PROTOCOLS.forEach((name, numbers) ->
        names.put(name, numbers.stream().<RouteSource>map(RouteSource.Protocol::new).toList()));
    EnumSet.allOf(RouteSource.Kind.class).forEach(kind -> names.put(Names.of(kind), List.of(kind)));
    return names;
  }

  private static List<RouteSource> read(Value value) throws FileException {
    String text = value.text().toLowerCase(Locale.ROOT);
    if (text.matches("\\d{1,3}")) {
      return List.of(value.check(() -> new RouteSource.Protocol(Integer.parseInt(text))));
    }
    return text.matches("[\\p{XDigit}.]{12,}")
        ? List.of(new RouteSource.Advertiser(value.as(SystemId::parse)))
        : value.oneOf(NAMED);
  }

  private static Object write(List<RouteSource> group) {
    for (Map.Entry<String, List<RouteSource>> each : NAMED.entrySet()) {
      if (each.getValue().equals(group)) {
        return each.getKey();
      }
    }
    return group.getFirst() instanceof RouteSource.Advertiser(SystemId system)
        ? system.toString()
        : ((RouteSource.Protocol) group.getFirst()).number();
  }

  /** Each source alone, except for those that together are "static". */
  private static List<List<RouteSource>> grouped(Set<RouteSource> sources) {
    List<RouteSource> all = requireNonNull(NAMED.get("static"));
    return sources.stream()
        .map(each -> all.contains(each) && sources.containsAll(all) ? all : List.of(each))
        .distinct()
        .sorted(Comparator.comparing(group -> write(group).toString()))
        .toList();
  }
}
