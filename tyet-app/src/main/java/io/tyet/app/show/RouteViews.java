package io.tyet.app.show;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteExplanation;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.model.RouterPath;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.MetricKind;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code show routes} and {@code show topology}. */
final class RouteViews {
  private RouteViews() {}

  static Function<RouterState, Supplier<Report>> routes(ShowOptions options) {
    String subject = options.subject();
    IpPrefix wanted = subject == null ? null : prefix(subject);
    return state -> {
      Hostnames names = new Hostnames(state.hostnames());
      List<Route> routes =
          state.routes().stream()
              .filter(route ->
                  !options.request().has("level")
                      || (route.type() != RouteType.SUMMARY
                          && options.levels().contains(levelOf(route.type()))))
              .toList();
      if (wanted == null) {
        return () -> new Report().table("routes", table(routes, names));
      }
      Optional<RouteExplanation> explanation = state.explain(wanted);
      return () ->
          explain(
              explanation.orElseThrow(() ->
                  new IllegalArgumentException(
                      "no route covers " + wanted + ", and no router advertises it")),
              routes,
              names);
    };
  }

  static IpPrefix prefix(String text) {
    return text.contains("/") ? IpPrefix.parse(text) : IpPrefix.host(IpAddress.parse(text));
  }

  private static Level levelOf(RouteType type) {
    return type == RouteType.LEVEL_2 || type == RouteType.LEVEL_2_EXTERNAL_METRIC
        ? Level.L2
        : Level.L1;
  }

  private static Table<Route> table(List<Route> routes, Hostnames names) {
    Table<Route> table =
        new Table<>(
                routes.stream()
                    .sorted(
                        Comparator.comparing(Route::topology)
                            .thenComparing(Route::prefix)
                            .thenComparing(Route::kind))
                    .toList())
            .column("PREFIX", "prefix", Route::prefix)
            .field("metric-kind", Route::kind);
    if (routes.stream().anyMatch(route -> route.kind() != MetricKind.DEFAULT)) {
      table.text("METRIC KIND", Route::kind);
    }
    table.field("topology", Route::topology);
    if (routes.stream().map(Route::topology).distinct().count() > 1) {
      table.text("TOPOLOGY", Route::topology);
    }
    table
        .column("TYPE", "type", Route::type)
        .column("METRIC", "metric", Route::metric)
        .field("tags", route -> tags(route.tags()));
    withNextHops(table, Route::nextHops, names)
        .field("standby", route -> standby(route.nextHops(), names));
    if (routes.stream()
        .anyMatch(route ->
            route.nextHops().list().stream()
                .anyMatch(hop -> !route.nextHops().segments(hop).isEmpty()))) {
      table.text("SEGMENTS", route -> segments(route.nextHops()));
    }
    if (routes.stream().anyMatch(route -> route.nextHops().standby() != null)) {
      table.text("STANDBY", route -> standbyWords(route.nextHops(), names));
    }
    return table;
  }

  static List<String> segments(NextHops hops) {
    return hops.list().stream()
        .map(hops::segments)
        .map(each -> each.isEmpty() ? "none" : each.toString())
        .toList();
  }

  static @Nullable String standbyWords(NextHops hops, Hostnames names) {
    NextHop hop = hops.standby();
    return hop == null
        ? null
        : names.of(hop.neighbor())
            + " on "
            + hop.interfaceName()
            + (hops.segments(hop).isEmpty() ? "" : " with " + hops.segments(hop));
  }

  static @Nullable Fields standby(NextHops hops, Hostnames names) {
    NextHop hop = hops.standby();
    return hop == null ? null : fields(hop, hops, names);
  }

  static Fields fields(NextHop hop, NextHops among, Hostnames names) {
    return new Fields()
        .put("interface", interfaceOf(hop))
        .put("address", gatewayOf(hop))
        .put("system-id", hop.neighbor())
        .put("hostname", names.find(hop.neighbor()))
        .putIfSet("labels", among.segments(hop).labels())
        .putIfSet("sids", among.segments(hop).sids());
  }

