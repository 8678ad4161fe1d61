package io.tyet.app.web;

import io.tyet.app.show.MapView;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The map's questions. The last view is kept, since every open page asks for the same one. */
final class MapApi {
  private static final List<Counter> SIGNS_OF_CHANGE =
      List.of(
          Counter.LSPS_RECEIVED,
          Counter.LSPS_ORIGINATED,
          Counter.LSPS_PURGED,
          Counter.ROUTE_CALCULATIONS);

  /** So that lifetimes on the page keep moving in a quiet network. */
  private static final Duration SHELF_LIFE = Duration.ofSeconds(5);

  private final Observed observed;
  private @Nullable Kept kept;

  private record Kept(List<String> key, long madeAt, MapView view) {}

  MapApi(Observed observed) {
    this.observed = observed;
  }

  /** Text that differs whenever the map may. */
  String version() throws IOException {
    return Integer.toString(
        observed
            .inspect(whole ->
                whole.instances().stream()
                    .map(iid -> whole.instance(iid).counters())
                    .flatMap(counters -> SIGNS_OF_CHANGE.stream().map(counters::get))
                    .toList())
            .hashCode());
  }

  String network(Map<String, String> query) throws IOException {
    return view(query)
        .network(
            observed.inspect(state -> databases(state).keySet()).stream()
                .flatMap(Set::stream)
                .distinct()
                .toList(),
            observed.positions());
  }

  synchronized MapView view(Map<String, String> query) throws IOException {
    String instance = query.getOrDefault("instance", "0");
    List<String> key =
        List.of(
            version(),
            instance,
            query.getOrDefault("level", ""),
            query.getOrDefault("topology", ""));
    if (kept == null
        || !kept.key.equals(key)
        || System.nanoTime() - kept.madeAt > SHELF_LIFE.toNanos()) {
      List<LspStatus> lsps =
          observed
              .inspect(whole ->
                  Stream.ofNullable(databases(whole).get(instance))
                      .flatMap(state ->
                          Stream.of(Level.values())
                              .flatMap(level -> state.database(level).stream()))
                      .filter(each -> each.own() || !observed.isWholeNetwork())
                      .toList())
              .stream()
              .flatMap(List::stream)
              .toList();
      kept =
          new Kept(
              key, System.nanoTime(), new MapView(lsps, query.get("level"), query.get("topology")));
    }
    return kept.view;
  }

  /** Each instance, or each of its ITIDs, by a name such as "0" or "9/2". */
  static Map<String, RouterState> databases(RouterState whole) {
    Map<String, RouterState> states = new LinkedHashMap<>();
    for (int iid : whole.instances()) {
      RouterState instance = whole.instance(iid);
      instance
          .itids()
          .forEach(itid ->
              states.put(
                  itid == 0 ? Integer.toString(iid) : iid + "/" + itid,
                  itid == 0 ? instance : instance.topology(itid)));
    }
    return states;
  }
}
