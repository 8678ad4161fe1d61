package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.model.RouterPath;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.spf.FirstHop;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The routes of one topology, from both levels, and the prefixes that pass between them. */
public final class Rib {
  private static final int MOST_AREAS = 3;

  private final Context context;
  private final Topology topology;
  private final Exports exports;
  private final Destinations destinations = new Destinations();
  private final Map<Level, LevelView> views = new EnumMap<>(Level.class);
  private final List<RouteChange> moved = new ArrayList<>();
  private Map<IpPrefix, LocalPrefix> locals = Map.of();
  private RouterConfig config;
  private NextHopSets sets;
  private List<AreaAddress> areas;
  private boolean overloaded;
  private boolean attached;
  private boolean triggered;

  public Rib(Context context, Topology topology, RouterConfig config, Exports exports) {
    this.context = context;
    this.topology = topology;
    this.exports = exports;
    this.config = config;
    this.sets = new NextHopSets(config.maximumPaths());
    this.areas = config.areas();
  }

  /** Starts a level with an empty database and nothing advertised. */
  public void openLevel(Level level, SystemId self) {
    views.put(level, new LevelView(level, topology, self.node(), destinations));
  }

  public void closeLevel(Level level) {
    requireNonNull(views.remove(level)).close();
    for (Destination destination : destinations.all()) {
      if (level == Level.L1) {
        destination.level1Export = null;
      } else {
        destination.level2Export = null;
      }
    }
  }

  /** Takes in new settings or a change of overload. Either may bear on any route. */
  public void configure(RouterConfig newConfig, boolean isOverloaded) {
    if (newConfig.table() != config.table()) {
      leaveTable();
    }
    config = newConfig;
    overloaded = isOverloaded;
    views.values().forEach(LevelView::invalidate);
    destinations.all().forEach(destinations::markStale);
    calculate();
  }

