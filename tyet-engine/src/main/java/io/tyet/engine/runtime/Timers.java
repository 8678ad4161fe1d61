package io.tyet.engine.runtime;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The engine's notion of time, in milliseconds, and everything that waits on it. */
public final class Timers {
  public static final long NEVER = Long.MAX_VALUE;

  /** A binary heap in which each timer knows its place, so that arming one allocates nothing. */
  private @Nullable Timer[] waiting = new Timer[16];

  private int size;
  private long now;
  private long armings;

  private long epochAtZero;

  public Timers(long now, Instant wallClock) {
    this.now = now;
    setWallClock(wallClock);
  }

  public Instant wallClock() {
    return Instant.ofEpochMilli(epochAtZero + now);
  }

  public void setWallClock(Instant time) {
    epochAtZero = time.toEpochMilli() - now;
  }

  /** When the wall clock will have reached a time. Never early, or a timer would spin. */
  public long timeOf(Instant time) {
    return time.equals(Instant.MAX) ? NEVER : time.plusNanos(999_999).toEpochMilli() - epochAtZero;
  }

  public long now() {
    return now;
  }

  /** Moves the time on, never back. */
  public void moveTo(long time) {
    now = Math.max(now, time);
  }

  public Timer create(Runnable action) {
    return new Timer(action);
  }

  public long nextDeadline() {
    return size == 0 ? NEVER : at(0).deadline;
  }

  /** Runs what is due, in the order of deadlines and then of arming. */
  public void runDue() {
    while (nextDeadline() <= now) {
      Timer timer = at(0);
      timer.cancel();
      timer.action.run();
    }
  }

  private Timer at(int place) {
    return requireNonNull(waiting[place]);
  }

  /** Puts a timer where it belongs, starting from a place that is free. */
  private void settle(Timer timer, int free) {
    int place = free;
    while (place > 0 && timer.isBefore(at((place - 1) / 2))) {
      put(at((place - 1) / 2), place);
      place = (place - 1) / 2;
    }
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && at(child + 1).isBefore(at(child)) ? 1 : 0;
      if (timer.isBefore(at(child))) {
        break;
      }
      put(at(child), place);
      place = child;
    }
    put(timer, place);
  }

  private void put(Timer timer, int place) {
    waiting[place] = timer;
    timer.place = place;
  }

  /** An action that runs once each time it is armed. */
  public final class Timer {
    private final Runnable action;
    private long deadline = NEVER;
    private long arming;
    private int place;

    private Timer(Runnable action) {
      this.action = action;
    }

    public void at(long time) {
      if (time == NEVER) {
        cancel();
        return;
      }
      if (!isArmed()) {
        if (size == waiting.length) {
          waiting = Arrays.copyOf(waiting, 2 * size);
        }
        place = size++;
      }
      deadline = time;
      arming = armings++;
      settle(this, place);
    }

    public void after(long delay) {
      at(now + delay);
    }

    /** Arms the timer unless it will run by that time anyway. */
    public void noLaterThan(long time) {
      if (time < deadline) {
        at(time);
      }
    }

    public void cancel() {
      if (isArmed()) {
        Timer last = Timers.this.at(--size);
        waiting[size] = null;
        if (place < size) {
          settle(last, place);
        }
        deadline = NEVER;
      }
    }

    public boolean isArmed() {
      return deadline != NEVER;
    }

    public long deadline() {
      return deadline;
    }

    private boolean isBefore(Timer other) {
      return deadline != other.deadline ? deadline < other.deadline : arming < other.arming;
    }
  }
}
