package io.tyet.engine.process;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.NeighborHistory;
import io.tyet.engine.runtime.Timers;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.stream.Stream;

/**
 * Remembers why adjacencies went down. One that has not returned is forgotten after a day, or
 * sooner among very many.
 */
public final class NeighborLog {
  private static final int MOST_LOST = 1_000;
  private static final Duration MEMORY = Duration.ofDays(1);

  private final Timers timers;
  private final Map<List<Object>, NeighborHistory> up = new HashMap<>();
  private final SequencedMap<List<Object>, NeighborHistory> lost = new LinkedHashMap<>();

  NeighborLog(Timers timers) {
    this.timers = timers;
  }

  void note(Event.AdjacencyChanged change) {
    List<Object> key = List.of(change.interfaceName(), change.neighbor(), change.levels());
    NeighborHistory before =
        Objects.requireNonNullElse(
            change.up() ? lost.remove(key) : up.remove(key),
            new NeighborHistory("", change.neighbor(), change.levels(), false, 0, null, null));
    (change.up() ? up : lost)
        .put(
            key,
            new NeighborHistory(
                change.interfaceName(),
                change.neighbor(),
                change.levels(),
                change.up(),
                before.flaps() + (change.up() ? 0 : 1),
                change.up() ? before.lastDown() : timers.wallClock(),
                change.up() ? before.reason() : change.reason()));
    if (lost.size() > MOST_LOST) {
      lost.pollFirstEntry();
    }
  }

  public List<NeighborHistory> list() {
    lost.values()
        .removeIf(
            each -> requireNonNull(each.lastDown()).plus(MEMORY).isBefore(timers.wallClock()));
    return Stream.concat(up.values().stream(), lost.values().stream()).toList();
  }
}
