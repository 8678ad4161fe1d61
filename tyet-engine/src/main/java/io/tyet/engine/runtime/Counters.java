package io.tyet.engine.runtime;

import io.tyet.engine.model.Counter;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set of counters that also adds to its parent's. */
public final class Counters {
  private final long[] counts = new long[Counter.values().length];
  private final long[][] byLevel = new long[Level.values().length][counts.length];
  private final @Nullable Counters parent;

  public Counters(@Nullable Counters parent) {
    this.parent = parent;
  }

  public void count(Counter counter) {
    count(counter, Levels.NONE);
  }

  /** Counts once in all, and once at each level that the event belongs to. */
  public void count(Counter counter, Levels levels) {
    counts[counter.ordinal()]++;
    for (int level = 0; level < byLevel.length; level++) {
      byLevel[level][counter.ordinal()] += levels.bits() >> level & 1;
    }
    if (parent != null) {
      parent.count(counter, levels);
    }
  }

  public void clear() {
    Arrays.fill(counts, 0);
    Stream.of(byLevel).forEach(each -> Arrays.fill(each, 0));
  }

  public Map<Counter, Long> snapshot() {
    return snapshot(counts);
  }

  public Map<Counter, Long> snapshot(Level level) {
    return snapshot(byLevel[level.ordinal()]);
  }

  private static Map<Counter, Long> snapshot(long[] values) {
    Map<Counter, Long> snapshot = new EnumMap<>(Counter.class);
    for (Counter counter : Counter.values()) {
      snapshot.put(counter, values[counter.ordinal()]);
    }
    return snapshot;
  }
}
