package io.tyet.engine.rib;

import io.tyet.engine.runtime.Timers;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * Work on prefixes, of which a round does only so much. A reload may concern tens of thousands, and
 * hellos must not wait for them all. The work must read the state as it is when its turn comes.
 */
final class Backlog<T> {
  private static final int MOST_A_ROUND = 2_000;

  private final Timers timers;
  private final Consumer<T> work;
  private final Timers.Timer timer;
  private final Queue<T> waiting = new ArrayDeque<>(0);
  private long round;
  private int done;

  Backlog(Timers timers, Consumer<T> work) {
    this.timers = timers;
    this.work = work;
    this.timer = timers.create(this::resume);
  }

  /** Does the work at once if this round has room for it. */
  void add(T item) {
    if (takeTurn()) {
      work.accept(item);
    } else {
      waiting.add(item);
      timer.noLaterThan(timers.now() + 1);
    }
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  void clear() {
    waiting.clear();
    timer.cancel();
  }

  private void resume() {
    while (!waiting.isEmpty() && takeTurn()) {
      work.accept(waiting.remove());
    }
    if (!waiting.isEmpty()) {
      timer.after(1);
    }
  }

  private boolean takeTurn() {
    if (round != timers.now()) {
      round = timers.now();
      done = 0;
    }
    return done++ < MOST_A_ROUND;
  }
}
