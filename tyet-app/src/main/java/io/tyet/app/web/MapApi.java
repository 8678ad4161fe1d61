package io.tyet.app.web;

import io.tyet.app.show.MapView;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import java.io.IOException;
import java.time.Duration;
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
            observed.inspect(state -> state.databases().keySet()).stream()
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
                  Stream.ofNullable(whole.databases().get(instance))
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
}
