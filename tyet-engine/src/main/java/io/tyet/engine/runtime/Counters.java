package io.tyet.engine.runtime;

import io.tyet.engine.model.Counter;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A set of counters that also adds to its parent's. */
public final class Counters {
  private final long[] counts = new long[Counter.values().length];
  private final @Nullable Counters parent;

  public Counters(@Nullable Counters parent) {
    this.parent = parent;
  }

  public void count(Counter counter) {
    counts[counter.ordinal()]++;
    if (parent != null) {
      parent.count(counter);
    }
  }

  public Map<Counter, Long> snapshot() {
    Map<Counter, Long> snapshot = new EnumMap<>(Counter.class);
    for (Counter counter : Counter.values()) {
      snapshot.put(counter, counts[counter.ordinal()]);
    }
    return snapshot;
  }
}