  public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    triggered |= view(level).update(id, contents);
  }

  public void followAdjacencies(Collection<Circuit> circuits) {
    views.forEach((level, view) -> {
      Map<Family, List<FirstHop>> hops = new EnumMap<>(Family.class);
      for (Family family : Family.values()) {
        hops.put(family, firstHops(circuits, level, family));
      }
      triggered |= view.follow(hops);
    });
  }

  /** Takes in the router's own prefixes. They need no calculation, so they take effect at once. */
  public void followLocal(Map<IpPrefix, LocalPrefix> prefixes) {
    locals.keySet().stream()
        .filter(prefix -> !prefixes.containsKey(prefix))
        .forEach(prefix -> setLocal(prefix, null));
    prefixes.forEach(this::setLocal);
    locals = prefixes;
  }

  /** Whether something has happened, since the last call, that calls for {@link #calculate}. */
  public boolean takeTrigger() {
    boolean was = triggered;
    triggered = false;
    return was;
  }

  /** Runs SPF where links changed, and chooses anew for the prefixes that are affected. */
  public void calculate() {
    context.counters().count(Counter.ROUTE_CALCULATIONS);
    sets = new NextHopSets(config.maximumPaths());
    boolean ran = false;
    for (LevelView view : views.values()) {
      if (view.calculate(sets)) {
        context.counters().count(Counter.SPF_RUNS);
        ran = true;
      }
    }
    if (ran) {
      findAreas();
    }
    destinations.drainStale(this::evaluate);
  }

  /** Whether level 2 reaches another area (ISO 10589 7.2.9.2). */
  public boolean isAttached() {
    return attached;
  }

  /** The addresses of the whole level 1 area (ISO 10589 7.2.11). */
  public List<AreaAddress> areas() {
    return areas;
  }

  public boolean reaches(Level level, SystemId system) {
    return view(level).reaches(system);
  }

  public boolean hasRouteChanges() {
    return destinations.hasUnpublished() || !moved.isEmpty();
  }

  public void takeRouteChanges(List<RouteChange> changes) {
    changes.addAll(moved);
    moved.clear();
    destinations.drainUnpublished(destination -> {
      if (!Objects.equals(destination.nextHops, destination.published)) {
        destination.published = destination.nextHops;
        changes.add(
            new RouteChange(
                new RouteKey(config.table(), destination.prefix), destination.nextHops));
      }
    });
  }

  public List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    for (Destination each : destinations.all()) {
      if (each.best != null && each.nextHops != null) {
        routes.add(new Route(each.prefix, each.best.type, each.metric, each.nextHops));
      }
    }
    return routes;
  }

  public List<RouterPath> routerPaths() {
    return views.values().stream().flatMap(view -> view.routerPaths().stream()).toList();
  }

  private LevelView view(Level level) {
    return requireNonNull(views.get(level));
  }

  private static List<FirstHop> firstHops(
      Collection<Circuit> circuits, Level level, Family family) {
    List<FirstHop> hops = new ArrayList<>();
    for (Circuit circuit : circuits) {
      NodeId lan = circuit.lanId(level);
      int metric = circuit.plan().settings().metric();
      if (metric != ExtendedIsReach.MAX_METRIC && (lan != null || !circuit.isBroadcast())) {
        for (Adjacency adjacency : circuit.upAdjacencies(level)) {
          NextHop hop = adjacency.nextHop(circuit.plan().link(), family);
          if (hop != null) {
            hops.add(new FirstHop(lan, metric, hop));
          }
        }
      }
    }
    return hops;
  }

  private void setLocal(IpPrefix prefix, @Nullable LocalPrefix local) {
    Destination destination = destinations.obtain(prefix);
    if (!Objects.equals(destination.local, local)) {
      destination.local = local;
      evaluate(destination);
      destinations.dropIfUnused(destination);
    }
  }

  private void findAreas() {
    Set<AreaAddress> ours = new TreeSet<>(config.areas());
    boolean border = views.size() == 2;
    if (border) {
      view(Level.L1).reachableRouters().forEach(router -> ours.addAll(router.areas()));
    }
    areas = ours.stream().limit(MOST_AREAS).toList();
    boolean reachesAnother =
        border
            && view(Level.L2)
                .reachableRouters()
                .anyMatch(router ->
                    !router.areas().isEmpty() && Collections.disjoint(router.areas(), ours));
    if (reachesAnother != attached) {
      attached = reachesAnother;
      for (Family family : Family.values()) {
        destinations.markStale(destinations.obtain(IpPrefix.defaultRoute(family)));
      }
    }
  }

  private void evaluate(Destination destination) {
    destination.choose(sets, !attached);
    if (!Objects.equals(destination.nextHops, destination.published)) {
      destinations.markUnpublished(destination);
    }
    Reach level1 = export(destination, Level.L1);
    if (!Objects.equals(level1, destination.level1Export)) {
      destination.level1Export = level1;
      exports.export(Level.L1, destination.prefix, level1, destination.local != null);
    }
    Reach level2 = export(destination, Level.L2);
    if (!Objects.equals(level2, destination.level2Export)) {
      destination.level2Export = level2;
      exports.export(Level.L2, destination.prefix, level2, destination.local != null);
    }
  }

  /** RFC 1195 3.2. Only routes that are used rise, and never one that came down (RFC 5302 2). */
  private @Nullable Reach export(Destination destination, Level level) {
    if (destination.local != null && views.containsKey(level)) {
      Map<Level, Long> metrics = destination.local.metrics();
      Long metric = level == Level.L1 ? metrics.get(level) : Collections.min(metrics.values());
      return metric == null ? null : new Reach(destination.prefix, metric, false, false);
    }
    Advert best = destination.best;
    // Others' prefixes would draw transit traffic to an overloaded router (RFC 3787 4).
    boolean rises =
        level == Level.L2
            && best != null
            && best.type == RouteType.LEVEL_1
            && !overloaded
            && views.containsKey(level);
    return rises && best != null
        ? new Reach(destination.prefix, destination.metric, false, best.reach.external())
        : null;
  }

  private void leaveTable() {
    for (Destination destination : destinations.all()) {
      if (destination.published != null) {
        moved.add(new RouteChange(new RouteKey(config.table(), destination.prefix), null));
      }
      destination.published = null;
    }
  }
}
