package io.tyet.app.export;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Topology;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cables and LANs that both ends report, each once for all levels and topologies. */
final class LinkExport {
  private static final List<Integer> TOPOLOGIES = List.of(0, Topology.IPV6_UNICAST.id());
  private static final int MOST_NAMED = 20;

  private final Map<SystemId, SeenRouter> routers;
  private final Set<String> notes;

  /**
   * By a LAN's first pseudonode, or by a cable's ends and its place among those that are parallel.
   */
  private final Map<List<Object>, Map<SeenRouter, List<Use>>> wires = new LinkedHashMap<>();

  private record Use(Advertised by, Advertised.Link link) {}

  LinkExport(Map<SystemId, SeenRouter> routers, Set<String> notes) {
    this.routers = routers;
    this.notes = notes;
  }

  List<Object> links(List<Advertised> all) {
    Map<Advertised, Set<SeenRouter>> unpaired = new LinkedHashMap<>();
    for (Advertised node :
        all.stream()
            .sorted(
                Comparator.comparing(each -> each.id().isPseudonode() && each.level() == Level.L2))
            .toList()) {
      if (node.id().isPseudonode()) {
        addLan(node, unpaired);
      } else {
        node.links().stream()
            .map(Advertised.Link::to)
            .distinct()
            .filter(to -> !to.isPseudonode())
            .forEach(to -> addCables(node, to));
      }
    }
    noteCutOffRouters();
    return wires.entrySet().stream()
        .<Object>map(each -> link(each.getKey().contains("lan"), each.getValue()))
        .toList();
  }

  /** Names the routers outside the largest connected part, whose LSPs may be out of date. */
  private void noteCutOffRouters() {
    Map<SeenRouter, List<Set<SeenRouter>>> wiresOf = new HashMap<>();
    for (Map<SeenRouter, List<Use>> wire : wires.values()) {
      wire.keySet()
          .forEach(end -> wiresOf.computeIfAbsent(end, _ -> new ArrayList<>()).add(wire.keySet()));
    }
    Set<SeenRouter> seen = new HashSet<>();
    Set<SeenRouter> largest = new HashSet<>();
    for (SeenRouter start : routers.values()) {
      List<SeenRouter> part = new ArrayList<>(seen.add(start) ? List.of(start) : List.of());
      for (int i = 0; i < part.size(); i++) {
        wiresOf.getOrDefault(part.get(i), List.of()).stream()
            .flatMap(Set::stream)
            .filter(seen::add)
            .forEach(part::add);
      }
      if (part.size() > largest.size()) {
        largest = new HashSet<>(part);
      }
    }
    List<SeenRouter> others = new ArrayList<>(routers.values());
    others.removeAll(largest);
    if (!others.isEmpty()) {
      notes.add(
          "No link joins these routers to the rest: "
              + others.stream()
                  .limit(MOST_NAMED)
                  .map(SeenRouter::name)
                  .collect(Collectors.joining(", "))
              + (others.size() > MOST_NAMED
                  ? " and " + (others.size() - MOST_NAMED) + " more."
                  : "."));
      notes.add(
          "A router that has failed or been cut off stays in the database until its LSPs expire.");
    }
  }

  /**
   * Each level has its own pseudonode for a LAN. Two are taken for one LAN if they have the same
   * ID, or two routers in common.
   */
  private void addLan(Advertised lan, Map<Advertised, Set<SeenRouter>> unpaired) {
    Map<SeenRouter, List<Use>> members = new LinkedHashMap<>();
    for (SystemId system :
        lan.links().stream().map(link -> link.to().system()).distinct().sorted().toList()) {
      SeenRouter router = routers.get(system);
      Advertised at = router == null ? null : router.levels().get(lan.level());
      if (router != null && at != null) {
        TOPOLOGIES.forEach(topology ->
            at.linksTo(lan.id(), topology).stream()
                .limit(1)
                .forEach(link ->
                    members
                        .computeIfAbsent(router, _ -> new ArrayList<>())
                        .add(new Use(at, link))));
      }
    }
    if (members.size() < 2) {
      return;
    }
    ToLongFunction<Advertised> likeness =
        other ->
            (other.id().equals(lan.id()) ? members.size() : 0)
                + requireNonNull(unpaired.get(other)).stream().filter(members::containsKey).count();
    Advertised first =
        unpaired.keySet().stream()
            .filter(other -> lan.level() == Level.L2 && likeness.applyAsLong(other) > 1)
            .max(Comparator.comparingLong(likeness))
            .orElse(lan);
    unpaired.compute(first, (_, _) -> lan.level() == Level.L1 ? members.keySet() : null);
    add(List.of(first.id(), "lan", first.level()), members);
  }

