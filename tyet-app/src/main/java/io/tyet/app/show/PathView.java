package io.tyet.app.show;

import io.tyet.app.control.Request;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.traffic.BorderLink;
import io.tyet.engine.traffic.Constraints;
import io.tyet.engine.traffic.PathPlanner;
import io.tyet.engine.traffic.PathResult;
import io.tyet.engine.traffic.SegmentDatabase;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.engine.traffic.TeLink;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code tyet path}. */
public final class PathView {
  /** How the answer starts if there is no path, as text and as JSON. */
  private static final List<String> REFUSALS = List.of("No path", "{\"found\":false");

  private PathView() {}

  /** A query in two steps, like a {@link View}'s: the search runs on the caller's thread. */
  public static Function<RouterState, Supplier<Report>> snapshot(ShowOptions options) {
    return state -> {
      TeView view = TeView.of(options.narrow(state));
      SegmentDatabase segments = options.narrow(state).segments();
      // Segments follow the ordinary topologies, and so say nothing of a path in another.
      boolean ordinary =
          !options.request().has("topology")
              || options.narrow(state).topologies().stream()
                  .allMatch(each -> each.id().id() == 0 || each.id().equals(Topology.IPV6_UNICAST));
      return () -> report(view, ordinary ? segments : null, options.request());
    };
  }

  public static boolean tellsOfAPath(String answer) {
    return REFUSALS.stream().noneMatch(answer::startsWith);
  }

  private static Report report(TeView view, @Nullable SegmentDatabase segments, Request request) {
    TeDatabase database = view.database();
    Constraints constraints = constraints(view, request);
    PathPlanner planner = request.has("both-ways") ? view.planner().bothWays() : view.planner();
    return switch (planner.path(
        database.router(String.valueOf(request.option("from"))).system(),
        database.target(String.valueOf(request.option("to"))),
        constraints)) {
      case PathResult.Found path -> {
        BorderLink exit = path.exit();
        Map<String, SegmentList> lists =
            segments == null ? Map.of() : lists(segments, path.links());
        yield new Report()
            .text(() -> view.table(path.links(), Stream.ofNullable(exit).toList()))
            .text(() ->
                "Cost "
                    + path.cost()
                    + (constraints.metric() == Constraints.Metric.DELAY ? "us" : "")
                    + " by the "
                    + Names.of(constraints.metric())
                    + " metric.\n")
            .text(() ->
                exit == null || !planner.isLoose(path)
                    ? ""
                    : "The way to "
                        + exit.from()
                        + " is loose: that border router is in another area, so the links above end where this router's view does.\n")
            .text(() ->
                lists.entrySet().stream()
                    .map(each -> words(each.getKey(), each.getValue()))
                    .collect(Collectors.joining()))
            .field(
                "segment-lists",
                () ->
                    lists.entrySet().stream()
                        .map(each ->
                            new Fields()
                                .put("kind", each.getKey())
                                .put("labels", each.getValue().labels())
                                .put("sids", each.getValue().sids()))
                        .toList())
            .field("found", () -> true)
            .field("loose", () -> planner.isLoose(path))
            .field("cost", path::cost)
            .field("links", () -> path.links().stream().map(view::fields).toList())
            .field("exit", () -> exit == null ? null : TeView.fields(exit));
      }
      case PathResult.None(List<Constraints.Kind> kinds) ->
          new Report()
              .text(() ->
                  kinds.isEmpty()
                      ? "No path: no links lead there, whatever the constraints.\n"
                      : kinds.stream()
                          .map(PathView::words)
                          .collect(
                              Collectors.joining(
                                  " together with ", "No path: ruled out by ", ".\n")))
              .field("found", () -> false)
              .field("ruled-out-by", () -> kinds);
    };
  }

  private static Map<String, SegmentList> lists(SegmentDatabase segments, List<TeLink> path) {
    Map<String, SegmentList> lists = new LinkedHashMap<>();
    segments.labels(path, Family.IPV4).ifPresent(list -> lists.put("mpls-ipv4", list));
    segments.labels(path, Family.IPV6).ifPresent(list -> lists.put("mpls-ipv6", list));
    segments.sids(path).ifPresent(list -> lists.put("srv6", list));
    return lists;
  }

  private static String words(String kind, SegmentList list) {
    return (kind.equals("srv6")
            ? "SRv6 segments: "
            : "Labels for "
                + (kind.endsWith("4") ? Family.IPV4 : Family.IPV6)
                + ", pushed on the first link: ")
        + (list.isEmpty() ? "none are needed" : list)
        + "\n";
  }

  private static String words(Constraints.Kind kind) {
    return switch (kind) {
      case DELAY_METRIC -> "links that advertise no delay";
      case OVERLOAD -> "an overloaded router";
      default -> "--" + Names.of(kind);
    };
  }

  private static Constraints constraints(TeView view, Request request) {
    Function<String, Integer> group = view.config()::group;
    String metric = Objects.requireNonNullElse(request.option("metric"), "te");
    return Constraints.NONE
        .by(
            Stream.of(Constraints.Metric.values())
                .filter(each -> each.name().equalsIgnoreCase(metric))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("--metric is igp, te or delay")))
        .needing(
            Bandwidth.parse(Objects.requireNonNullElse(request.option("bandwidth"), "0")),
            Integer.parseInt(Objects.requireNonNullElse(request.option("priority"), "7")))
        .including(all(request, "include-any", group), all(request, "include-all", group))
        .excluding(
            all(request, "exclude-groups", group),
            all(request, "exclude-srlgs", Long::valueOf),
            all(request, "exclude-nodes", name -> view.database().router(name).system()));
  }

  private static <T> Set<T> all(Request request, String option, Function<String, T> reader) {
    return Stream.ofNullable(request.option(option))
        .flatMap(Pattern.compile(",")::splitAsStream)
        .map(reader)
        .collect(Collectors.toSet());
  }
}
