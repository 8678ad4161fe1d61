package io.tyet.engine.process;

import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Reports the hazards that last. While the network converges they come and go, so one becomes a
 * problem only when two looks in a row have found it.
 */
final class HazardWatch {
  private static final long PATIENCE = 1_500;

  /** How soon, in ms, a change is looked at while a problem stands, so that its end is prompt. */
  private static final long SOON = 100;

  private final Context context;
  private final Supplier<Map<Problems.Key, String>> hazards;
  private final Timers.Timer timer;
  private final Map<Problems.Key, Long> firstSeen = new LinkedHashMap<>();

  HazardWatch(Context context, Supplier<Map<Problems.Key, String>> hazards) {
    this.context = context;
    this.hazards = hazards;
    this.timer = context.timers().create(this::look);
  }

  /** Something that hazards depend on has changed. */
  void changed() {
    timer.noLaterThan(context.now() + (firstSeen.isEmpty() ? PATIENCE : SOON));
  }

  void close() {
    timer.cancel();
    firstSeen.keySet().forEach(context.problems()::clear);
  }

  private void look() {
    Map<Problems.Key, String> found = hazards.get();
    firstSeen.keySet().stream()
        .filter(key -> !found.containsKey(key))
        .forEach(context.problems()::clear);
    firstSeen.keySet().retainAll(found.keySet());
    found.forEach((key, message) -> {
      long due = firstSeen.computeIfAbsent(key, _ -> context.now()) + PATIENCE;
      if (context.now() >= due) {
        context.problems().raise(key, message);
      } else {
        timer.noLaterThan(due);
      }
    });
  }
}
