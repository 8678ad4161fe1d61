package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.FastReroute;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.Route;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** {@code show fast-reroute}: how many routes are protected, and why each of the others is not. */
public final class ProtectionView {
  private ProtectionView() {}

  static Supplier<Report> of(RouterState state) {
    Hostnames names = new Hostnames(state.hostnames());
    FastReroute kind = state.config().fastReroute();
    Map<Route, Protection> protections = state.protections();
    Map<Protection, Integer> coverage = state.coverage();
    return () -> {
      List<Route> routes =
          protections.keySet().stream()
              .sorted(
                  Comparator.comparing(
                          (Route each) -> requireNonNull(protections.get(each)).isProtected())
                      .thenComparing(Route::topology)
                      .thenComparing(Route::prefix)
                      .thenComparing(Route::kind))
              .toList();
      Table<Route> table =
          new Table<>(routes)
              .column("PREFIX", "prefix", Route::prefix)
              .column("TOPOLOGY", "topology", Route::topology)
              .field("metric-kind", Route::kind)
              .text(
                  "PRIMARY",
                  route ->
                      route.nextHops().list().stream()
                          .map(hop -> names.of(hop.neighbor()) + " on " + hop.interfaceName())
                          .toList())
              .text("STANDBY", route -> RouteViews.standbyWords(route.nextHops(), names))
              .field("standby", route -> RouteViews.standby(route.nextHops(), names))
              .field("protected", route -> requireNonNull(protections.get(route)).isProtected())
              .field("protection", protections::get)
              .text("PROTECTION", route -> words(requireNonNull(protections.get(route))));
      Report report =
          new Report().field("fast-reroute", () -> kind).field("coverage", () -> coverage);
      return kind == FastReroute.NONE
          ? report
              .text(() -> "Fast reroute is off; see the setting 'fast-reroute'.\n")
              .field("routes", List::of)
          : report.text(() -> summary(coverage)).table("routes", table);
    };
  }

  /** A line with the share of routes that are protected, and how many lack that for each reason. */
  public static String summary(Map<Protection, Integer> coverage) {
    int all = coverage.values().stream().mapToInt(count -> count).sum();
    int covered =
        coverage.entrySet().stream()
            .filter(each -> each.getKey().isProtected())
            .mapToInt(Map.Entry::getValue)
            .sum();
    return covered
        + " of "
        + all
        + " routes are protected"
        + (all == 0 ? "" : " (" + 100L * covered / all + "%)")
        + "."
        + coverage.entrySet().stream()
            .filter(each -> !each.getKey().isProtected())
            .map(each ->
                " For " + each.getValue() + ", " + words(each.getKey()).replace("none: ", "") + ".")
            .collect(Collectors.joining())
        + "\n";
  }

  private static String words(Protection protection) {
    return switch (protection) {
      case EQUAL_PATHS -> "equal paths";
      case NODE -> "link and node";
      case LINK -> "link";
      case NODE_ON_SAME_LAN -> "node, but not its LAN";
      case SHARED_RISK -> "partial: the other path shares a risk";
      case PENDING -> "none: the alternates are still being calculated";
      case NO_OTHER_NEIGHBOR -> "none: there is no other neighbour";
      case NEIGHBORS_EXCLUDED -> "none: the other neighbours are overloaded or drained";
      case WOULD_LOOP -> "none: the other neighbours would send the traffic back";
      case SAME_FAILURE -> "none: the other neighbours depend on the same LAN and router";
    };
  }
}
