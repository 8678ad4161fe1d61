package io.tyet.engine.process;

import io.tyet.engine.model.Calculation;
import io.tyet.engine.model.Event;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.rib.Tally;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;

/** The latest calculations of one routing process, each with its causes and effects. */
public final class CalculationLog {
  private static final int MOST = 100;
  private static final int MOST_CAUSES = 3;

  private final SharedState shared;
  private final Queue<Calculation> entries = new ArrayDeque<>();
  private final List<Object> causes = new ArrayList<>();
  private int causeCount;

  private record LspCause(Level level, LspId id, String change) {
    @Override
    public String toString() {
      return level + " LSP " + id + " " + change;
    }
  }

  /** Words are made only when someone asks, since most entries are never read. */
  private record Entry(
      Instant time,
      Duration duration,
      Levels spfLevels,
      List<Object> reasons,
      int causeCount,
      int routesAdded,
      int routesChanged,
      int routesRemoved,
      List<IpPrefix> prefixes)
      implements Calculation {
    @Override
    public List<String> causes() {
      return reasons.isEmpty()
          ? List.of("one of this router's links, addresses or metrics changed")
          : reasons.stream()
              .map(each -> each instanceof Event event ? event.message() : each.toString())
              .toList();
    }

    @Override
    public List<LspId> lsps() {
      return reasons.stream()
          .filter(LspCause.class::isInstance)
          .map(each -> ((LspCause) each).id)
          .toList();
    }
  }

  CalculationLog(SharedState shared) {
    this.shared = shared;
  }

  /** Notes an event, or some words. */
  void cause(Object cause) {
    if (causeCount++ < MOST_CAUSES) {
      causes.add(cause);
    }
  }

  void cause(Level level, LspId id, String change) {
    cause(new LspCause(level, id, change));
  }

  /** Runs a calculation, and records it. */
  void record(Supplier<Collection<Rib>> ribs, Runnable calculation) {
    ribs.get().forEach(rib -> rib.tally().clear());
    long began = shared.stopwatch.getAsLong();
    calculation.run();
    Tally all = new Tally();
    for (Rib rib : ribs.get()) {
      Tally each = rib.tally();
      all.added += each.added;
      all.changed += each.changed;
      all.removed += each.removed;
      all.spfLevelBits |= each.spfLevelBits;
      all.prefixes.addAll(each.prefixes);
    }
    if (entries.size() == MOST) {
      entries.remove();
    }
    entries.add(
        new Entry(
            shared.timers.wallClock(),
            Duration.ofNanos(shared.stopwatch.getAsLong() - began),
            Levels.values()[all.spfLevelBits],
            List.copyOf(causes),
            Math.max(1, causeCount),
            all.added,
            all.changed,
            all.removed,
            List.copyOf(all.prefixes)));
    causes.clear();
    causeCount = 0;
  }

  public List<Calculation> list() {
    return List.copyOf(entries);
  }
}