  private static Report explain(RouteExplanation explanation, List<Route> routes, Hostnames names) {
    Table<RouteExplanation.Candidate> candidates =
        new Table<>(explanation.candidates())
            .text("ADVERTISED BY", each -> names.of(each.advertiser()))
            .field("system-id", RouteExplanation.Candidate::advertiser)
            .field("hostname", each -> names.find(each.advertiser()))
            .column("LEVEL", "level", RouteExplanation.Candidate::level)
            .column("METRIC KIND", "metric-kind", RouteExplanation.Candidate::kind)
            .column("TYPE", "type", RouteExplanation.Candidate::type)
            .column("ORIGIN", "origin", each -> each.external() ? "external" : "internal")
            .column("ADVERTISED METRIC", "metric", RouteExplanation.Candidate::metric)
            .column("COST TO ROUTER", "distance", RouteExplanation.Candidate::distance)
            .column("TAGS", "tags", each -> tags(each.tags()))
            .column("OUTCOME", "outcome", RouteExplanation.Candidate::outcome);
    String advertised =
        explanation.advertisedAt().stream()
            .map(level -> "This router advertises it at " + level + ".\n")
            .collect(Collectors.joining());
    return new Report()
        .field("prefix", explanation::prefix)
        .table(
            "routes",
            table(
                routes.stream()
                    .filter(route -> route.prefix().equals(explanation.prefix()))
                    .toList(),
                names))
        .table("candidates", candidates)
        .field("rule", explanation::rule)
        .field("advertised-at", explanation::advertisedAt)
        .text(() -> explanation.prefix() + ": " + explanation.rule() + ".\n" + advertised);
  }

  /** A 64-bit tag is unsigned. */
  static List<BigInteger> tags(List<Long> tags) {
    return tags.stream().map(tag -> new BigInteger(Long.toUnsignedString(tag))).toList();
  }

  static Supplier<Report> osiRoutes(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    Table<OsiRoute> table =
        new Table<>(
                state.osiRoutes().stream()
                    .filter(route -> options.levels().contains(route.level()))
                    .toList())
            .column("LEVEL", "level", OsiRoute::level)
            .column("KIND", "kind", OsiRoute::kind)
            .column("DESTINATION", "destination", OsiRoute::destination)
            .text("METRIC", route -> route.metric() + (route.externalMetric() ? " external" : ""))
            .field("metric", OsiRoute::metric)
            .field("external-metric", OsiRoute::externalMetric)
            .text(
                "NEIGHBOR",
                route -> route.hops().stream().map(hop -> names.of(hop.neighbor())).toList())
            .text(
                "INTERFACE",
                route -> route.hops().stream().map(OsiRoute.Hop::interfaceName).toList())
            .field(
                "next-hops",
                route ->
                    route.hops().stream()
                        .map(hop ->
                            new Fields()
                                .put("interface", hop.interfaceName())
                                .put("system-id", hop.neighbor())
                                .put("hostname", names.find(hop.neighbor())))
                        .toList());
    return () -> new Report().table("osi-routes", table);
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
                          Comparator.comparing(RouterPath::topology)
                              .thenComparing(RouterPath::level)
                              .thenComparing(RouterPath::family)
                              .thenComparingLong(RouterPath::metric)
                              .thenComparing(RouterPath::router))
                      .toList())
              .column("TOPOLOGY", "topology", RouterPath::topology)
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
            "NEIGHBOR",
            row -> hops.apply(row).list().stream().map(hop -> names.of(hop.neighbor())).toList())
        .text(
            "INTERFACE",
            row -> hops.apply(row).list().stream().map(RouteViews::interfaceOf).toList())
        .text(
            "NEXT HOP",
            row ->
                hops.apply(row).discards()
                    ? "discard"
                    : hops.apply(row).list().stream().map(RouteViews::gatewayOf).toList())
        .field(
            "next-hops",
            row ->
                hops.apply(row).list().stream()
                    .map(hop -> fields(hop, hops.apply(row), names))
                    .toList());
  }

  /** A capture tells neither a next hop's interface nor its address. */
  private static @Nullable String interfaceOf(NextHop hop) {
    return hop.link() == 0 ? null : hop.interfaceName();
  }

  private static @Nullable IpAddress gatewayOf(NextHop hop) {
    return hop.link() == 0 ? null : hop.gateway();
  }
}
