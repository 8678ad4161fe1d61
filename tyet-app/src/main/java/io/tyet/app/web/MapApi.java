package io.tyet.app.web;

import io.tyet.app.map.MapView;
import io.tyet.app.map.Model;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.LspStatus;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIsReach;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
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
                .toList());
  }

  synchronized void forget() {
    kept = null;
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
                      .filter(each -> each.own() || observed.model() == null)
                      .toList())
              .stream()
              .flatMap(List::stream)
              .toList();
      kept =
          new Kept(
              key,
              System.nanoTime(),
              new MapView(
                  lsps,
                  query.get("level"),
                  query.get("topology"),
                  new Routers(observed, instance)));
    }
    return kept.view;
  }

  /**
   * Reads a change from the page. A field that is missing or wrong is an {@link
   * IllegalArgumentException}.
   */
  static Model.Change change(Map<String, String> query) {
    Model.Verb verb = Model.Verb.valueOf(query.getOrDefault("verb", "").toUpperCase(Locale.ROOT));
    String metric = verb == Model.Verb.METRIC ? query.getOrDefault("metric", "") : "1";
    if (!metric.matches("[1-9]\\d{0,7}") || Integer.parseInt(metric) > ExtendedIsReach.MAX_METRIC) {
      throw new IllegalArgumentException(
          "a metric is a whole number from 1 to " + ExtendedIsReach.MAX_METRIC);
    }
    return new Model.Change(
        verb,
        NodeId.parse(query.getOrDefault("node", "")).system(),
        query.containsKey("wire") ? Integer.valueOf(query.get("wire")) : null,
        Integer.parseInt(metric));
  }

  private record Routers(Observed observed, String instance) implements MapView.Sources {
    @Override
    public @Nullable Model model() {
      return observed.model();
    }

    @Override
    public <T> Optional<T> ask(SystemId router, Function<RouterState, T> query) throws IOException {
      return observed
          .inspect(whole ->
              Optional.of(whole)
                  .filter(_ -> whole.config().system().equals(router))
                  .map(_ -> whole.databases().get(instance))
                  .map(query))
          .stream()
          .flatMap(Optional::stream)
          .findFirst();
    }
  }
}
