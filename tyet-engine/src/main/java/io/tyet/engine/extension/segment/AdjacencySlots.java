package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.NextHop;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Numbers the neighbours, for their adjacency SIDs. A neighbour keeps its number through flaps and
 * restarts.
 */
public final class AdjacencySlots {
  private final Consumer<Event> events;

  /** By interface and neighbour, with the longest unused first. */
  private final SequencedMap<String, Integer> slots = new LinkedHashMap<>();

  public AdjacencySlots(Consumer<Event> events) {
    this.events = events;
  }

  public void remember(Map<String, Integer> earlier) {
    slots.putAll(new TreeMap<>(earlier));
  }

  /**
   * The numbers, below a limit, for the neighbours that there are now. One that finds none free
   * gets none.
   */
  Map<String, Integer> assign(Collection<NextHop> present, int limit) {
    slots.values().removeIf(slot -> slot < 0 || slot >= limit);
    Set<String> keys =
        present.stream()
            .map(AdjacencySlots::key)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    keys.stream()
        .filter(slots::containsKey)
        .forEach(key -> slots.putLast(key, requireNonNull(slots.get(key))));
    for (NextHop hop : present) {
      if (!slots.containsKey(key(hop))
          && slots.size() >= limit
          && !keys.contains(slots.firstEntry().getKey())) {
        slots.pollFirstEntry();
      }
      if (!slots.containsKey(key(hop)) && slots.size() < limit) {
        // Starting from the name makes the choice the same even where nothing could be kept.
        Set<Integer> taken = Set.copyOf(slots.values());
        slots.put(
            key(hop),
            IntStream.iterate(Math.floorMod(key(hop).hashCode(), limit), slot -> (slot + 1) % limit)
                .filter(slot -> !taken.contains(slot))
                .findFirst()
                .orElseThrow());
        events.accept(
            new Event.AdjacencySidsChosen(hop.interfaceName(), hop.neighbor(), Map.copyOf(slots)));
      }
    }
    return Map.copyOf(slots);
  }

  static String key(NextHop hop) {
    return hop.interfaceName() + " " + hop.neighbor();
  }
}
