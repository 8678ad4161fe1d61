package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteMove;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of one topology, from both levels, and the prefixes that pass between them. */
public final class Rib {
  private static final int MOST_AREAS = 3;

  /** How long, in ms, routes have to get out before they are bundled for the next change. */
  private static final long BUNDLING_DELAY = 20;

  private final Context context;
  private TopologyPlan plan;
  private final Exporter exporter;
  private final OwnPrefixes ownPrefixes;
  private final Standby standby;
  private final Alternates alternates;
  private final LocalDelay delay;
  private final Plane base;
  private final OsiExit osiExit;
  private final Timers.Timer bundling;
  private boolean hasOsiPrefix;
  private final Tally tally = new Tally();
  private final Map<MetricKind, Plane> planes = new EnumMap<>(MetricKind.class);
  private final List<Plane> tosPlanes = new ArrayList<>();
  private final List<RouteChange> departures;
  private Map<Level, Database> databases = Map.of();
  private RouterConfig config;
  private NextHopSets sets;
  private List<AreaAddress> areas;
  private @Nullable Steering steering;
  private Set<IpPrefix> extras = Set.of();
  private boolean triggered;
  private boolean highMetrics;

  /** Whether, with high metrics, the way out of the area is left to another router. */
  private boolean leavesExit;

  /**
   * Routes that leave a table are withdrawn through {@code departures}, before any other change.
   */
  public Rib(
      Context context,
      TopologyPlan plan,
      RouterConfig config,
      Exports exports,
      ComponentListener components,
      Map<IpPrefix, ForeignRoutes> foreign,
      List<RouteChange> departures) {
    this.departures = departures;
    this.context = context;
    this.plan = plan;
    this.config = config;
    this.exporter = new Exporter(context.timers(), config, exports, components);
    this.ownPrefixes = new OwnPrefixes(context.timers(), config, plan, foreign, this::setOwn);
    this.standby = new Standby(context, this::reconsider);
    this.sets = new NextHopSets(config.maximumPaths());
    this.areas = config.areas();
    this.base = new Plane(TlvSelection.of(config, plan, MetricKind.DEFAULT));
    planes.put(MetricKind.DEFAULT, base);
    this.bundling = context.timers().create(base.destinations::bundle);
    this.osiExit = new OsiExit(context, () -> triggered = true);
    this.delay = new LocalDelay(context, () -> triggered = true);
    this.alternates = new Alternates(context, planes.values(), delay);
  }

  /** Takes in new settings or a change of overload. Either may bear on any route. */
  public void configure(
      RouterConfig newConfig,
      TopologyPlan newPlan,
      OperatingState operating,
      Map<Level, Database> newDatabases,
      RoutedCircuits circuits) {
    Set<MetricKind> kinds = plan.id().equals(Topology.STANDARD) ? newConfig.tosKinds() : Set.of();
    for (Plane plane : List.copyOf(planes.values())) {
      boolean unwanted = !plane.equals(base) && !kinds.contains(plane.selection.kind());
      if (unwanted || newPlan.table() != plan.table()) {
        plane.leave(plan.table(), departures);
      }
      if (unwanted) {
        planes.remove(plane.selection.kind());
      }
    }
    config = newConfig;
    plan = newPlan;
    kinds.forEach(
        kind -> planes.computeIfAbsent(kind, _ -> new Plane(TlvSelection.of(config, plan, kind))));
    tosPlanes.clear();
    planes.values().stream().skip(1).forEach(tosPlanes::add);
    for (Plane plane : planes.values()) {
      reopen(plane, newDatabases);
      plane.follow(circuits, delay);
      plane.views.values().forEach(LevelView::invalidate);
    }
    databases = newDatabases;
    alternates.configure(config, databases);
    alternates.follow(circuits.all());
    delay.configure(config);
    highMetrics = operating.highMetrics();
    exporter.configure(config, plan, operating, base.destinations.all());
    base.destinations.all().forEach(base.destinations::markStale);
    calculate(true);
    ownPrefixes.configure(config, plan);
  }

