package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.spf.Distances;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives one topology's routes their standbys. That follows the routes themselves, in steps of one
 * SPF or a few thousand prefixes.
 */
final class Alternates {
  private static final int PREFIXES_A_STEP = 10_000;

  /** How long, in ms, the primary routes have to get out before the first step. */
  private static final long HEAD_START = 20;

  private final Context context;
  private final Collection<Plane> planes;
  private final LocalDelay delay;
  private final Timers.Timer timer;
  private final Map<List<Object>, Neighborhood> neighborhoods = new HashMap<>();
  private final Queue<Batch> batches = new ArrayDeque<>();
  private final Map<NextHops, NextHops> known = new HashMap<>();
  private Map<Level, Database> databases = Map.of();
  private @Nullable RouterConfig config;
  private LocalRisks risks = LocalRisks.NONE;

  private @Nullable Steering steering;
  private boolean allDue;

  /** How much more the step in hand may do, in prefixes or in routers that an SPF visits. */
  private int budget;

  /** Whether the work in hand covers every route. */
  private boolean whole;

  private Event.@Nullable CoverageChanged told;

  /**
   * The last choice for a prefix with one offer, which the same router's next prefix will share.
   */
  private @Nullable Advert lastOffer;

  private @Nullable NextHops lastHops;
  private Protection lastProtection = Protection.PENDING;

  private record Batch(Plane plane, Queue<Destination> destinations) {}

  Alternates(Context context, Collection<Plane> planes, LocalDelay delay) {
    this.delay = delay;
    this.context = context;
    this.planes = planes;
    this.timer = context.timers().create(this::step);
  }

  void configure(RouterConfig newConfig, Map<Level, Database> newDatabases) {
    config = newConfig.fastReroute() == FastReroute.NONE ? null : newConfig;
    databases = newDatabases;
    close();
  }

  void steerBy(@Nullable Steering newSteering) {
    steering = newSteering;
  }

  boolean isEnabled() {
    return config != null;
  }

  boolean isSettled() {
    return !timer.isArmed();
  }

  /**
   * Takes in the circuits' risks, and tells whether alternates must be calculated again for that.
   */
  boolean follow(Collection<Circuit> circuits) {
    LocalRisks now = config == null ? LocalRisks.NONE : LocalRisks.of(circuits);
    boolean changed = !now.isSameAs(risks);
    risks = now;
    return changed;
  }

  /** Whether any LSP may bear on the alternates, although it moves no path. */
  boolean watchesRisks() {
    return !risks.isEmpty();
  }

  /** Paths have changed somewhere, which may bear on any route. */
  void reconsiderAll() {
    if (config != null) {
      close();
      allDue = true;
      timer.after(HEAD_START);
    }
  }

  /** A route's offers have changed. */
  void reconsider(Plane plane, Destination destination) {
    if (config != null && !allDue) {
      Batch batch =
          batches.stream().filter(each -> each.plane.equals(plane)).findFirst().orElse(null);
      if (batch == null) {
        batch = new Batch(plane, new ArrayDeque<>());
        batches.add(batch);
      }
      batch.destinations.add(destination);
      timer.noLaterThan(context.now() + HEAD_START);
    }
  }

  void close() {
    timer.cancel();
    neighborhoods.clear();
    batches.clear();
    known.clear();
    planes.forEach(Plane::forgetStandbys);
    allDue = false;
  }

  private void step() {
    // Routes are about to change, or are not on their shortest paths yet.
    if (delay.isRunning() || planes.stream().anyMatch(Plane::awaitsCalculation)) {
      timer.after(HEAD_START);
      return;
    }
    if (allDue) {
      allDue = false;
      whole = true;
      planes.forEach(
          plane -> batches.add(new Batch(plane, new ArrayDeque<>(plane.destinations.all()))));
    }
    lastOffer = null;
    budget = PREFIXES_A_STEP;
    while (!batches.isEmpty()) {
      Batch batch = batches.element();
      if (batch.destinations.isEmpty()) {
        batches.remove();
      } else if (budget-- > 0 && protect(batch.plane, batch.destinations.element())) {
        batch.destinations.remove();
      } else {
        timer.after(1);
        return;
      }
    }
    // All at once, so that routes which share their next hops can change as one.
    planes.forEach(Plane::publishStandbys);
    if (steering != null) {
      steering.standbysPublished();
    }
    if (whole) {
      tellCoverage();
    }
    whole = false;
  }

