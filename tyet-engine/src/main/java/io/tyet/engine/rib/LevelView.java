package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.model.RouterPath;
import io.tyet.engine.spf.Dijkstra;
import io.tyet.engine.spf.FirstHop;
import io.tyet.engine.spf.Graph;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.engine.spf.ShortestPaths;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One level's database as a topology sees it: the graph, its shortest paths and the offers. */
final class LevelView {
  private static final @Nullable Offers[] NO_FRAGMENTS = {};

  private final Level level;
  private final long pathLimit;
  private final NodeId self;
  private final Destinations destinations;
  private final Graph graph;
  private final ShortestPaths[] paths = {ShortestPaths.NONE, ShortestPaths.NONE};

  /** The offers of each vertex, by its index and then by fragment. */
  private @Nullable Offers[] @Nullable [] offersByVertex = new Offers[16][];

  private Map<Family, List<FirstHop>> firstHops = Map.of();
  private List<FirstHop> clnpHops = List.of();
  private ShortestPaths clnpPaths = ShortestPaths.NONE;
  private boolean needsSpf;
  private boolean ownLinksChanged;
  boolean lastMovedPaths;
  private boolean plain;

  /** The LSPs that have a family in this topology which we do not route in it. */
  private final NavigableSet<LspId> ofOtherFamily = new TreeSet<>();

  private final int[] prefixCounts = new int[Family.values().length];

  LevelView(Level level, TlvSelection selection, NodeId self, Destinations destinations) {
    this.level = level;
    this.pathLimit = selection.pathLimit();
    this.self = self;
    this.destinations = destinations;
    this.graph = new Graph(selection);
  }

  Level level() {
    return level;
  }

  long pathLimit() {
    return pathLimit;
  }

  Graph graph() {
    return graph;
  }

  List<FirstHop> firstHops(Family family) {
    return firstHops.getOrDefault(family, List.of());
  }

  /** Whether nothing but next hops hung on the routes at the last calculation. */
  boolean isPlain() {
    return plain;
  }

  boolean needsSpf() {
    return needsSpf;
  }

  ShortestPaths paths(Family family) {
    return paths[family.ordinal()];
  }

  /** Takes in an LSP, or its removal, and tells whether routes may have changed. */
  boolean update(LspId id, @Nullable LspContents contents) {
    boolean own = id.node().equals(self);
    // Our own links come from the adjacencies, so our own LSP changes no path.
    boolean linksChanged = graph.update(id, contents);
    ownLinksChanged |= own && linksChanged;
    boolean pathsChanged = linksChanged && (!own || graph.mayFollowNarrow());
    needsSpf |= pathsChanged;
    lastMovedPaths = pathsChanged;
    if (contents != null
        && !graph.reading().topology().equals(Topology.STANDARD)
        && contents.hasOtherFamily(graph.reading())) {
      ofOtherFamily.add(id);
    } else {
      ofOtherFamily.remove(id);
    }
    Vertex vertex = graph.find(id.node());
    // A pseudonode has no prefixes (RFC 1195 4.3). A removal follows a purge, which took them.
    if (own || id.node().isPseudonode() || vertex == null || contents == null) {
      return pathsChanged;
    }
    return offer(vertex, id.fragment(), contents.prefixes(graph.reading())) || pathsChanged;
  }

  /** Paths through the routers that forward CLNP, if this one does. */
  ShortestPaths clnpPaths() {
    return clnpPaths;
  }

  /** The same within an area, whose own routers no other area would pass a PDU on to. */
  ShortestPaths clnpPathsWithin(AreaAddress area, NextHopSets sets) {
    return Dijkstra.runThrough(
        graph,
        self,
        clnpHops,
        each -> each.supportsClnp() && (each.id().isPseudonode() || each.areas().contains(area)),
        sets);
  }

  boolean reachesByIp(Vertex vertex) {
    return paths(Family.IPV4).nextHops(vertex.index()) != null
        || paths(Family.IPV6).nextHops(vertex.index()) != null;
  }