  /**
   * Parallel links are paired by their addresses or identifiers where they have any, and otherwise
   * in order.
   */
  private void addCables(Advertised near, NodeId to) {
    SeenRouter other = routers.get(to.system());
    Advertised far = other == null ? null : other.levels().get(near.level());
    if (other == null
        || far == null
        || far.links().stream().noneMatch(link -> link.to().equals(near.id()))) {
      notes.add("Links that only one end reports are left out.");
      return;
    }
    for (int topology : near.id().compareTo(to) < 0 ? TOPOLOGIES : List.<Integer>of()) {
      List<Advertised.Link> outward =
          near.linksTo(to, topology).stream()
              .sorted(Comparator.comparingInt(Advertised.Link::metric))
              .toList();
      List<Advertised.Link> back =
          new ArrayList<>(
              far.linksTo(near.id(), topology).stream()
                  .sorted(Comparator.comparingInt(Advertised.Link::metric))
                  .toList());
      for (int i = 0; i < outward.size() && !back.isEmpty(); i++) {
        LinkAttributes ours = outward.get(i).attributes();
        Advertised.Link theirs =
            back.stream()
                .filter(each ->
                    !Collections.disjoint(each.attributes().addresses(), ours.neighborAddresses())
                        || (!ours.identifiers().isEmpty()
                            && each.attributes()
                                .identifiers()
                                .reversed()
                                .equals(ours.identifiers())))
                .findFirst()
                .orElse(back.getFirst());
        back.remove(theirs);
        Map<SeenRouter, List<Use>> ends = new LinkedHashMap<>();
        ends.put(
            requireNonNull(routers.get(near.id().system())),
            List.of(new Use(near, outward.get(i))));
        ends.put(other, List.of(new Use(far, theirs)));
        add(List.of(near.id(), to, i), ends);
      }
    }
  }

  private void add(List<Object> key, Map<SeenRouter, List<Use>> ends) {
    ends.forEach((router, uses) ->
        wires
            .computeIfAbsent(key, _ -> new LinkedHashMap<>())
            .computeIfAbsent(router, _ -> new ArrayList<>())
            .addAll(uses));
  }

  /** What all ends have in common is written once. */
  private static Map<String, Object> link(boolean lan, Map<SeenRouter, List<Use>> members) {
    Map<String, Map<String, Object>> ends = new LinkedHashMap<>();
    members.forEach((router, uses) -> ends.put(router.name(), end(router, uses)));
    Map<String, Object> common = new LinkedHashMap<>(ends.values().iterator().next());
    ends.values().forEach(end -> common.entrySet().retainAll(end.entrySet()));
    Map<String, Object> link =
        new LinkedHashMap<>(Map.of(lan ? "lan" : "between", List.copyOf(ends.keySet())));
    link.put("unnumbered", true);
    link.putAll(common);
    ends.values().forEach(end -> end.keySet().removeAll(common.keySet()));
    ends.values().removeIf(Map::isEmpty);
    if (!ends.isEmpty()) {
      link.put("ends", ends);
    }
    return link;
  }

  private static Map<String, Object> end(SeenRouter router, List<Use> uses) {
    Map<String, Object> end = new LinkedHashMap<>();
    Map<Level, Integer> metrics = new TreeMap<>();
    uses.stream()
        .sorted(Comparator.comparingInt(use -> use.link.topology()))
        .forEach(use -> metrics.putIfAbsent(use.by.level(), Math.max(1, use.link.metric())));
    if (metrics.values().stream().anyMatch(metric -> metric != Export.USUAL_METRIC)) {
      end.put("metric", SeenRouter.byLevel(metrics));
    }
    if (metrics.size() < router.runs().list().size()) {
      end.put("level", uses.getFirst().by.level().number());
    }
    List<Use> ipv6 = uses.stream().filter(use -> use.link.topology() != 0).toList();
    if (router.families().size() == 1) {
      end.put("family", Names.of(router.families().iterator().next()));
    } else if (router.hasIpv6Apart() && (ipv6.isEmpty() || ipv6.size() == uses.size())) {
      end.put("family", ipv6.isEmpty() ? "ipv4" : "ipv6");
    }
    ipv6.stream()
        .filter(use -> use.link.metric() != requireNonNull(metrics.get(use.by.level())))
        .findFirst()
        .ifPresent(use ->
            end.put("topology-metrics", Map.of("ipv6-unicast", Math.max(1, use.link.metric()))));
    Map<String, Object> te = router.isWide() ? te(uses.getFirst()) : Map.of();
    if (!te.isEmpty()) {
      end.put("te", te);
    }
    return end;
  }

  private static Map<String, Object> te(Use use) {
    LinkAttributes legacy = use.link.attributes();
    LinkAttributes link =
        new LinkAttributes(
            Stream.concat(
                    legacy.subTlvs().stream(),
                    legacy.forApplication(Applications.FLEXIBLE_ALGORITHM).subTlvs().stream())
                .toList());
    Map<String, Object> te = new LinkedHashMap<>();
    BiConsumer<String, @Nullable Object> put =
        (name, value) -> te.compute(name, (_, _) -> List.of().equals(value) ? null : value);
    Function<@Nullable Integer, @Nullable String> time =
        micros -> micros == null || micros == 0 ? null : micros + "us";
    put.accept("te-metric", link.teMetric());
    put.accept(
        "max-bandwidth", link.maxBandwidth() == null ? null : link.maxBandwidth().toString());
    put.accept(
        "max-reservable-bandwidth",
        link.maxReservable() == null ? null : link.maxReservable().toString());
    put.accept("admin-groups", List.copyOf(link.groups()));
    put.accept(
        "srlgs",
        Tlvs.all(use.by.tlvs(), SharedRisks.class).stream()
            .filter(each -> each.neighbor().equals(use.link.to()) && each.describes(legacy))
            .flatMap(each -> each.groups().stream())
            .distinct()
            .toList());
    Integer least = link.minDelay();
    put.accept("delay", time.apply(link.delay() != null ? link.delay() : least));
    if (least != null
        && least > 0
        && link.delay() != null
        && least < link.delay()
        && link.delay() <= requireNonNull(link.maxDelay())) {
      put.accept("min-delay", time.apply(least));
      put.accept("max-delay", time.apply(link.maxDelay()));
    }
    return te;
  }
}
