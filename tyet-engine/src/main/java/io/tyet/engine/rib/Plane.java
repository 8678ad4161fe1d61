package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.LinkMetrics;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteMove;
import io.tyet.engine.spf.FirstHop;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A topology as one kind of metric sees it: both levels' paths, and the offers for each prefix. */
final class Plane {
  TlvSelection selection;
  final Destinations destinations = new Destinations();
  final Map<Level, LevelView> views = new EnumMap<>(Level.class);

  /** Whether level 2 reaches another area by this metric (ISO 10589 7.2.9.2). */
  boolean attached;

  /** Whether the standard topology is attached, so that others may borrow our header's bit. */
  boolean attachedByHeader;

  /** Whether another router's attached bit makes a default route. */
  boolean followsExits = true;

  private final OptionalInt typeOfService;

  /** The routes whose new standbys are not to be published yet, and their next hops. */
  private List<Destination> standbys = new ArrayList<>();

  private List<NextHops> protectedHops = new ArrayList<>();

  Plane(TlvSelection selection) {
    this.typeOfService = selection.kind().typeOfService();
    this.selection = selection;
  }

  /** Tells whether any level's first hops differ from before. */
  boolean follow(RoutedCircuits routed, LocalDelay delay) {
    boolean changed = false;
    for (LevelView view : views.values()) {
      List<Circuit> circuits = routed.at(view.level());
      Map<Family, List<FirstHop>> hops = new EnumMap<>(Family.class);
      for (Family family : Family.values()) {
        hops.put(
            family,
            firstHops(
                circuits,
                view.level(),
                (circuit, adjacency) -> circuit.nextHop(adjacency, family)));
        delay.firstHopsChanged(view.firstHops(family), requireNonNull(hops.get(family)));
      }
      changed |= view.follow(hops);
      changed |=
          view.followClnp(
              selection.clnp()
                  ? firstHops(
                      circuits,
                      view.level(),
                      (circuit, adjacency) ->
                          adjacency.facts().clnp()
                              ? OsiRoutes.hop(circuit, adjacency.system())
                              : null)
                  : List.of());
    }
    return changed;
  }

  /** The adjacencies that have this metric, and to which the function gives a next hop. */
  List<FirstHop> firstHops(
      Collection<Circuit> circuits,
      Level level,
      BiFunction<Circuit, Adjacency, @Nullable NextHop> nextHop) {
    List<FirstHop> hops = new ArrayList<>();
    for (Circuit circuit : circuits) {
      NodeId lan = circuit.lanId(level);
      LinkMetrics metrics = circuit.metrics(level);
      Integer metric =
          selection.kind() == MetricKind.DEFAULT
              ? Integer.valueOf(metrics.outward(selection.topology()))
              : metrics.outwardTos().get(selection.kind());
      if (metric != null
          && metric != ExtendedIsReach.MAX_METRIC
          && (lan != null || !circuit.isBroadcast())) {
        for (Adjacency adjacency : circuit.upAdjacencies(level, selection.topology())) {
          NextHop hop = nextHop.apply(circuit, adjacency);
          if (hop != null) {
            hops.add(new FirstHop(lan, metric, hop, circuit.isUnlistedListener()));
          }
        }
      }
    }
    return hops;
  }

  /** Whether level 2 reaches another area, by IP or else by CLNP. */
  boolean reachesAnotherArea(Set<AreaAddress> ours, boolean byIp) {
    LevelView backbone = views.size() == 2 ? views.get(Level.L2) : null;
    return backbone != null
        && backbone
            .reachableRouters()
            .anyMatch(router ->
                !router.areas().isEmpty()
                    && Collections.disjoint(router.areas(), ours)
                    && (!byIp || backbone.reachesByIp(router)));
  }

  void attach(boolean reachesAnother) {
    if (reachesAnother != attached) {
      attached = reachesAnother;
      reconsiderDefaults();
    }
  }

  void attachByHeader(boolean isSet) {
    if (isSet != attachedByHeader) {
      attachedByHeader = isSet;
      reconsiderDefaults();
    }
  }

