package io.tyet.engine.rib;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteExplanation;
import io.tyet.engine.model.RouteExplanation.Candidate;
import io.tyet.engine.model.RouteExplanation.Outcome;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.model.RouterPath;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Answers questions about a {@link Rib}, and changes nothing in it. */
public final class RibReport {
  /** Of the offers that lost, the one that came nearest to winning tells which rule decided. */
  private static final List<Map.Entry<Outcome, String>> RULES =
      List.of(
          Map.entry(
              Outcome.FARTHER,
              "between equal external metrics, the nearer advertiser wins (RFC 1195 3.10.2)"),
          Map.entry(
              Outcome.HIGHER_METRIC,
              "between routes of one type, the lower metric wins (RFC 1195 3.10)"),
          Map.entry(
              Outcome.WORSE_TYPE,
              "the type of route decides before the metric (RFC 5302 3.2, RFC 7775 3.3)"));

  private final List<Plane> planes;
  private final Plane base;
  private final Map<Level, Database> databases;
  private final RouterConfig config;

  RibReport(List<Plane> planes, Map<Level, Database> databases, RouterConfig config) {
    this.planes = planes;
    this.base = planes.getFirst();
    this.databases = databases;
    this.config = config;
  }

  public List<Route> routes() {
    List<Route> routes = new ArrayList<>();
    forEachRoute((route, _) -> routes.add(route));
    return routes;
  }

  public Map<Route, Protection> protections() {
    Map<Route, Protection> all = new LinkedHashMap<>();
    forEachRoute((route, destination) -> {
      if (config.fastReroute() != FastReroute.NONE && !route.nextHops().discards()) {
        all.put(route, destination.protection());
      }
    });
    return all;
  }

  public Map<Protection, Integer> coverage() {
    Map<Protection, Integer> counts = new EnumMap<>(Protection.class);
    for (Plane plane : config.fastReroute() == FastReroute.NONE ? List.<Plane>of() : planes) {
      plane.coverage().forEach((kind, count) -> counts.merge(kind, count, Integer::sum));
    }
    return counts;
  }

  private void forEachRoute(BiConsumer<Route, Destination> routes) {
    for (Plane plane : planes) {
      for (Destination each : plane.destinations.all()) {
        Advert best = each.best;
        NextHops hops = each.nextHops();
        if (hops != null && hops.discards()) {
          routes.accept(
              new Route(
                  plane.selection.topology(),
                  each.prefix,
                  plane.selection.kind(),
                  RouteType.SUMMARY,
                  0,
                  hops,
                  List.of()),
              each);
        } else if (hops != null && best != null) {
          routes.accept(
              new Route(
                  plane.selection.topology(),
                  each.prefix,
                  plane.selection.kind(),
                  best.type,
                  best.metric(),
                  hops,
                  each.bestReach().attributes().tags()),
              each);
        }
      }
    }
  }

  public List<RouterPath> routerPaths() {
    return base.views.values().stream().flatMap(view -> view.routerPaths().stream()).toList();
  }

  public List<OsiRoute> osiRoutes(Collection<Circuit> circuits) {
    return databases.values().stream()
        .flatMap(database -> new OsiRoutes(base, database, circuits, config).routes().stream())
        .sorted(Comparator.comparing(OsiRoute::level))
        .toList();
  }

  public OsiTable osiTable(Collection<Circuit> circuits) {
    return new OsiTable(planes, databases, circuits, config);
  }

  /** Explains the prefix itself if anything is known of it, or else its longest match in use. */
  public Optional<RouteExplanation> explain(IpPrefix wanted) {
    for (int length = wanted.length(); length >= 0; length--) {
      Destination destination = base.destinations.find(IpPrefix.of(wanted.address(), length));
      if (destination != null
          && (destination.nextHops() != null
              || destination.own != null
              || (length == wanted.length() && destination.adverts != null))) {
        return Optional.of(explain(destination));
      }
    }
    return Optional.empty();
  }

  private RouteExplanation explain(Destination destination) {
    List<Candidate> candidates = new ArrayList<>();
    for (Plane plane : planes) {
      Destination own = plane.destinations.find(destination.prefix);
      for (Advert advert = own == null ? null : own.adverts; advert != null; advert = advert.next) {
        Reach reach = advert.reach;
        candidates.add(
            new Candidate(
                advert.view.level(),
                plane.selection.kind(),
                advert.vertex.id().system(),
                advert.type,
                reach.external(),
                reach.metric(),
                advert.nextHops() == null ? null : advert.distance(),
                reach.attributes().tags(),
                outcome(plane, advert, destination)));
      }
    }
    candidates.sort(
        Comparator.comparing(Candidate::kind)
            .thenComparing(each -> each.outcome() != Outcome.CHOSEN)
            .thenComparing(Candidate::type)
            .thenComparing(Candidate::advertiser));
    Exporter.State exported = destination.exported;
    List<Level> advertised =
        Levels.BOTH.list().stream()
            .filter(level -> exported != null && exported.advertised[level.ordinal()] != null)
            .toList();
    return new RouteExplanation(
        destination.prefix, candidates, rule(destination, candidates), advertised);
  }

  private static Outcome outcome(Plane plane, Advert advert, Destination byDefault) {
    Outcome objection = advert.destination.objection(advert, plane);
    Advert best = advert.destination.best;
    if (objection != null) {
      return objection;
    }
    if (NextHops.DISCARD.equals(byDefault.nextHops())) {
      return Outcome.SUMMARY_PREFERRED;
    }
    if (best == null || advert.type != best.type || advert.isBorrowed() != best.isBorrowed()) {
      return byDefault.own != null && byDefault.best == null
          ? Outcome.OWN_PREFERRED
          : Outcome.WORSE_TYPE;
    }
    return advert.compareWith(best) <= 0
        ? Outcome.CHOSEN
        : advert.cost() > best.cost() ? Outcome.HIGHER_METRIC : Outcome.FARTHER;
  }

  private static String rule(Destination destination, List<Candidate> candidates) {
    if (destination.nextHops() == null && destination.own != null) {
      return destination.own.origin() == OwnPrefix.Origin.INTERFACE
          ? "the prefix is on this router's own interface"
          : "this router originates the prefix, and so follows no other's offer";
    }
    if (destination.nextHops() == null) {
      return "no offer is usable";
    }
    if (NextHops.DISCARD.equals(destination.nextHops())) {
      return "this router's summary discards what no longer prefix covers (RFC 1195 3.10.2)";
    }
    List<Candidate> byDefault =
        candidates.stream().filter(each -> each.kind() == MetricKind.DEFAULT).toList();
    if (byDefault.stream()
            .filter(each -> each.outcome() == Outcome.CHOSEN)
            .map(Candidate::advertiser)
            .distinct()
            .count()
        > 1) {
      return "equal routes share the traffic (RFC 1195 3.10)";
    }
    return RULES.stream()
        .filter(rule -> byDefault.stream().anyMatch(each -> each.outcome() == rule.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("there is only one usable offer");
  }
}