  /** Calculates for a router that is known only by its LSPs, which stand in for its interfaces. */
  public void standAt(List<Lsp> own) {
    for (LevelView view : base.views.values()) {
      view.follow(
          Stream.of(Family.values())
              .collect(
                  Collectors.toMap(
                      family -> family,
                      family -> view.graph().firstHops(config.system().node(), family))));
    }
    calculate();
    for (Lsp lsp : own) {
      for (Reach reach : new LspContents(lsp).prefixes(base.selection)) {
        Destination known = base.destinations.find(reach.prefix());
        // What it passes on from the other level is not its own.
        boolean leaked =
            lsp.level() == Level.L1
                ? reach.down()
                : known != null && known.best != null && known.best.type.leaksInto(Level.L2);
        if (!leaked) {
          setOwn(reach.prefix(), OwnPrefix.SILENT);
        }
      }
      // The recording may lack the level 2 that makes the router attached.
      if (lsp.level() == Level.L1 && lsp.flags().attached()) {
        base.attach(true);
      }
    }
    base.destinations.drainStale(destination -> evaluate(destination, false));
  }

  /** Withdraws every route, for a topology that is no longer wanted. */
  public void close() {
    bundling.cancel();
    exporter.close();
    ownPrefixes.close();
    standby.close();
    alternates.close();
    delay.close();
    osiExit.close();
    planes.values().forEach(plane -> plane.leave(plan.table(), departures));
  }

  /** Starts to put segments on routes, or with null, ends that. */
  public void steerBy(@Nullable Steering newSteering) {
    steering = newSteering;
    alternates.steerBy(newSteering);
    exporter.steering = newSteering;
  }

  /** Has some prefixes' segments, and every standby, looked at again. */
  public void steerAgain(Collection<IpPrefix> prefixes) {
    alternates.reconsiderAll();
    prefixes.stream()
        .filter(prefix -> base.destinations.find(prefix) != null)
        .forEach(this::reconsider);
  }

  /**
   * Sets the routes that an extension has found. Each is installed while IS-IS has no other to its
   * prefix.
   */
  public void setExtraRoutes(Map<IpPrefix, NextHops> routes) {
    for (IpPrefix prefix : Stream.concat(extras.stream(), routes.keySet().stream()).toList()) {
      Destination destination = base.destinations.obtain(prefix);
      destination.unbundle();
      destination.extra = routes.get(prefix);
      base.noteChoice(destination);
      base.destinations.dropIfUnused(destination);
    }
    extras = new LinkedHashSet<>(routes.keySet());
  }

  /** The route to exactly this prefix, or null. */
  public @Nullable Route route(IpPrefix prefix) {
    Destination destination = base.destinations.find(prefix);
    NextHops hops = destination == null ? null : destination.nextHops();
    return destination == null || destination.best == null || hops == null || hops.discards()
        ? null
        : new Route(
            plan.id(),
            prefix,
            MetricKind.DEFAULT,
            destination.best.type,
            destination.best.metric(),
            hops,
            List.of());
  }

  /** Whether a prefix is on one of the router's IS-IS interfaces. */
  public boolean isOnInterface(IpPrefix prefix) {
    Destination destination = base.destinations.find(prefix);
    return destination != null
        && destination.own != null
        && destination.own.origin() == OwnPrefix.Origin.INTERFACE;
  }

  /** What each other router says of a prefix at a level. */
  public Map<SystemId, Reach> offers(IpPrefix prefix, Level level) {
    Destination destination = base.destinations.find(prefix);
    Map<SystemId, Reach> offers = new HashMap<>();
    for (Advert each = destination == null ? null : destination.adverts;
        each != null;
        each = each.next) {
      if (each.view.level() == level && each.nextHops() != null) {
        offers.put(each.vertex.id().system(), each.reach);
      }
    }
    return offers;
  }

  public Tally tally() {
    return tally;
  }

  public TopologyPlan plan() {
    return plan;
  }

  /** The router's own prefixes need no calculation, so a change to them waits for no back-off. */
  public OwnPrefixes ownPrefixes() {
    return ownPrefixes;
  }

