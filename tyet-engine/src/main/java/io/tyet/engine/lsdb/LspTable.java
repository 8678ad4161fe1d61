package io.tyet.engine.lsdb;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.LspId;
import java.util.AbstractCollection;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Stored LSPs by ID. Flooding looks each one up several times for every neighbour, and seldom needs
 * their order. So this is a hash table, and new IDs are put in order only when a range is asked
 * for.
 */
final class LspTable {
  private final Long2ObjectHashMap<StoredLsp> byId = new Long2ObjectHashMap<>(16, 0.75f, false);

  /**
   * The IDs with their top bit flipped, so that their signed order is that of {@link LspId}. Some
   * may have been removed since, and one that came back may be among the unordered ones too.
   */
  private long[] keys = new long[16];

  /** How many keys there are, and how many at the start are ascending. */
  private int count;

  private int ordered;

  @Nullable StoredLsp get(LspId id) {
    return byId.get(id.value());
  }

  int size() {
    return byId.size();
  }

  /** Gives the version that it replaces. */
  @Nullable StoredLsp put(StoredLsp stored) {
    LspId id = stored.lsp().id();
    StoredLsp replaced = byId.put(id.value(), stored);
    if (replaced == null) {
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count + 1);
      }
      keys[count++] = keyOf(id);
    }
    return replaced;
  }

  @Nullable StoredLsp remove(LspId id) {
    StoredLsp removed = byId.remove(id.value());
    if (count > 2 * size()) {
      keys = byId.values().stream().mapToLong(each -> keyOf(each.lsp().id())).toArray();
      count = keys.length;
      ordered = 0;
    }
    return removed;
  }

  /**
   * The LSPs from one ID to another, both included, in order. None may be added or removed while
   * they are read.
   */
  Collection<StoredLsp> range(LspId from, LspId to) {
    return new AbstractCollection<>() {
      @Override
      public Iterator<StoredLsp> iterator() {
        return walk(from, to);
      }

      @Override
      public int size() {
        int size = 0;
        for (StoredLsp _ : this) {
          size++;
        }
        return size;
      }
    };
  }

  private Iterator<StoredLsp> walk(LspId from, LspId to) {
    putInOrder();
    int found = Arrays.binarySearch(keys, 0, count, keyOf(from));
    return new Iterator<>() {
      private int position = found < 0 ? -found - 1 : found;
      private @Nullable StoredLsp ahead;

      @Override
      public boolean hasNext() {
        while (ahead == null && position < count && keys[position] <= keyOf(to)) {
          ahead = byId.get(keys[position++] ^ Long.MIN_VALUE);
        }
        return ahead != null;
      }

      @Override
      public StoredLsp next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        StoredLsp next = requireNonNull(ahead);
        ahead = null;
        return next;
      }
    };
  }

  /** Merges the new keys into the ordered ones from the top, which moves each of those once. */
  private void putInOrder() {
    if (ordered == count) {
      return;
    }
    long[] fresh =
        Arrays.stream(keys, ordered, count)
            .filter(key -> Arrays.binarySearch(keys, 0, ordered, key) < 0)
            .sorted()
            .distinct()
            .toArray();
    int end = ordered;
    for (int i = fresh.length - 1; i >= 0; i--) {
      int place = -Arrays.binarySearch(keys, 0, end, fresh[i]) - 1;
      System.arraycopy(keys, place, keys, place + i + 1, end - place);
      keys[place + i] = fresh[i];
      end = place;
    }
    ordered += fresh.length;
    count = ordered;
  }

  private static long keyOf(LspId id) {
    return id.value() ^ Long.MIN_VALUE;
  }
}
