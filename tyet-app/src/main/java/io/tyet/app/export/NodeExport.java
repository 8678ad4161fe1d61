package io.tyet.app.export;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Topology;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Net;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One router as a node of a topology file. Its policies cannot be seen, so they are inferred from
 * what it advertises.
 */
final class NodeExport {
  private final SeenRouter router;
  private final Set<String> notes;
  private final Map<String, Object> node = new LinkedHashMap<>();

  /** For each level, the prefixes that the router could have learned there. */
  private final Map<Level, Set<IpPrefix>> offered;

  private final Map<IpPrefix, SortedMap<Level, Long>> own = new TreeMap<>();
  private final List<Srv6Locators.Entry> locators;

  NodeExport(SeenRouter router, Map<Level, Set<IpPrefix>> offered, Set<String> notes) {
    this.router = router;
    this.offered = offered;
    this.notes = notes;
    this.locators =
        Tlvs.entries(router.any().tlvs(), Srv6Locators.class, Srv6Locators::entries).stream()
            .filter(each ->
                router.isWide()
                    && !each.down()
                    && !PrefixAttributes.of(each.subTlvs()).isReadvertised()
                    && each.prefix().length() >= 16
                    && each.prefix().length() <= 112)
            .toList();
  }

  Map<String, Object> node() {
    List<String> nets =
        router.any().areas().stream()
            .distinct()
            .limit(3)
            .map(area -> new Net(area, router.system()).toString())
            .toList();
    node.put(
        "net",
        nets.size() > 1
            ? nets
            : nets.isEmpty() ? "49.0001." + router.system() + ".00" : nets.getFirst());
    node.put("level", SeenRouter.word(router.runs()));
    addFlags();
    List<Object> summaries = new ArrayList<>();
    Map<String, Object> leak = new LinkedHashMap<>();
    router.levels().keySet().forEach(level -> sort(level, summaries));
    if (router.levels().size() == 2) {
      Stream.of(Level.values()).forEach(level -> addLeak(level, leak));
    }
    put("leak", leak);
    put("summaries", summaries);
    addPrefixes();
    Map<String, Object> te = new TreeMap<>();
    Tlvs.all(router.tlvs(), TeRouterId.class).stream()
        .map(TeRouterId::address)
        .filter(id -> router.isWide() && IpPrefix.host(id).isRoutable() && !id.isUnspecified())
        .forEach(id ->
            te.put(id.family() == Family.IPV4 ? "router-id" : "ipv6-router-id", id.toString()));
    put("te", te);
    if (router.isWide()) {
      put("segment-routing", new SegmentExport(router, own.keySet(), locators).settings());
    }
    return node;
  }

  private void addFlags() {
    boolean wide =
        router.tlvs().stream()
            .anyMatch(
                tlv -> tlv instanceof ExtendedIsReach || tlv.type() == ExtendedIpReach.IPV4_TYPE);
    if (!router.isWide()) {
      node.put("metric-style", wide || router.hasIpv6Apart() ? "both" : "narrow");
    }
    List<MultiTopology.Entry> topologies = MultiTopology.in(router.any().tlvs());
    boolean overloaded = router.any().flags().overload();
    boolean ipv6Overloaded =
        topologies.stream()
            .anyMatch(each -> each.id() == Topology.IPV6_UNICAST.id() && each.overloaded());
    if (overloaded && (!router.hasIpv6Apart() || ipv6Overloaded)) {
      node.put("overload", true);
    }
    if (router.hasIpv6Apart()) {
      node.put(
          "topologies",
          overloaded == ipv6Overloaded
              ? "ipv6-unicast"
              : overloaded
                  ? List.of(overloaded("ipv4-unicast"), "ipv6-unicast")
                  : overloaded("ipv6-unicast"));
    }
    if (topologies.stream()
        .anyMatch(each -> each.id() != 0 && each.id() != Topology.IPV6_UNICAST.id())) {
      notes.add("Topologies other than the standard one and ipv6-unicast are left out.");
    }
    if (router.hidesLevel2()) {
      node.put("attached-bit", Map.of("send", "always"));
      notes.add(
          "Level 2 was not seen, so the border routers always set the attached bit, and lead nowhere.");
    }
    if (!router.levels().containsKey(Level.L1)
        && router.prefixes(Level.L2).stream()
                .filter(each -> each.prefix().length() == each.prefix().family().bits())
                .count()
            > router.families().size()) {
      notes.add(
          "Where a level 1 area was not seen, its prefixes appear as those of its border routers.");
    }
  }

  private static Map<String, Object> overloaded(String topology) {
    return new TreeMap<>(Map.of("id", topology, "overload", true));
  }