  /** Tells whether routes may have changed. */
  public boolean lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    boolean matters = false;
    for (Plane plane : planes.values()) {
      LevelView view = requireNonNull(plane.views.get(level));
      matters |= delay.update(view, id, contents);
      if (view.takeOwnChange() || alternates.watchesRisks()) {
        alternates.reconsiderAll();
      }
    }
    triggered |= matters;
    return matters;
  }

  /** Whether the last LSP of a level changed links, and not just prefixes. */
  public boolean lastLspMovedPaths(Level level) {
    return requireNonNull(base.views.get(level)).lastMovedPaths;
  }

  public void followAdjacencies(RoutedCircuits circuits) {
    boolean hadOsiPrefix = hasOsiPrefix;
    hasOsiPrefix =
        config.osi().prefixes().stream()
            .anyMatch(prefix ->
                circuits.all().stream()
                    .anyMatch(each -> each.plan().link().name().equals(prefix.interfaceName())));
    triggered |= hadOsiPrefix != hasOsiPrefix;
    for (Plane plane : planes.values()) {
      triggered |= plane.follow(circuits, delay);
    }
    if (alternates.follow(circuits.all())) {
      alternates.reconsiderAll();
    }
  }

  /** Whether something has happened, since the last call, that calls for {@link #calculate}. */
  public boolean takeTrigger() {
    boolean was = triggered;
    triggered = false;
    return was;
  }

  /** Runs SPF where links changed, and chooses anew for the prefixes that are affected. */
  public void calculate() {
    calculate(false);
  }

  /** Whether nothing that follows a calculation is still to come. */
  public boolean isSettled() {
    return alternates.isSettled() && !standby.isWaiting() && !isCatchingUp();
  }

  /** Whether some of what we advertise has yet to follow a reload or the kernel's routes. */
  public boolean isCatchingUp() {
    return ownPrefixes.isCatchingUp() || exporter.isCatchingUp();
  }

  /** Whether level 2 reaches another area, whatever our LSP says of it. */
  public boolean isAttached() {
    return base.attached;
  }

  /** Takes in whether the standard topology is attached, before a calculation. */
  public void followStandard(boolean attached) {
    base.attachByHeader(attached);
  }

  /** The metrics by which the router offers a way out of its area. */
  public Set<MetricKind> attachedBy() {
    return planes.values().stream()
        .filter(plane ->
            plane.attached && !leavesExit && config.attachedBit().send() != AttachedBit.Send.NEVER)
        .map(plane -> plane.selection.kind())
        .collect(Collectors.toSet());
  }

  /** The addresses of the whole level 1 area (ISO 10589 7.2.11). */
  public List<AreaAddress> areas() {
    return areas;
  }

  public boolean reaches(Level level, SystemId system) {
    return requireNonNull(base.views.get(level)).reaches(system);
  }

  /** Whether this router, or another of its area, advertises a prefix at level 2. */
  public boolean areaAdvertises(IpPrefix prefix) {
    Destination destination = base.destinations.find(prefix);
    for (Advert each = destination == null ? null : destination.adverts;
        each != null;
        each = each.next) {
      if (each.view.level() == Level.L2 && reaches(Level.L1, each.vertex.id().system())) {
        return true;
      }
    }
    return plan.policies().summaries().stream()
        .anyMatch(each -> each.into() == Level.L2 && each.prefix().equals(prefix));
  }

  public boolean hasRouteChanges() {
    for (Plane plane : planes.values()) {
      if (plane.destinations.hasUnpublished()) {
        return true;
      }
    }
    return false;
  }

  public void takeRouteMoves(List<RouteMove> into) {
    planes.values().forEach(plane -> plane.takeRouteMoves(plan.table(), into));
    bundleSoon();
  }

  /**
   * What may lose or loop this topology's traffic, and cannot be helped by choosing other routes.
   */
  public Map<Problems.Key, String> hazards(RoutedCircuits circuits) {
    return new Hazards(base, databases, config, plan, circuits.itid()).find(circuits, exporter);
  }

  public RibReport report() {
    return new RibReport(List.copyOf(planes.values()), databases, config);
  }

  /** Starts a level's view afresh from its database, if that or the way to read it is new. */
  private void reopen(Plane plane, Map<Level, Database> newDatabases) {
    TlvSelection selection = TlvSelection.of(config, plan, plane.selection.kind());
    for (Level level : Level.values()) {
      Database database = newDatabases.get(level);
      if (plane.views.containsKey(level)
          && !(selection.equals(plane.selection)
              && Objects.equals(database, databases.get(level)))) {
        plane.views.remove(level).close();
      }
      if (database != null && !plane.views.containsKey(level)) {
        LevelView view =
            new LevelView(level, selection, config.system().node(), plane.destinations);
        database.all().forEach(stored -> view.update(stored.lsp().id(), database.contents(stored)));
        plane.views.put(level, view);
      }
    }
    plane.selection = selection;
    plane.followsExits = config.attachedBit().accept();
  }

  private void calculate(boolean exportAgain) {
    context.counters().count(Counter.ROUTE_CALCULATIONS);
    if (exportAgain || sets.isCrowded()) {
      sets = new NextHopSets(config.maximumPaths());
    }
    boolean ran = false;
    for (Plane plane : planes.values()) {
      for (LevelView view : plane.views.values()) {
        if (view.calculate(sets, isPlain(view) ? tally : null)) {
          context.counters().count(Counter.SPF_RUNS, Levels.of(view.level()));
          ran = true;
          tally.spfLevelBits |= Levels.of(view.level()).bits();
        }
      }
    }
    if (ran || base.selection.clnp()) {
      findAreas();
    }
    if (ran) {
      alternates.reconsiderAll();
    }
    for (Destination released : delay.decide(config.system().node())) {
      base.destinations.markStale(base.destinations.obtain(released.prefix));
    }
    leavesExit = highMetrics && hasBetterExit();
    if (exporter.leaveExit(leavesExit, leavesExit && !areaHasOtherDefault())) {
      base.destinations.all().forEach(base.destinations::markStale);
    }

    for (Plane plane : tosPlanes) {
      plane.destinations.forEachStale(
          each -> base.destinations.markStale(base.destinations.obtain(each.prefix)));
    }
    base.destinations.drainStale(destination -> evaluate(destination, exportAgain));
    tosPlanes.forEach(plane -> plane.destinations.drainStale(_ -> {}));
    settleSummaries();
    bundleSoon();
  }

  /**
   * High metrics lead away from this router, but not from its attached bit. So it clears the bit
   * while another border router, which level 2 reaches, has it. Of two that both have high metrics,
   * the lower system ID keeps it.
   */
  private boolean hasBetterExit() {
    LevelView area = base.views.get(Level.L1);
    LevelView backbone = base.views.get(Level.L2);
    return area != null
        && backbone != null
        && area.reachableRouters()
            .filter(Vertex::isExit)
            .anyMatch(exit -> {
              SystemId other = exit.id().system();
              return (!exit.isLastResort() || other.compareTo(config.system()) < 0)
                  && backbone.reaches(other)
                  && plan.families().stream()
                      .filter(base::routes)
                      .allMatch(
                          family -> area.reaches(other, family) && backbone.reaches(other, family));
            });
  }

  /** Whether traffic with no longer prefix may go to a router that is no way out of the area. */
  private boolean areaHasOtherDefault() {
    for (Family family : plan.families()) {
      Destination destination = base.destinations.find(IpPrefix.defaultRoute(family));
      for (Advert each = destination == null ? null : destination.adverts;
          each != null;
          each = each.next) {
        if (each.view.level() == Level.L1 && !each.vertex.isExit()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether a level's routes need no more than their next hops: no limit, delay, segment or export
   * depends on them.
   */
  private boolean isPlain(LevelView view) {
    return tosPlanes.isEmpty()
        && steering == null
        && config.microloopDelay().isZero()
        && view.pathLimit() == Long.MAX_VALUE
        && base.selection.style() == MetricStyle.WIDE
        && !standby.hasCandidates()
        && !exporter.mayPassOn(view.level());
  }

  /** Standbys that are still to come would dissolve the bundles, and are followed by new ones. */
  private void bundleSoon() {
    if (base.destinations.unbundledCount() > 0 && alternates.isSettled()) {
      bundling.noLaterThan(context.now() + BUNDLING_DELAY);
    }
  }

  private void setOwn(IpPrefix prefix, @Nullable OwnPrefix own) {
    boolean standsBy = own != null && own.origin() == OwnPrefix.Origin.STANDBY;
    boolean changed = standby.set(prefix, standsBy ? own : null);
    Destination destination =
        own == null ? base.destinations.find(prefix) : base.destinations.obtain(prefix);
    if (destination != null && (changed || !(standsBy || Objects.equals(destination.own, own)))) {
      destination.own = standsBy ? destination.own : own;
      reconsider(prefix);
    } else if (destination != null) {
      base.destinations.dropIfUnused(destination);
    }
  }

  private void reconsider(IpPrefix prefix) {
    Destination destination = base.destinations.obtain(prefix);
    evaluate(destination, false);
    base.destinations.dropIfUnused(destination);
    settleSummaries();
  }

  private void settleSummaries() {
    for (IpPrefix prefix = exporter.pollChangedSummary();
        prefix != null;
        prefix = exporter.pollChangedSummary()) {
      Destination destination = base.destinations.obtain(prefix);
      evaluate(destination, false);
      base.destinations.dropIfUnused(destination);
    }
  }

  private void findAreas() {
    Set<AreaAddress> ours = new TreeSet<>(config.areas());
    if (base.views.size() == 2) {
      requireNonNull(base.views.get(Level.L1))
          .reachableRouters()
          .forEach(router -> ours.addAll(router.areas()));
    }
    areas = ours.stream().limit(MOST_AREAS).toList();
    boolean always = config.attachedBit().send() == AttachedBit.Send.ALWAYS;
    boolean byIp = base.reachesAnotherArea(ours, true);
    boolean byOsi =
        osiExit.decide(
            !byIp
                && base.selection.clnp()
                && base.views.size() == 2
                && (hasOsiPrefix || base.reachesAnotherArea(ours, false)),
            base);
    planes
        .values()
        .forEach(plane ->
            plane.attach(
                always
                    || (plane.equals(base)
                        ? byIp || byOsi
                        : plane.reachesAnotherArea(ours, !byOsi))));
  }

  private void evaluate(Destination destination, boolean exportAgain) {
    NextHops before = destination.nextHops();
    standby.decide(destination, base);
    choose(base, destination, null);
    // The type of route decides first, and only then whether it has the metric (RFC 1195 3.10).
    RouteType type = destination.best == null ? RouteType.SUMMARY : destination.best.type;
    chooseByTos(destination.prefix, type);
    exporter.export(destination, this::tosMetrics, exportAgain);
    if (exporter.discards(destination)) {
      destination.setNextHops(NextHops.DISCARD);
    }
    if (exporter.discardsByTos(destination)) {
      chooseByTos(destination.prefix, RouteType.SUMMARY);
    }
    base.noteChoice(destination);
    tally.note(destination.prefix, before, destination.nextHops());
  }

  /**
   * A route whose next hops are the same keeps its standby, until the alternates have been looked
   * at again.
   */
  private void choose(Plane plane, Destination destination, @Nullable RouteType only) {
    NextHops before = destination.nextHops();
    destination.choose(sets, plane, only);
    NextHops chosen = destination.nextHops();
    if (steering != null
        && chosen != null
        && plane.equals(base)
        && steering.steers(destination.prefix)) {
      for (NextHop hop : chosen.list()) {
        chosen =
            chosen.withSegments(
                hop,
                steering.segments(
                    destination.prefix, requireNonNull(destination.best).view.level(), hop));
      }
      destination.setNextHops(chosen);
    }
    if (alternates.isEnabled() && chosen != null) {
      chosen = delay.apply(destination, before, chosen);
      boolean same = before != null && before.hasPrimariesOf(chosen);
      destination.setNextHops(same ? before : chosen);
      destination.setProtection(same ? destination.protection() : Protection.PENDING);
      alternates.reconsider(plane, destination);
    }
  }

  private void chooseByTos(IpPrefix prefix, RouteType type) {
    for (int i = 0; i < tosPlanes.size(); i++) {
      Plane plane = tosPlanes.get(i);
      Destination destination = plane.destinations.find(prefix);
      if (destination != null) {
        choose(plane, destination, type);
        plane.noteChoice(destination);
      }
    }
  }

  private TosMetrics tosMetrics(IpPrefix prefix) {
    if (tosPlanes.isEmpty()) {
      return TosMetrics.NONE;
    }
    Map<MetricKind, Integer> metrics = new EnumMap<>(MetricKind.class);
    for (Plane plane : tosPlanes) {
      Destination destination = plane.destinations.find(prefix);
      if (destination != null && destination.best != null) {
        metrics.put(
            plane.selection.kind(),
            (int) Math.min(destination.best.metric(), NarrowMetrics.MAX_METRIC));
      }
    }
    return new TosMetrics(metrics);
  }
}
