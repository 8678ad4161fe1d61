package io.tyet.app.show;

import io.tyet.app.control.Request;
import io.tyet.app.yang.YangState;
import io.tyet.engine.RouterState;
import io.tyet.files.yaml.Names;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What {@code tyet show} can show. */
public enum View {
  NEIGHBORS(false, false),
  INTERFACES(false, false),
  DATABASE(true, true),
  ROUTES(true, false),
  OSI_ROUTES(false, true),
  END_SYSTEMS(false, false),
  TOPOLOGY(false, true),
  TE(true, true),
  BFD(false, false),
  FAST_REROUTE(false, false),
  DRAINS(false, false),
  STATUS(false, false),
  COUNTERS(true, false),
  PROBLEMS(false, false),
  STATE(false, false);

  private final boolean takesSubject;
  private final boolean takesLevel;

  View(boolean takesSubject, boolean takesLevel) {
    this.takesSubject = takesSubject;
    this.takesLevel = takesLevel;
  }

  /** The view that a request names, if it can do all that the request asks. */
  public static View of(Request request) {
    String name = String.valueOf(request.option("view"));
    View view =
        Stream.of(values())
            .filter(each -> Names.of(each).equals(name.replace("neighbours", "neighbors")))
            .findFirst()
            .orElseThrow(() ->
                new IllegalArgumentException(
                    "there is no view '"
                        + name
                        + "'; "
                        + Names.suggest(name, Stream.of(values()).map(Names::of).toList())));
    String refused =
        request.has("subject") && !view.takesSubject
            ? "further argument"
            : request.has("level") && !view.takesLevel
                ? "--level"
                : request.has("detail") && view != DATABASE
                    ? "--detail"
                    : request.has("yang") && view != STATE
                        ? "--yang"
                        : view == STATE && (request.has("instance") || request.has("topology"))
                            ? "--instance or --topology"
                            : null;
    if (refused != null) {
      throw new IllegalArgumentException("show " + name + " takes no " + refused);
    }
    if (request.has("level") && !Set.of("1", "2").contains(request.option("level"))) {
      throw new IllegalArgumentException("--level is 1 or 2");
    }
    return view;
  }

  /**
   * A query in two steps. The first takes snapshots, on the router's thread. The second, which it
   * returns, makes the report on the caller's.
   */
  public Function<RouterState, Supplier<Report>> snapshot(ShowOptions options) {
    return query(options).compose(options::narrow);
  }

  private Function<RouterState, Supplier<Report>> query(ShowOptions options) {
    return switch (this) {
      case NEIGHBORS -> CircuitViews::neighbors;
      case INTERFACES -> CircuitViews::interfaces;
      case DATABASE -> state -> DatabaseView.of(state, options);
      case ROUTES -> RouteViews.routes(options);
      case OSI_ROUTES -> state -> RouteViews.osiRoutes(state, options);
      case TOPOLOGY -> state -> RouteViews.topology(state, options);
      case TE ->
          state -> {
            TeView view = TeView.of(state);
            return () -> view.report(options);
          };
      case BFD -> state -> CircuitViews.bfd(state, options);
      case FAST_REROUTE -> ProtectionView::of;
      case END_SYSTEMS -> CircuitViews::endSystems;
      case DRAINS -> CircuitViews::drains;
      case STATE ->
          state -> {
            Supplier<Map<String, Object>> document = YangState.snapshot(state);
            return () -> Report.ofJson(document.get());
          };
      case STATUS -> HealthViews::status;
      case COUNTERS -> state -> HealthViews.counters(state, options);
      case PROBLEMS -> state -> HealthViews.problems(state, options);
    };
  }

  /** The proper spelling of a view's name. */
  public static String named(String name) {
    return Names.of(of(new Request("show", Map.of("view", name))));
  }
}