  /**
   * Tells the router's own prefixes at a level from those that it passes on from the other, and
   * from its summaries.
   */
  private void sort(Level level, List<Object> summaries) {
    boolean border = router.levels().size() == 2;
    Set<IpPrefix> ofOtherLevel = !border ? Set.of() : offered.getOrDefault(level.other(), Set.of());
    Set<IpPrefix> passed =
        router.prefixes(level).stream().map(Advertised.Prefix::prefix).collect(Collectors.toSet());
    for (Advertised.Prefix each : router.prefixes(level)) {
      IpPrefix prefix = each.prefix();
      boolean mayCross = border && (level == Level.L1 ? each.down() : !own.containsKey(prefix));
      if (prefix.length() == 0 && !(mayCross && ofOtherLevel.contains(prefix))) {
        addDefault(level, each);
      } else if (mayCross
          && !ofOtherLevel.contains(prefix)
          && isSummary(prefix, ofOtherLevel, passed)) {
        summaries.add(
            new TreeMap<>(
                Map.of(
                    "prefix", prefix.toString(), "into", level.number(), "metric", each.metric())));
      } else if (!(mayCross && ofOtherLevel.contains(prefix))
          && locators.stream().noneMatch(locator -> locator.prefix().equals(prefix))) {
        own.computeIfAbsent(prefix, _ -> new TreeMap<>())
            .put(level, Math.min(each.metric(), ExtendedIsReach.MAX_METRIC));
      }
    }
  }

  private boolean isSummary(IpPrefix prefix, Set<IpPrefix> ofOtherLevel, Set<IpPrefix> passed) {
    return prefix.length() < prefix.family().bits()
        && Stream.concat(ofOtherLevel.stream(), own.keySet().stream())
            .anyMatch(each -> prefix.contains(each) && !passed.contains(each));
  }

  private void addDefault(Level level, Advertised.Prefix route) {
    Set<Level> levels =
        router.levels().keySet().stream()
            .filter(each ->
                router.prefixes(each).stream().anyMatch(prefix -> prefix.prefix().length() == 0))
            .collect(Collectors.toSet());
    node.putIfAbsent(
        "default-route",
        new TreeMap<>(
            Map.of(
                "when",
                "always",
                "level",
                SeenRouter.word(levels.size() == 2 ? Levels.BOTH : Levels.of(level)),
                "metric",
                route.metric(),
                "family",
                router.prefixes(level).stream()
                    .filter(each -> each.prefix().length() == 0)
                    .map(each -> Names.of(each.prefix().family()))
                    .toList())));
  }

  /** An overloaded router passes nothing on, whatever its policy. */
  private void addLeak(Level into, Map<String, Object> leak) {
    Set<IpPrefix> advertised =
        router.prefixes(into).stream().map(Advertised.Prefix::prefix).collect(Collectors.toSet());
    Set<IpPrefix> candidates =
        offered.getOrDefault(into.other(), Set.of()).stream()
            .filter(each ->
                each.length() > 0
                    && (into == Level.L2
                        || !offered.getOrDefault(Level.L1, Set.of()).contains(each))
                    && !own.containsKey(each))
            .collect(Collectors.toCollection(TreeSet::new));
    List<String> passed =
        candidates.stream().filter(advertised::contains).map(Object::toString).toList();
    boolean all =
        candidates.stream()
            .allMatch(each ->
                advertised.contains(each)
                    || advertised.stream()
                        .anyMatch(summary -> summary.length() > 0 && summary.contains(each)));
    if (!router.any().flags().overload() && (into == Level.L2 ? !all : !passed.isEmpty())) {
      leak.put(
          into == Level.L2 ? "up" : "down",
          passed.isEmpty()
              ? "none"
              : all ? "all" : List.of(Map.of("match", Map.of("prefix", passed))));
    }
    notes.add(
        "Policies cannot be seen. Each 'leak' and summary is inferred from what its router advertises now.");
  }

  /** The cheapest host prefixes are taken to be the loopback's. */
  private void addPrefixes() {
    Function<IpPrefix, List<Object>> group =
        prefix ->
            List.of(requireNonNull(own.get(prefix)), prefix.length() == prefix.family().bits());
    List<List<IpPrefix>> groups =
        new ArrayList<>(
            own.keySet().stream()
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
                .values());
    List<IpPrefix> loopbacks =
        groups.stream()
            .filter(each -> each.getFirst().length() == each.getFirst().family().bits())
            .min(
                Comparator.comparing(
                    each -> Collections.min(requireNonNull(own.get(each.getFirst())).values())))
            .orElse(List.of());
    groups.remove(loopbacks);
    node.put("addresses", loopbacks.stream().map(Object::toString).toList());
    Map<String, Object> loopback =
        loopbacks.isEmpty() ? new LinkedHashMap<>() : settings(loopbacks);
    if (router.families().size() == 1) {
      loopback.put("family", Names.of(router.families().iterator().next()));
    }
    put("loopback", loopback);
    put(
        "prefixes",
        groups.stream()
            .map(each -> {
              Map<String, Object> entry =
                  new LinkedHashMap<>(
                      Map.of("prefix", each.stream().map(Object::toString).toList()));
              entry.putAll(settings(each));
              return entry;
            })
            .toList());
  }

  private Map<String, Object> settings(List<IpPrefix> alike) {
    SortedMap<Level, Long> metrics = requireNonNull(own.get(alike.getFirst()));
    Map<String, Object> settings = new LinkedHashMap<>();
    if (metrics.values().stream().anyMatch(metric -> metric != Export.USUAL_METRIC)) {
      settings.put("metric", SeenRouter.byLevel(metrics));
    }
    if (metrics.size() < router.runs().list().size()) {
      settings.put("level", metrics.firstKey().number());
    }
    return settings;
  }

  private void put(String name, Object value) {
    if (!value.equals(Map.of()) && !value.equals(List.of())) {
      node.put(name, value);
    }
  }
}