  /**
   * Whether the routers of a level choose by narrow entries, which alone can have external metrics.
   */
  boolean honoursExternalMetrics(Level level) {
    LevelView view = views.get(level);
    return view != null && (!selection.takesWide() || view.graph().followsNarrow());
  }

  /** Whether an offer may be a route of our area's other level, which a border router passed on. */
  boolean mayBeCopy(Advert advert) {
    LevelView area = views.get(Level.L1);
    return advert.view.level() == Level.L1
        ? advert.reach.down()
        : area != null && area.isJoinedTo(advert.vertex.id().system());
  }

  /** Whether any other router offers a prefix of a family. */
  boolean routes(Family family) {
    return views.values().stream().anyMatch(view -> view.offers(family));
  }

  private void reconsiderDefaults() {
    for (Family family : Family.values()) {
      destinations.markStale(destinations.obtain(IpPrefix.defaultRoute(family)));
    }
  }

  boolean awaitsCalculation() {
    return destinations.hasStale() || views.values().stream().anyMatch(LevelView::needsSpf);
  }

  void protect(Destination destination, NextHops hops, Protection protection) {
    destination.setProtection(protection);
    if (!hops.equals(destination.nextHops())) {
      standbys.add(destination);
      protectedHops.add(hops);
    }
  }

  /** A route that has found other next hops in the meantime will be protected again. */
  void publishStandbys() {
    for (int i = 0; i < standbys.size(); i++) {
      Destination destination = standbys.get(i);
      NextHops hops = destination.nextHops();
      if (hops != null && hops.hasPrimariesOf(protectedHops.get(i))) {
        destination.setNextHops(protectedHops.get(i));
        noteChoice(destination);
      }
    }
    forgetStandbys();
    destinations.bundle();
  }

  void forgetStandbys() {
    standbys = new ArrayList<>();
    protectedHops = new ArrayList<>();
  }

  /** How many routes have each kind of protection. */
  Map<Protection, Integer> coverage() {
    int[] counts = new int[Protection.values().length];
    destinations
        .all()
        .forEach(each -> {
          NextHops hops = each.nextHops();
          counts[each.protection().ordinal()] += hops == null || hops.discards() ? 0 : 1;
        });
    Map<Protection, Integer> coverage = new EnumMap<>(Protection.class);
    Stream.of(Protection.values())
        .filter(each -> counts[each.ordinal()] > 0)
        .forEach(each -> coverage.put(each, counts[each.ordinal()]));
    return coverage;
  }

  void noteChoice(Destination destination) {
    if (!Objects.equals(destination.wanted(), destination.published())
        && typeOfService.isPresent()) {
      destinations.markUnpublished(destination);
    }
  }

  void takeRouteMoves(long table, List<RouteMove> into) {
    if (!destinations.hasUnpublished()) {
      return;
    }
    Moves moves = new Moves(table, typeOfService.orElseThrow(), into);
    destinations.drainUnpublished(destination -> {
      NextHops wanted = destination.wanted();
      if (table != RouterConfig.NO_TABLE && !Objects.equals(wanted, destination.published())) {
        moves.of(wanted, destination.published()).append(destination.prefix);
        destination.setPublished(wanted);
      }
    });
    destinations.drainUnpublishedBundles(bundle -> {
      if (table != RouterConfig.NO_TABLE && !bundle.nextHops.equals(bundle.published)) {
        moves.of(bundle.nextHops, bundle.published).append(bundle);
        bundle.published = bundle.nextHops;
      }
    });
  }

  /** Takes every route out of a table. They return wherever they are next chosen. */
  void leave(long table, List<RouteChange> changes) {
    for (Destination destination : destinations.all()) {
      if (destination.published() != null) {
        changes.add(new RouteChange(key(table, destination), null, destination.published()));
      }
      destination.setPublished(null);
    }
  }

  private RouteKey key(long table, Destination destination) {
    return new RouteKey(table, destination.prefix, typeOfService.orElseThrow());
  }
}
