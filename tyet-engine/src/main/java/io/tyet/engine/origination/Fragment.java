package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.Octets;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The items that one own LSP carries, and the octets that they take. */
final class Fragment {
  private final SequencedMap<Object, Item> items = new LinkedHashMap<>();
  private final Map<Item.Run, Integer> lastTlvLengths = new HashMap<>();
  private final int[] rankOctets = new int[Item.Rank.values().length];
  private int size;
  private boolean sizeKnown = true;

  int size() {
    if (!sizeKnown) {
      size = 0;
      lastTlvLengths.clear();
      items.values().forEach(this::account);
      sizeKnown = true;
    }
    return size;
  }

  boolean fits(Item item, int capacity) {
    return size() + item.body().length() <= capacity && size + cost(item) <= capacity;
  }

  /** Whether the item is sure to fit once all that is less important has gone. */
  boolean couldMakeRoom(Item item, int capacity) {
    int expendable = 0;
    for (int rank = item.rank().ordinal() + 1; rank < rankOctets.length; rank++) {
      expendable += rankOctets[rank];
    }
    return expendable > 0
        && size() - expendable + 2 + item.run().head().length() + item.body().length() <= capacity;
  }

  Map<Object, Item> items() {
    return items;
  }

  @Nullable Item get(Object key) {
    return items.get(key);
  }

  void add(Object key, Item item) {
    var _ = size();
    items.put(key, item);
    rankOctets[item.rank().ordinal()] += item.body().length();
    account(item);
  }

  /** Swaps an item for one of the same shape, which leaves the size alone. */
  boolean replace(Object key, Item item) {
    Item old = requireNonNull(items.get(key));
    boolean sameShape =
        old.rank() == item.rank()
            && old.run().equals(item.run())
            && old.body().length() == item.body().length();
    if (sameShape) {
      items.put(key, item);
    }
    return sameShape;
  }

  Item remove(Object key) {
    Item item = requireNonNull(items.remove(key));
    rankOctets[item.rank().ordinal()] -= item.body().length();
    sizeKnown = false;
    return item;
  }

  /** The key of the last of the least important items, if that is less important than a rank. */
  @Nullable Object expendable(Item.Rank rank) {
    for (int least = rankOctets.length - 1; least > rank.ordinal(); least--) {
      if (rankOctets[least] > 0) {
        for (Map.Entry<Object, Item> entry : items.reversed().entrySet()) {
          if (entry.getValue().rank().ordinal() == least) {
            return entry.getKey();
          }
        }
      }
    }
    return null;
  }

  /** The TLVs, with areas before links before prefixes (ISO 10589 7.3.4). */
  List<Tlv> tlvs() {
    Map<Item.Run, List<Item>> runs = new LinkedHashMap<>();
    items
        .values()
        .forEach(item -> runs.computeIfAbsent(item.run(), _ -> new ArrayList<>()).add(item));
    List<Tlv> tlvs = new ArrayList<>();
    runs.values().stream()
        .sorted(Comparator.comparing(run -> run.getFirst().rank()))
        .forEach(run -> pack(run, tlvs));
    return tlvs;
  }

  private static void pack(List<Item> items, List<Tlv> tlvs) {
    Item.Run run = items.getFirst().run();
    if (run.equals(Item.BUNDLE)) {
      items.forEach(item -> tlvs.addAll(Tlvs.subTlvs(item.body())));
      return;
    }
    byte[] value = new byte[Tlv.MAX_VALUE];
    run.head().copyTo(value, 0);
    int length = run.head().length();
    boolean first = true;
    for (Item item : items) {
      if (!first && !item.joins(length)) {
        tlvs.add(new OpaqueTlv(run.type(), Octets.of(value, 0, length)));
        length = run.head().length();
      }
      item.body().copyTo(value, length);
      length += item.body().length();
      first = false;
    }
    tlvs.add(new OpaqueTlv(run.type(), Octets.of(value, 0, length)));
  }

  private int cost(Item item) {
    return item.body().length()
        + (item.joins(lastTlvLengths.get(item.run())) ? 0 : 2 + item.run().head().length());
  }

  private void account(Item item) {
    size += cost(item);
    Integer last = lastTlvLengths.get(item.run());
    lastTlvLengths.put(
        item.run(),
        (last != null && item.joins(last) ? last : item.run().head().length())
            + item.body().length());
  }
}