  boolean followClnp(List<FirstHop> hops) {
    boolean changed = !hops.equals(clnpHops);
    clnpHops = hops;
    needsSpf |= changed;
    return changed;
  }

  /** Tells whether the first hops differ from before. */
  boolean follow(Map<Family, List<FirstHop>> hops) {
    boolean changed = !hops.equals(firstHops);
    firstHops = hops;
    needsSpf |= changed;
    return changed;
  }

  /**
   * Whether our own LSP's links have changed since the last call, and with them the neighbours'
   * paths.
   */
  boolean takeOwnChange() {
    boolean was = ownLinksChanged;
    ownLinksChanged = false;
    return was;
  }

  void invalidate() {
    needsSpf = true;
  }

  /**
   * Runs SPF if a link changed, marks the prefixes that it moved, and tells whether it ran.
   *
   * @param direct if not null, nothing but next hops hangs on this level's routes. Those that have
   *     one offer are then moved at once, and counted here
   */
  boolean calculate(NextHopSets sets, @Nullable Tally direct) {
    plain = direct != null;
    if (!needsSpf) {
      return false;
    }
    needsSpf = false;
    if (graph.lookForNarrow(self)) {
      destinations.all().forEach(destinations::markStale);
    }
    Family done = null;
    for (Family family : families()) {
      ShortestPaths before = paths(family);
      paths[family.ordinal()] =
          done != null
                  && graph.hasOneShape()
                  && ShortestPaths.areAlike(firstHops(done), firstHops(family))
              ? paths(done).by(firstHops(family), sets)
              : Dijkstra.run(graph, self, firstHops(family), family, sets);
      done = family;
      if (offers(family) || level == Level.L1) {
        paths(family).forEachChange(before, index -> follow(index, family, direct));
      }
    }
    clnpPaths =
        clnpHops.isEmpty()
            ? ShortestPaths.NONE
            : Dijkstra.runThrough(graph, self, clnpHops, Vertex::supportsClnp, sets);
    return true;
  }

  /** The routers that are reachable in any family, or by CLNP. */
  Stream<Vertex> reachableRouters() {
    return IntStream.range(0, graph.size())
        .filter(this::reaches)
        .mapToObj(index -> requireNonNull(graph.at(index)))
        .filter(vertex -> !vertex.id().isPseudonode());
  }

  /** A link that is out of use in one direction only still lets the far router learn our routes. */
  boolean isJoinedTo(SystemId system) {
    return reaches(system)
        || graph
            .joinedTo(system.node())
            .anyMatch(each -> each.id().equals(self) || reaches(each.index()));
  }

  boolean reaches(SystemId system) {
    Vertex vertex = graph.find(system.node());
    return vertex != null && reaches(vertex.index());
  }

  boolean reaches(SystemId system, Family family) {
    Vertex vertex = graph.find(system.node());
    return vertex != null && paths(family).nextHops(vertex.index()) != null;
  }

  Stream<Advert> offersOf(SystemId system) {
    Vertex vertex = graph.find(system.node());
    return vertex == null
        ? Stream.empty()
        : Stream.of(fragmentsOf(vertex.index()))
            .filter(Objects::nonNull)
            .flatMap(each -> Stream.of(requireNonNull(each).adverts));
  }

  /** A reachable router that routes a family in this topology which we do not. */
  Optional<SystemId> routerOfOtherFamily() {
    return ofOtherFamily.stream().map(LspId::system).filter(this::reaches).findFirst();
  }

  /** Whether any other router, reachable or not, has a prefix of a family. */
  boolean offers(Family family) {
    return prefixCounts[family.ordinal()] > 0;
  }

  List<RouterPath> routerPaths() {
    List<RouterPath> found = new ArrayList<>();
    reachableRouters()
        .forEach(vertex -> {
          for (Family family : Family.values()) {
            NextHops hops = paths(family).nextHops(vertex.index());
            if (hops != null) {
              found.add(
                  new RouterPath(
                      graph.reading().topology(),
                      level,
                      family,
                      vertex.id().system(),
                      paths(family).distance(vertex.index()),
                      hops,
                      vertex.isOverloaded(),
                      vertex.isAttached()));
            }
          }
        });
    return found;
  }