  /** Tells whether that is done, and false if an SPF had to run in its place. */
  private boolean protect(Plane plane, Destination destination) {
    Advert best = destination.best;
    NextHops hops = destination.nextHops();
    if (best == null || hops == null || hops.discards()) {
      return true;
    }
    Steering steers = plane.selection.kind() == MetricKind.DEFAULT ? steering : null;
    boolean simple =
        (steers == null || !steers.steers(destination.prefix))
            && best.equals(destination.adverts)
            && best.next == null
            && destination.exported == null
            && best.view.pathLimit() == Long.MAX_VALUE;
    if (!simple
        || lastOffer == null
        || !lastOffer.vertex.equals(best.vertex)
        || lastOffer.reach.prefix().family() != destination.prefix.family()
        || lastHops == null
        || !lastHops.list().equals(hops.list())) {
      Steering.Repair repair = null;
      Neighborhood.Choice choice = new Neighborhood.Choice(null, Protection.EQUAL_PATHS);
      boolean needsStandby = !Neighborhood.areIndependent(hops.list(), risks);
      if (needsStandby
          && steers != null
          && requireNonNull(config).fastReroute() == FastReroute.TI_LFA) {
        repair =
            steers.repair(
                destination.prefix,
                best.view.level(),
                hops.list(),
                rivals(plane, destination, best).stream()
                    .collect(
                        Collectors.toMap(
                            each -> each.vertex.id().system(),
                            each -> Neighborhood.cost(0, each),
                            Math::min,
                            TreeMap::new)),
                ownMetric(destination, best));
        for (int runs = steers.takeSpfRuns(); runs > 0; runs--) {
          context.counters().count(Counter.ALTERNATE_SPF_RUNS, Levels.of(best.view.level()));
          budget -= best.view.graph().size();
        }
      }
      if (repair != null) {
        choice = new Neighborhood.Choice(repair.hop(), repair.protection());
      } else if (needsStandby) {
        Neighborhood around = around(best.view, destination.prefix.family());
        if (around.measure()) {
          context.counters().count(Counter.ALTERNATE_SPF_RUNS, Levels.of(best.view.level()));
          return false;
        }
        choice =
            around.choose(
                hops.list(),
                rivals(plane, destination, best),
                Neighborhood.cost(best.distance(), best),
                ownMetric(destination, best));
      }
      NextHop standby = choice.standby();
      NextHops guarded = hops.withStandby(standby);
      if (standby != null) {
        guarded =
            guarded.withSegments(
                standby,
                repair != null
                    ? repair.segments()
                    : steers == null
                        ? SegmentList.NONE
                        : steers.segments(destination.prefix, best.view.level(), standby));
      }
      lastOffer = simple ? best : null;
      lastHops = known.computeIfAbsent(guarded, each -> each);
      lastProtection = choice.protection();
    }
    plane.protect(destination, requireNonNull(lastHops), lastProtection);
    return true;
  }

  private void tellCoverage() {
    Plane base = planes.iterator().next();
    Map<Protection, Integer> counts = base.coverage();
    var coverage =
        new Event.CoverageChanged(
            base.selection.topology().id(),
            counts.entrySet().stream()
                .filter(each -> each.getKey().isProtected())
                .mapToInt(Map.Entry::getValue)
                .sum(),
            counts.values().stream().mapToInt(count -> count).sum());
    if (!coverage.equals(told) && (told != null || coverage.routes() > 0)) {
      told = coverage;
      context.events().accept(coverage);
    }
  }

  private Neighborhood around(LevelView view, Family family) {
    return neighborhoods.computeIfAbsent(
        List.of(view, family),
        _ ->
            new Neighborhood(
                view,
                family,
                requireNonNull(config).system().node(),
                risks,
                requireNonNull(databases.get(view.level()))));
  }

  /** The offers among which a router of the level chooses by distance alone. */
  private static List<Advert> rivals(Plane plane, Destination destination, Advert best) {
    List<Advert> offers = new ArrayList<>();
    for (Advert each = destination.adverts; each != null; each = each.next) {
      if (each.type == best.type
          && each.isBorrowed() == best.isBorrowed()
          && (!best.reach.externalMetric() || each.reach.metric() == best.reach.metric())
          && destination.objection(each, plane) == null) {
        offers.add(each);
      }
    }
    return offers;
  }

  private static long ownMetric(Destination destination, Advert best) {
    Reach own =
        destination.exported == null
            ? null
            : destination.exported.advertised[best.view.level().ordinal()];
    return own == null ? Distances.UNREACHABLE : best.reach.externalMetric() ? 0 : own.metric();
  }
}
