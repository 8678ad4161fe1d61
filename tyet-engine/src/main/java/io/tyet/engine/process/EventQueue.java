package io.tyet.engine.process;

import io.tyet.engine.model.Event;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The events that wait for the engine's owner. Details give way first, and a gap is marked. */
public final class EventQueue {
  private static final int MOST_EVENTS = 10_000;

  private final Queue<Event> events = new ArrayDeque<>();
  private long lost;

  public void add(Event event) {
    if (events.size() < MOST_EVENTS) {
      events.add(event);
      return;
    }
    lost++;
    if (!event.isDetail()) {
      events.remove();
      events.add(event);
    }
  }

  public @Nullable Event poll() {
    if (events.isEmpty() && lost > 0) {
      events.add(new Event.Lost(lost));
      lost = 0;
    }
    return events.poll();
  }
}
