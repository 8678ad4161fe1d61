package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.OsiPrefix;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.model.NextHop;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where CLNP goes (ISO 10589 7.4.2, 7.4.3). It holds until the next calculation. */
public final class OsiTable {
  private final List<Plane> planes;
  private final Map<Level, Database> databases;
  private final Collection<Circuit> circuits;
  private final RouterConfig config;
  private final Map<List<Object>, OsiRoutes> routes = new HashMap<>();

  /**
   * Through some neighbours, or out of the domain by one of our own prefixes. With neither, the
   * destination is unreachable.
   */
  public record Choice(List<NextHop> hops, @Nullable OsiPrefix own) {
    static final Choice NONE = new Choice(List.of(), null);
  }

  OsiTable(
      List<Plane> planes,
      Map<Level, Database> databases,
      Collection<Circuit> circuits,
      RouterConfig config) {
    this.planes = planes;
    this.databases = databases;
    this.circuits = circuits;
    this.config = config;
  }

  /** Whether an area address is this router's, or that of another router in its level 1 area. */
  public boolean isOurs(AreaAddress area) {
    OsiRoutes inner = routes(planes.getFirst(), Level.L1);
    return config.areas().contains(area) || (inner != null && inner.knows(area));
  }

  /**
   * Goes by a kind of metric if that has a route, and otherwise by the default one. The nearest
   * attached router comes after the routes of both, because its level 2 route may lead back here.
   */
  public Choice choose(Nsap destination, MetricKind kind, List<OsiPrefix> own) {
    List<Plane> wanted =
        Stream.concat(
                planes.stream().skip(1).filter(plane -> plane.selection.kind() == kind),
                Stream.of(planes.getFirst()))
            .toList();
    Net net = destination.net();
    boolean mayLeave = !planes.getFirst().attached && (net == null || !isOurs(net.area()));
    return Stream.concat(
            wanted.stream().map(plane -> choose(plane, destination, own)),
            wanted.stream().filter(plane -> mayLeave && plane.followsExits).map(this::toExit))
        .filter(choice -> !choice.equals(Choice.NONE))
        .findFirst()
        .orElse(Choice.NONE);
  }

  private Choice choose(Plane plane, Nsap destination, List<OsiPrefix> own) {
    OsiRoutes inner = routes(plane, Level.L1);
    OsiRoutes outer = routes(plane, Level.L2);
    Net net = destination.net();
    if (net != null && isOurs(net.area())) {
      OsiRoutes.Way way = inner == null ? null : inner.toSystem(net.system());
      return through(way != null || outer == null ? way : outer.toRouter(net));
    }
    OsiRoutes.Way toArea = net == null || outer == null ? null : outer.toArea(net.area());
    if (toArea != null) {
      return through(toArea);
    }
    // Among prefixes, any internal metric comes before an external one, and then the longest match
    // (7.2.12).
    String digits = destination.octets().toString();
    for (boolean external : outer == null ? List.<Boolean>of() : List.of(false, true)) {
      for (int length = digits.length(); length >= 0; length--) {
        String start = digits.substring(0, length);
        OsiPrefix ours =
            own.stream()
                .filter(
                    each -> each.externalMetric() == external && each.prefix().hex().equals(start))
                .min(Comparator.comparingInt(OsiPrefix::metric))
                .orElse(null);
        OsiRoutes.Way way = requireNonNull(outer).toDigits(start, external);
        if (ours != null && (way == null || ours.metric() <= way.metric())) {
          return new Choice(List.of(), ours);
        }
        if (way != null) {
          return through(way);
        }
      }
    }
    return Choice.NONE;
  }

  private Choice toExit(Plane plane) {
    OsiRoutes inner = routes(plane, Level.L1);
    return through(inner == null ? null : inner.toExit());
  }

  private static Choice through(OsiRoutes.@Nullable Way way) {
    return way == null ? Choice.NONE : new Choice(way.hops().list(), null);
  }

  private @Nullable OsiRoutes routes(Plane plane, Level level) {
    Database database = databases.get(level);
    return database == null
        ? null
        : routes.computeIfAbsent(
            List.of(plane, level), _ -> new OsiRoutes(plane, database, circuits, config));
  }
}
