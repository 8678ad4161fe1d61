package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.rib.Steering;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.SidBinding;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What follows from the routers' segments and this router's adjacencies, until one of them changes.
 */
final class Domain {
  private static final int EXPLICIT_NULL_IPV4 = 0;
  private static final int EXPLICIT_NULL_IPV6 = 2;

  final RouterConfig config;
  final PrefixSids sids;

  /** The reachable routers that have any segments, this one included. */
  final Map<Level, List<Node>> routers = new EnumMap<>(Level.class);

  /**
   * The flexible algorithms that this router can follow at each level, and why it cannot follow the
   * others.
   */
  final Map<Level, Map<Integer, Algorithm>> algorithms = new EnumMap<>(Level.class);

  final Map<Object, String> objections = new LinkedHashMap<>();

  private final RoutingCore core;
  private final Map<Level, Map<NodeId, Node>> nodes;
  private final Map<Level, Map<Family, List<Exit>>> exits;
  private final Map<Key, Mesh> meshes = new HashMap<>();
  private final Map<Key, Paths> paths = new HashMap<>();
  private final Map<List<Object>, Repairs> repairs = new HashMap<>();
  private final Map<Mesh, Boolean> sameRouters = new HashMap<>();
  private int spfRuns;

  private record Key(Level level, Family family, int algorithm) {}

  /** This router's shortest paths by one algorithm. */
  static final class Paths {
    private final Mesh mesh;
    private final Tree tree;
    private final @Nullable NextHops[] hops;

    private Paths(Mesh mesh, int self, int mostPaths) {
      this.mesh = mesh;
      this.tree = new Tree(mesh, self, _ -> true);
      this.hops = tree.nextHops(mostPaths);
    }

    long distance(SystemId system) {
      return tree.distance(mesh.index(system.node()));
    }

    @Nullable NextHops nextHops(SystemId system) {
      return mesh.index(system.node()) < 0 ? null : hops[mesh.index(system.node())];
    }
  }

  Domain(
      RoutingCore core,
      Map<Level, Map<NodeId, Node>> nodes,
      Map<Level, Map<Family, List<Exit>>> exits) {
    this.core = core;
    this.config = core.config();
    this.nodes = nodes;
    this.exits = exits;
    nodes
        .keySet()
        .forEach(level -> {
          routers.put(level, reachableAt(level));
          algorithms.put(level, new TreeMap<>());
          config.segmentRouting().algorithms().forEach(each -> elect(level, each.id()));
        });
    sids =
        config.segmentRouting().mpls() == null
            ? PrefixSids.NONE
            : new PrefixSids(
                routers, family -> config.unicastTopology(family).id(), config.system());
  }

  /** Whether the routers that are reachable are still those that this was derived from. */
  boolean hasTheSameRouters() {
    return nodes.keySet().stream().allMatch(level -> reachableAt(level).equals(routers.get(level)));
  }

  /** The routes of the topology that carries a family. */
  Rib rib(Family family) {
    return core.ribs().stream()
        .filter(each -> each.plan().id().equals(config.unicastTopology(family)))
        .findFirst()
        .orElseThrow();
  }

  Set<Integer> flexibleAt(Level level) {
    return algorithms.getOrDefault(level, Map.of()).keySet();
  }

