package io.tyet.linux.sys;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The problems and counters of the Linux side, which several threads write. */
public final class SystemStatus {
  private final Consumer<Event> events;
  private final Map<String, Problem> problems = new LinkedHashMap<>();
  private final Map<String, Long> counters = new TreeMap<>();
  private final Set<String> cumulative = new HashSet<>();

  public SystemStatus(Consumer<Event> events) {
    this.events = events;
  }

  /** Sets or, with no message, clears the problem that has this key. A change is announced. */
  public synchronized void report(
      String key, @Nullable String interfaceName, @Nullable String message) {
    if (message == null) {
      Problem ended = problems.remove(key);
      if (ended != null) {
        events.accept(new Event.ProblemCleared(ended));
      }
    } else {
      Problem problem = new Problem(Problem.Kind.KERNEL, interfaceName, message);
      if (problems.put(key, problem) == null) {
        events.accept(new Event.ProblemRaised(problem));
      }
    }
  }

  public synchronized void add(String counter, long amount) {
    counters.merge(counter, amount, Long::sum);
    cumulative.add(counter);
  }

  /** Counts one piece of work, and the microseconds that all have taken. */
  public synchronized void time(String work, long beganNanos) {
    add(work + "s", 1);
    add(work + "-microseconds", (System.nanoTime() - beganNanos) / 1_000);
  }

  public synchronized void set(String counter, long value) {
    counters.put(counter, value);
  }

  public synchronized List<Problem> problems() {
    return List.copyOf(problems.values());
  }

  public synchronized Map<String, Long> counters() {
    return new TreeMap<>(counters);
  }

  /** Sets what is counted to zero, and leaves what is measured. */
  public synchronized void clearCounters() {
    cumulative.forEach(name -> counters.put(name, 0L));
  }
}
