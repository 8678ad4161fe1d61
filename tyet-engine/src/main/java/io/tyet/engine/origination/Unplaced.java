package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** The items that found no room, grouped so that one misfit speaks for all of its shape. */
final class Unplaced {
  private final Map<Object, Item> items = new HashMap<>();
  private final NavigableMap<Shape, SequencedSet<Object>> keys =
      new TreeMap<>(
          Comparator.comparing(Shape::rank)
              .thenComparingInt(Shape::length)
              .thenComparingInt(Shape::type));

  private record Shape(Item.Rank rank, int length, int type) {
    static Shape of(Item item) {
      return new Shape(item.rank(), item.body().length(), item.run().type());
    }
  }

  int size() {
    return items.size();
  }

  Set<Object> keys() {
    return items.keySet();
  }

  void put(Object key, Item item) {
    items.put(key, item);
    keys.computeIfAbsent(Shape.of(item), _ -> new LinkedHashSet<>()).add(key);
  }

  boolean remove(Object key) {
    Item item = items.remove(key);
    return item != null && requireNonNull(keys.get(Shape.of(item))).remove(key);
  }

  /** Offers items, the most important first. Placing one may add less important ones. */
  void retry(BiPredicate<Object, Item> place) {
    for (var group = keys.firstEntry(); group != null; group = keys.higherEntry(group.getKey())) {
      SequencedSet<Object> waiting = group.getValue();
      while (!waiting.isEmpty()
          && place.test(waiting.getFirst(), requireNonNull(items.get(waiting.getFirst())))) {
        remove(waiting.getFirst());
      }
    }
  }
}