  /** The flexible algorithms that this router follows at some level. */
  Set<Integer> flexible() {
    return algorithms.values().stream()
        .flatMap(each -> each.keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Null if this router does not follow the algorithm at that level, or has no LSP there yet. */
  @Nullable Paths paths(Level level, Family family, int algorithm) {
    Mesh mesh = mesh(new Key(level, family, algorithm));
    int self = mesh == null ? -1 : mesh.index(config.system().node());
    return mesh == null || self < 0
        ? null
        : paths.computeIfAbsent(
            new Key(level, family, algorithm), _ -> new Paths(mesh, self, config.maximumPaths()));
  }

  /**
   * The labels with which a router is handed a prefix's packets, or null if it takes none for it
   * (RFC 8660 2.10). It has no entry for an index that only the other level knows.
   */
  @Nullable List<Integer> labelsFor(SystemId system, Level level, IpPrefix prefix, int algorithm) {
    PrefixSids.Segment segment = sids.get(prefix, algorithm);
    Node node = nodes.getOrDefault(level, Map.of()).get(system.node());
    Integer label =
        segment == null || node == null ? null : node.label(segment.index(), prefix.family());
    if (segment == null || label == null || !segment.levels().contains(level)) {
      return null;
    }
    PrefixSid own = segment.sidOf(level, system).orElse(null);
    if (own == null) {
      // An anycast prefix may have its SID from only some of its routers. A flexible algorithm's
      // path goes on to one that has the SID, and needs the label to get there (RFC 9350 14.1).
      Reach offer = algorithm == 0 ? rib(prefix.family()).offers(prefix, level).get(system) : null;
      SidBinding binding = segment.binding();
      return offer != null && (binding == null || isAttached(offer, binding))
          ? List.of()
          : List.of(label);
    }
    // A router that gives the prefix another index may not know this label.
    return !own.has(PrefixSid.NO_PHP) || own.sid() != segment.index()
        ? List.of()
        : List.of(
            !own.has(PrefixSid.EXPLICIT_NULL)
                ? label
                : prefix.family() == Family.IPV4 ? EXPLICIT_NULL_IPV4 : EXPLICIT_NULL_IPV6);
  }

  /** A repair with labels, or else with SRv6, which can carry either family. */
  Steering.@Nullable Repair repair(
      Level level,
      int algorithm,
      List<NextHop> primaries,
      Repairs.Target target,
      Set<DataPlane> allowed) {
    SegmentRouting settings = config.segmentRouting();
    Mesh own = mesh(new Key(level, target.family(), algorithm));
    if (own == null) {
      return null;
    }
    // Packets for a router of our own area follow level 1's paths, whatever level 2's are.
    Predicate<SystemId> routedBelow =
        system ->
            level == Level.L2 && nodes.containsKey(Level.L1) && core.reaches(Level.L1, system);
    Steering.Repair found =
        !allowed.contains(DataPlane.MPLS) || settings.mpls() == null
            ? null
            : repairs(
                    own,
                    DataPlane.MPLS,
                    () ->
                        new LabelEncoding(
                            own,
                            level,
                            sids,
                            (prefix, advertisers) ->
                                !advertisers.containsAll(
                                        rib(prefix.family()).offers(prefix, level).keySet())
                                    || advertisers.stream().anyMatch(routedBelow)))
                .find(primaries, target);
    // The outer packet and the one inside must follow the same paths.
    Mesh outer =
        found == null && allowed.contains(DataPlane.SRV6) && !settings.locators().isEmpty()
            ? mesh(new Key(level, Family.IPV6, algorithm))
            : null;
    return outer == null
            || outer.topology != own.topology
            || !sameRouters.computeIfAbsent(own, _ -> outer.nodes.equals(own.nodes))
        ? found
        : repairs(own, DataPlane.SRV6, () -> new SidEncoding(own, routedBelow))
            .find(primaries, target);
  }

  int takeSpfRuns() {
    int runs = spfRuns;
    spfRuns = 0;
    return runs;
  }

  /** The prefix's own flags come before the binding's A flag (RFC 8667 2.4.4.2). */
  private static boolean isAttached(Reach offer, SidBinding binding) {
    return !offer.external()
        && !offer.attributes().isReadvertised()
        && (offer.attributes().isAttached() || binding.has(SidBinding.ATTACHED));
  }

  private List<Node> reachableAt(Level level) {
    return nodes.getOrDefault(level, Map.of()).values().stream()
        .filter(node ->
            !node.id().isPseudonode() && node.hasSegments() && core.reaches(level, node.system()))
        .toList();
  }

  private List<Exit> exits(Level level, Family family) {
    return exits.getOrDefault(level, Map.of()).getOrDefault(family, List.of());
  }

  private Repairs repairs(Mesh mesh, DataPlane kind, Supplier<Encoding> encoding) {
    return repairs.computeIfAbsent(
        List.of(mesh, kind),
        _ ->
            new Repairs(
                mesh,
                config.system().node(),
                encoding.get(),
                config.segmentRouting().maxDepth(),
                () -> spfRuns++));
  }

  private @Nullable Mesh mesh(Key key) {
    Algorithm algorithm =
        key.algorithm == 0
            ? Algorithm.SHORTEST_PATH
            : algorithms.getOrDefault(key.level, Map.of()).get(key.algorithm);
    return algorithm == null
        ? null
        : meshes.computeIfAbsent(
            key,
            _ ->
                new Mesh(
                    nodes.getOrDefault(key.level, Map.of()).values(),
                    config.unicastTopology(key.family).id(),
                    key.family,
                    algorithm,
                    config.system().node(),
                    exits(key.level, key.family)));
  }

  private void elect(Level level, int id) {
    Map.Entry<SystemId, AlgorithmDefinition> winner =
        Algorithm.elect(id, routers.getOrDefault(level, List.of()).stream()).orElse(null);
    String objection = winner == null ? null : Algorithm.objection(winner.getValue());
    if (winner != null && objection == null) {
      requireNonNull(algorithms.get(level)).put(id, Algorithm.of(winner.getValue()));
    } else if (routers.getOrDefault(level, List.of()).size() > 1) {
      objections.put(
          List.of(level, id),
          "this router takes no part in algorithm "
              + id
              + " at "
              + level
              + ", because "
              + (winner == null
                  ? "no router defines it; give one of them its 'metric'"
                  : "the definition from "
                      + winner.getKey()
                      + " has "
                      + objection
                      + ", which Tyet lacks"));
    }
  }
}
