package io.tyet.engine.process;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.PastEvent;
import io.tyet.engine.runtime.Timers;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** The latest events, apart from details. */
public final class History {
  private static final int MOST = 500;

  private final Timers timers;
  private final Queue<PastEvent> events = new ArrayDeque<>();

  History(Timers timers) {
    this.timers = timers;
  }

  public void add(Event event) {
    if (!event.isDetail()) {
      if (events.size() == MOST) {
        events.remove();
      }
      events.add(new PastEvent(timers.wallClock(), event));
    }
  }

  public List<PastEvent> list() {
    return List.copyOf(events);
  }
}