  /** Withdraws every offer. */
  void close() {
    for (int index = 0; index < offersByVertex.length; index++) {
      for (Offers each : fragmentsOf(index)) {
        withdraw(each);
      }
    }
  }

  private boolean reaches(int index) {
    return paths(Family.IPV4).nextHops(index) != null
        || paths(Family.IPV6).nextHops(index) != null
        || clnpPaths.nextHops(index) != null;
  }

  private boolean offer(Vertex vertex, int fragment, List<Reach> prefixes) {
    // ISO 10589 7.2.9.1: an attached router offers the way out of the area. Some routers set only
    // the header's bit, for all their topologies, so that counts where no better one does.
    boolean exit = level == Level.L1 && fragment == 0 && vertex.isExit();
    List<Advert> offers = new ArrayList<>(prefixes.size() + 2);
    for (Reach reach : prefixes) {
      offers.add(
          new Advert(
              destinations.obtain(reach.prefix()),
              this,
              vertex,
              reach,
              RouteType.of(level, reach.down(), reach.externalMetric())));
    }
    for (Family family : exit ? families() : List.<Family>of()) {
      Reach reach = Reach.of(IpPrefix.defaultRoute(family), 0);
      offers.add(
          new Advert(
              destinations.obtain(reach.prefix()),
              this,
              vertex,
              reach,
              RouteType.ATTACHED_DEFAULT));
    }
    @Nullable Offers[] fragments = fragments(vertex.index(), fragment);
    Offers old = fragments[fragment];
    // An exit may be the same offer by another bit.
    if (!exit && same(old == null ? Advert.NONE : old.adverts, offers)) {
      return false;
    }
    withdraw(old);
    Offers fresh = new Offers(offers.toArray(Advert.NONE), destinations);
    fragments[fragment] = fresh;
    fresh.awaitBundling();
    for (Advert advert : offers) {
      advert.destination.add(advert);
      count(advert, 1);
      destinations.markStale(advert.destination);
    }
    return true;
  }

  private List<Family> families() {
    return List.copyOf(graph.reading().families());
  }

  private static boolean same(Advert[] old, List<Advert> offers) {
    if (old.length != offers.size()) {
      return false;
    }
    for (int i = 0; i < old.length; i++) {
      if (old[i].type != offers.get(i).type || !old[i].reach.equals(offers.get(i).reach)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Offers[] fragmentsOf(int index) {
    @Nullable Offers[] fragments = index < offersByVertex.length ? offersByVertex[index] : null;
    return fragments == null ? NO_FRAGMENTS : fragments;
  }

  private @Nullable Offers[] fragments(int index, int needed) {
    if (index >= offersByVertex.length) {
      offersByVertex = Arrays.copyOf(offersByVertex, 2 * index);
    }
    if (needed >= fragmentsOf(index).length) {
      offersByVertex[index] = Arrays.copyOf(fragmentsOf(index), needed + 1);
    }
    return fragmentsOf(index);
  }

  private void withdraw(@Nullable Offers old) {
    if (old == null) {
      return;
    }
    old.withdraw();
    for (Advert advert : old.adverts) {
      advert.destination.remove(advert);
      count(advert, -1);
      destinations.markStale(advert.destination);
    }
  }

  private void count(Advert advert, int amount) {
    if (advert.type != RouteType.ATTACHED_DEFAULT) {
      prefixCounts[advert.reach.prefix().family().ordinal()] += amount;
    }
  }

  /** Lets the routes to a vertex's prefixes follow its new paths. */
  private void follow(int index, Family family, @Nullable Tally direct) {
    NextHops hops = paths(family).nextHops(index);
    for (Offers each : fragmentsOf(index)) {
      if (each != null) {
        each.follow(family, hops, direct);
      }
    }
  }
}
