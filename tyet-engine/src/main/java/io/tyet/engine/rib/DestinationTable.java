package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.wire.IpPrefix;
import java.util.AbstractCollection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Destinations by prefix, in the order in which they came, which keeps each router's together. It
 * takes a third of a linked map's memory, since it has no object for each entry.
 */
final class DestinationTable extends AbstractCollection<Destination> {
  private static final int LEAST = 16;

  /** Null where one was removed, until the next rebuilding. */
  private @Nullable Destination[] entries = new Destination[LEAST / 2];

  /**
   * An open hash table. A used place has one more than a position in {@link #entries} in the bits
   * below the table's length, and the prefix's hash in the rest.
   */
  private int[] places = new int[LEAST];

  private int used;
  private int size;

  @Nullable Destination find(IpPrefix prefix) {
    int position = positionOf(prefix);
    return position < 0 ? null : entries[position];
  }

  Destination obtain(IpPrefix prefix) {
    Destination destination = find(prefix);
    if (destination == null) {
      if (used == entries.length) {
        rebuild();
      }
      destination = new Destination(prefix);
      append(destination);
      size++;
    }
    return destination;
  }

  void drop(IpPrefix prefix) {
    int position = positionOf(prefix);
    if (position >= 0) {
      entries[position] = null;
      size--;
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Iterator<Destination> iterator() {
    return new Iterator<>() {
      private int position;

      @Override
      public boolean hasNext() {
        while (position < used && entries[position] == null) {
          position++;
        }
        return position < used;
      }

      @Override
      public Destination next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return requireNonNull(entries[position++]);
      }
    };
  }

  private int positionOf(IpPrefix prefix) {
    int hash = prefix.hashCode();
    int mask = places.length - 1;
    for (int at = hash & mask; places[at] != 0; at = (at + 1) & mask) {
      int position = (places[at] & mask) - 1;
      Destination candidate = ((places[at] ^ hash) & ~mask) == 0 ? entries[position] : null;
      if (candidate != null && candidate.prefix.equals(prefix)) {
        return position;
      }
    }
    return -1;
  }

  private void append(Destination destination) {
    int hash = destination.prefix.hashCode();
    int mask = places.length - 1;
    int at = hash & mask;
    while (places[at] != 0) {
      at = (at + 1) & mask;
    }
    entries[used++] = destination;
    places[at] = (hash & ~mask) | used;
  }

  /** Closes the gaps, and leaves room for at least half as many again. */
  private void rebuild() {
    @Nullable Destination[] old = entries;
    places = new int[Math.max(LEAST, 2 * Integer.highestOneBit(2 * size + 1))];
    entries = new Destination[places.length / 4 * 3];
    used = 0;
    for (Destination each : old) {
      if (each != null) {
        append(each);
      }
    }
  }
}
