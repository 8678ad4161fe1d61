package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.tlv.Tlv;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads one node's items over its 256 fragments. An item stays where it was first put, because
 * while it moves, others may see it in neither fragment (ISO 10589 7.3.4).
 */
final class FragmentSet {
  static final int MOST_FRAGMENTS = 256;

  private final List<Fragment> fragments = new ArrayList<>(List.of(new Fragment()));
  private final Map<Object, Integer> places = new HashMap<>();
  private final Unplaced unplaced = new Unplaced();
  private final BitSet changed = new BitSet();
  private Map<Object, Item> derived = Map.of();
  private int capacity;
  private boolean worthRetrying;

  /** The capacity is the octets that a fragment has for TLVs. */
  FragmentSet(int capacity) {
    this.capacity = capacity;
  }

  /** Replaces the items that the previous call gave. Those from {@link #put} are left alone. */
  void derive(Map<Object, Item> items) {
    derived.keySet().stream().filter(key -> !items.containsKey(key)).forEach(this::remove);
    items.forEach(this::put);
    derived = items;
  }

  void put(Object key, Item item) {
    Integer place = places.get(key);
    if (place != null) {
      Fragment fragment = fragments.get(place);
      if (item.equals(fragment.get(key))) {
        return;
      }
      changed.set(place);
      if (fragment.replace(key, item)) {
        return;
      }
      remove(key);
      if (tryIn(place, key, item)) {
        return;
      }
    }
    unplaced.remove(key);
    if (!place(key, item)) {
      unplaced.put(key, item);
    }
  }

  /** Tells whether there was such an item. */
  boolean remove(Object key) {
    Integer place = places.remove(key);
    if (place != null) {
      fragments.get(place).remove(key);
      changed.set(place);
      worthRetrying = true;
    }
    return unplaced.remove(key) || place != null;
  }

  void removeIf(Predicate<Object> unwanted) {
    Stream.concat(places.keySet().stream(), unplaced.keys().stream())
        .filter(unwanted)
        .toList()
        .forEach(this::remove);
  }

  void resize(int newCapacity) {
    worthRetrying |= newCapacity != capacity;
    capacity = newCapacity;
    for (Fragment fragment : fragments) {
      while (fragment.size() > capacity && evict(fragment, Item.Rank.HEADER)) {
        worthRetrying = true;
      }
    }
  }

  /**
   * Moves each item to the fragment that the function names for it, if it does and there is room.
   */
  void rearrange(Function<Item, @Nullable Integer> home) {
    Map<Object, Item> all = new LinkedHashMap<>();
    fragments.forEach(fragment -> all.putAll(fragment.items()));
    all.keySet().forEach(this::remove);
    all.entrySet()
        .removeIf(each -> {
          Integer number =
              each.getValue().rank() == Item.Rank.HEADER
                  ? Integer.valueOf(0)
                  : home.apply(each.getValue());
          while (number != null && number >= fragments.size()) {
            fragments.add(new Fragment());
          }
          return number != null && tryIn(number, each.getKey(), each.getValue(), capacity);
        });
    all.forEach(this::put);
  }

  /** Marks a fragment for reissue although its items are the same. */
  void touch(int number) {
    changed.set(number);
  }

  boolean hasChanges() {
    return !changed.isEmpty() || (worthRetrying && unplaced.size() > 0);
  }

  /** Finds room for what had none, and gives the fragments that changed since the last call. */
  BitSet takeChanges() {
    if (worthRetrying) {
      unplaced.retry(this::place);
      worthRetrying = false;
    }
    BitSet taken = (BitSet) changed.clone();
    changed.clear();
    return taken;
  }

  List<Tlv> tlvs(int number) {
    return number < fragments.size() ? fragments.get(number).tlvs() : List.of();
  }

  int unplacedCount() {
    return unplaced.size();
  }

  private boolean place(Object key, Item item) {
    int allowed = item.rank() == Item.Rank.HEADER ? 1 : MOST_FRAGMENTS;
    for (int number = 0; number < allowed; number++) {
      if (number == fragments.size()) {
        fragments.add(new Fragment());
      }
      if (tryIn(number, key, item)) {
        return true;
      }
    }
    for (int number = 0; number < allowed; number++) {
      Fragment fragment = fragments.get(number);
      while (fragment.couldMakeRoom(item, limit(number, item)) && evict(fragment, item.rank())) {
        if (tryIn(number, key, item)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Prefixes leave a fifth of fragment 0 free, so that it can gain links without moving them. */
  private int limit(int number, Item item) {
    return number == 0 && item.rank().compareTo(Item.Rank.LINK) > 0
        ? capacity - capacity / 5
        : capacity;
  }

  private boolean tryIn(int number, Object key, Item item) {
    return tryIn(number, key, item, limit(number, item));
  }

  private boolean tryIn(int number, Object key, Item item, int limit) {
    boolean fits = fragments.get(number).fits(item, limit);
    if (fits) {
      fragments.get(number).add(key, item);
      places.put(key, number);
      changed.set(number);
    }
    return fits;
  }

  /** Takes out one item that matters less than a rank, if the fragment has one. */
  private boolean evict(Fragment fragment, Item.Rank rank) {
    Object key = fragment.expendable(rank);
    if (key != null) {
      Item item = requireNonNull(fragment.get(key));
      remove(key);
      unplaced.put(key, item);
    }
    return key != null;
  }
}
