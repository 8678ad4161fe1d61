package io.tyet.engine.runtime;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is wrong now. A problem is announced once, however often it is seen. */
public final class Problems {
  /** Passing problems come from the network, which must not be able to fill memory or the log. */
  private static final int MOST_PASSING_PER_INTERFACE = 32;

  private static final long SHORTEST_LIFE = 30_000;

  private final Timers timers;
  private final Consumer<Event> events;
  private final Map<Key, Entry> current = new LinkedHashMap<>();
  private final Map<String, Integer> passing = new HashMap<>();

  /** Tells problems apart. The subject is whatever the problem is about, such as a neighbour. */
  public record Key(Problem.Kind kind, @Nullable String interfaceName, Object subject) {}

  private record Entry(Problem problem, Timers.@Nullable Timer expiry) {}

  public Problems(Timers timers, Consumer<Event> events) {
    this.timers = timers;
    this.events = events;
  }

  /** Raises a problem that lasts until it is cleared. */
  public void raise(Key key, String message) {
    put(key, message, null);
  }

  /** Raises a problem that ends by itself unless it is seen again within about so many ms. */
  public void raiseFor(long life, Key key, String message) {
    Entry known = current.get(key);
    Timers.Timer expiry;
    if (known != null) {
      expiry = known.expiry;
    } else if (passing.getOrDefault(String.valueOf(key.interfaceName), 0)
        < MOST_PASSING_PER_INTERFACE) {
      passing.merge(String.valueOf(key.interfaceName), 1, Integer::sum);
      expiry = timers.create(() -> clear(key));
    } else {
      return;
    }
    if (expiry != null) {
      expiry.after(Math.max(life, SHORTEST_LIFE));
    }
    put(key, message, expiry);
  }

  public void clear(Key key) {
    Entry entry = current.remove(key);
    if (entry == null) {
      return;
    }
    if (entry.expiry != null) {
      entry.expiry.cancel();
      passing.computeIfPresent(
          String.valueOf(key.interfaceName), (_, count) -> count == 1 ? null : count - 1);
    }
    events.accept(new Event.ProblemCleared(entry.problem));
  }

  public void clearIf(Predicate<Key> ended) {
    if (!current.isEmpty()) {
      current.keySet().stream().filter(ended).toList().forEach(this::clear);
    }
  }

  /** Makes these the only problems of their kinds, for a caller that derives them all. */
  public void replace(Set<Problem.Kind> kinds, Map<Key, String> messages) {
    clearIf(key -> kinds.contains(key.kind) && !messages.containsKey(key));
    messages.forEach(this::raise);
  }

  public List<Problem> list() {
    return current.values().stream().map(Entry::problem).toList();
  }

  private void put(Key key, String message, Timers.@Nullable Timer expiry) {
    Problem problem = new Problem(key.kind, key.interfaceName, message);
    if (current.put(key, new Entry(problem, expiry)) == null) {
      events.accept(new Event.ProblemRaised(problem));
    }
  }
}
