package io.tyet.app.show;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouterPath;
import io.tyet.wire.IpPrefix;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code show routes} and {@code show topology}. */
final class RouteViews {
  private RouteViews() {}

  static Function<RouterState, Supplier<Report>> routes(ShowOptions options) {
    String subject = options.subject();
    IpPrefix only = subject == null ? null : IpPrefix.parse(subject);
    return state -> {
      Hostnames names = new Hostnames(state.hostnames());
      List<Route> routes = state.routes();
      return () -> {
        Table<Route> table =
            new Table<>(
                    routes.stream()
                        .filter(route -> only == null || route.prefix().equals(only))
                        .sorted(Comparator.comparing(Route::prefix))
                        .toList())
                .column("PREFIX", "prefix", Route::prefix)
                .column("TYPE", "type", Route::type)
                .column("METRIC", "metric", Route::metric);
        return new Report().table("routes", withNextHops(table, Route::nextHops, names));
      };
    };
  }

  static Supplier<Report> topology(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    List<RouterPath> paths = state.paths();
    return () -> {
      Table<RouterPath> table =
          new Table<>(
                  paths.stream()
                      .filter(path -> options.levels().contains(path.level()))
                      .sorted(
                          Comparator.comparing(RouterPath::level)
                              .thenComparing(RouterPath::family)
                              .thenComparingLong(RouterPath::metric)
                              .thenComparing(RouterPath::router))
                      .toList())
              .column("LEVEL", "level", RouterPath::level)
              .column("FAMILY", "family", RouterPath::family)
              .text("ROUTER", path -> names.of(path.router()))
              .field("system-id", RouterPath::router)
              .field("hostname", path -> names.find(path.router()))
              .column("METRIC", "metric", RouterPath::metric)
              .text("FLAGS", path -> DatabaseView.flags(path.attached(), path.overloaded()))
              .field("attached", RouterPath::attached)
              .field("overloaded", RouterPath::overloaded);
      return new Report().table("topology", withNextHops(table, RouterPath::nextHops, names));
    };
  }

  static <T> Table<T> withNextHops(Table<T> table, Function<T, NextHops> hops, Hostnames names) {
    return table
        .text(
            "VIA",
            row -> hops.apply(row).list().stream().map(hop -> names.of(hop.neighbor())).toList())
        .text(
            "INTERFACE",
            row -> hops.apply(row).list().stream().map(NextHop::interfaceName).toList())
        .text("NEXT HOP", row -> hops.apply(row).list().stream().map(NextHop::gateway).toList())
        .field(
            "next-hops",
            row ->
                hops.apply(row).list().stream()
                    .map(hop ->
                        new Fields()
                            .put("interface", hop.interfaceName())
                            .put("address", hop.gateway())
                            .put("system-id", hop.neighbor())
                            .put("hostname", names.find(hop.neighbor())))
                    .toList());
  }
}
