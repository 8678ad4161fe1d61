package io.tyet.app.frr;

import io.tyet.wire.Family;
import io.tyet.wire.Levels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Redistribution and default routes. What has a filter that cannot be carried over is left out
 * whole, so that nothing leaks.
 */
final class PolicyImport {
  private static final String TAIL =
      " (level-[12])( always)?(?: metric (\\d{1,9}))?(?: route-map (\\S+))?(?: metric (\\d{1,9}))?";
  private static final Map<String, Object> SOURCES =
      Map.of(
          "connected",
          "connected",
          "static",
          "static",
          "kernel",
          List.of("boot", 4, "dhcp", "ra"),
          "bgp",
          "bgp",
          "ospf",
          "ospf",
          "ospf6",
          "ospf",
          "rip",
          "rip",
          "ripng",
          "rip",
          "eigrp",
          "eigrp",
          "babel",
          "babel");

  /** FRR takes all of another table's routes, whoever wrote them. */
  private static final List<Object> OF_A_TABLE =
      List.of(
          "static",
          "dhcp",
          "ra",
          "bgp",
          "ospf",
          "rip",
          "eigrp",
          "babel",
          "bird",
          "keepalived",
          "zebra");

  private final Draft draft;
  private final RouteMaps maps;
  private final List<Line> lines = new ArrayList<>();

  PolicyImport(Draft draft, List<Line> file) {
    this.draft = draft;
    this.maps = new RouteMaps(file);
  }

  /** A command replaces an earlier one for the same family, source and level. */
  void add(Line line) {
    int length = line.words().contains("table") ? 5 : 4;
    lines.removeIf(earlier ->
        earlier.words().stream()
            .limit(length)
            .toList()
            .equals(line.words().stream().limit(length).toList()));
    lines.add(line);
  }

  /** The route-map entries that are used elsewhere are not reported as left out. */
  void finish(Levels running, Set<Line> usedElsewhere) {
    List<Map<String, Object>> entries = new ArrayList<>();
    Map<Line, Matcher> defaults = new LinkedHashMap<>();
    Rules rules =
        new Rules(draft)
            .omit(
                ".* level-"
                    + (running == Levels.L1 ? "2" : running == Levels.L2 ? "1" : "none")
                    + "( .*)?",
                "the router does not run that level")
            .on(
                "redistribute (ipv[46]) ("
                    + String.join("|", SOURCES.keySet())
                    + "|table \\d{1,10})"
                    + TAIL,
                (line, parts) -> {
                  String metric = parts.group(5) != null ? parts.group(5) : parts.group(7);
                  List<Map<String, Object>> policy =
                      maps.policy(
                          parts.group(6),
                          parts.group(1).equals("ipv4") ? Family.IPV4 : Family.IPV6,
                          metric == null ? 0 : Integer.parseInt(metric));
                  if (policy == null) {
                    draft.omit(
                        line,
                        "its route-map is missing, does more than match one prefix-list and set a metric, or passes what a prefix-list denies on to a later entry, so nothing of it is redistributed");
                    return;
                  }
                  Map<String, Object> entry =
                      new LinkedHashMap<>(
                          Map.of("source", SOURCES.getOrDefault(parts.group(2), OF_A_TABLE)));
                  if (parts.group(2).startsWith("table")) {
                    entry.put("table", Long.valueOf(line.words().get(3)));
                  }
                  entry.put("level", RouterImport.plain(ByLevel.levels(parts.group(3))));
                  entry.put("policy", policy);
                  entries.add(entry);
                  draft.set(line, entries, "redistribute");
                })
            .omit(
                "default-information originate .* route-map .*",
                "Tyet's default route takes no route-map, so it is not advertised")
            .on(
                "default-information originate (ipv[46]) (level-[12])( always)?(?: metric (\\d{1,9}))?",
                defaults::put);
    lines.forEach(line -> rules.apply(line, RouterImport.UNSUPPORTED));
    addDefaultRoute(defaults);
    maps.unused().stream()
        .filter(line -> !usedElsewhere.contains(line))
        .forEach(line -> draft.omit(line, "no redistribution that was carried over uses it"));
  }

  /** Tyet has one default route, for some families at some levels. */
  private void addDefaultRoute(Map<Line, Matcher> defaults) {
    if (defaults.isEmpty()) {
      return;
    }
    Matcher first = defaults.values().iterator().next();
    List<Matcher> alike =
        defaults.values().stream()
            .filter(each ->
                Objects.equals(each.group(3), first.group(3))
                    && Objects.equals(each.group(4), first.group(4)))
            .toList();
    Function<String, Set<String>> levelsOf =
        family ->
            alike.stream()
                .filter(each -> each.group(1).equals(family))
                .map(each -> each.group(2))
                .collect(Collectors.toSet());
    Set<String> levels = levelsOf.apply(first.group(1));
    List<String> families =
        Stream.of("ipv4", "ipv6")
            .filter(family -> levelsOf.apply(family).containsAll(levels))
            .toList();
    Map<String, Object> route =
        new LinkedHashMap<>(Map.of("when", first.group(3) == null ? "present" : "always"));
    route.put(
        "level", RouterImport.plain(ByLevel.levels(levels.size() == 2 ? null : first.group(2))));
    route.put("family", families);
    route.put("metric", first.group(4) == null ? 0 : Integer.parseInt(first.group(4)));
    defaults.forEach((line, each) -> {
      if (alike.contains(each)
          && families.contains(each.group(1))
          && levels.contains(each.group(2))) {
        draft.set(line, route, "default-route");
      } else {
        draft.omit(
            line, "Tyet has one default route for all levels and families, and takes the first");
      }
    });
  }
}
