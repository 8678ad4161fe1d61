package io.tyet.app.show;

import io.tyet.app.control.Request;
import io.tyet.app.yang.YangState;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.Configurations;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.yaml.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code tyet show} can show. */
public enum View {
  NEIGHBORS(true, true),
  INTERFACES(true, false),
  DATABASE(true, true),
  ROUTES(true, true),
  OSI_ROUTES(false, true),
  END_SYSTEMS(false, false),
  TOPOLOGY(false, true),
  TE(true, true),
  SEGMENT_ROUTING(false, true),
  BFD(false, false),
  BGP_LS(false, false),
  FAST_REROUTE(false, false),
  DRAINS(false, false),
  STATUS(false, false),
  COUNTERS(true, false),
  PROBLEMS(false, false),
  HISTORY(false, false),
  SPF_LOG(false, false),
  CONFIG(false, false),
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
    View view = startingWith(name);
    String refused =
        request.has("subject") && !view.takesSubject
            ? "further argument"
            : request.has("level") && !view.takesLevel
                ? "--level"
                : request.has("detail") && !Set.of(DATABASE, NEIGHBORS, INTERFACES).contains(view)
                    ? "--detail"
                    : request.has("yang") && view != STATE
                        ? "--yang"
                        : (view == STATE || view == CONFIG || view == HISTORY || view == BGP_LS)
                                && (request.has("instance") || request.has("topology"))
                            ? "--instance or --topology"
                            : null;
    if (refused != null) {
      throw new IllegalArgumentException("show " + Names.of(view) + " takes no " + refused);
    }
    String subject = request.option("subject");
    if (view == ROUTES && subject != null) {
      var _ = RouteViews.prefix(subject);
    }
    if (request.has("level") && !Set.of("1", "2").contains(request.option("level"))) {
      throw new IllegalArgumentException("--level is 1 or 2");
    }
    return view;
  }

  /** The view with a name, or else the only one whose name starts so. */
  private static View startingWith(String name) {
    String start = name.toLowerCase(Locale.ROOT).replace("neighbou", "neighbo");
    List<View> found =
        Stream.of(values()).filter(each -> Names.of(each).startsWith(start)).toList();
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          found.isEmpty()
              ? "there is no view '"
                  + name
                  + "'; "
                  + Names.suggest(name, Stream.of(values()).map(Names::of).toList())
              : "'"
                  + name
                  + "' could be "
                  + found.stream().map(Names::of).collect(Collectors.joining(" or ")));
    }
    return found.getFirst();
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
      case NEIGHBORS -> state -> NeighborsView.of(state, options);
      case INTERFACES -> state -> InterfacesView.of(state, options);
      case HISTORY -> PastViews::history;
      case SPF_LOG -> PastViews::calculations;
      case CONFIG ->
          state -> {
            RouterConfig config = state.givenConfig();
            return () ->
                new Report()
                    .text(() -> Configurations.toYaml(config))
                    .field("config", () -> ConfigFile.write(config));
          };
      case DATABASE -> state -> DatabaseView.of(state, options);
      case ROUTES -> RouteViews.routes(options);
      case OSI_ROUTES -> state -> RouteViews.osiRoutes(state, options);
      case TOPOLOGY -> state -> RouteViews.topology(state, options);
      case TE ->
          state -> {
            TeView view = TeView.of(state);
            return () -> view.report(options);
          };
      case SEGMENT_ROUTING -> state -> SegmentView.of(state, options);
      case BFD -> state -> CircuitViews.bfd(state, options);
      case BGP_LS -> _ -> () -> BgpLsView.of(options.bgpPeers());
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
