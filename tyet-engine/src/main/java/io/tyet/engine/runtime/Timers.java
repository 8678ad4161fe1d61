package io.tyet.engine.runtime;

import java.time.Instant;
import java.util.TreeSet;

/** The engine's notion of time, in milliseconds, and everything that waits on it. */
public final class Timers {
  public static final long NEVER = Long.MAX_VALUE;

  private final TreeSet<Timer> waiting = new TreeSet<>();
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
    return waiting.isEmpty() ? NEVER : waiting.first().deadline;
  }

  /** Runs what is due, in the order of deadlines and then of arming. */
  public void runDue() {
    while (nextDeadline() <= now) {
      Timer timer = waiting.first();
      timer.cancel();
      timer.action.run();
    }
  }

  /** An action that runs once each time it is armed. */
  public final class Timer implements Comparable<Timer> {
    private final Runnable action;
    private long deadline = NEVER;
    private long arming;

    private Timer(Runnable action) {
      this.action = action;
    }

    public void at(long time) {
      cancel();
      if (time != NEVER) {
        deadline = time;
        arming = armings++;
        waiting.add(this);
      }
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
        waiting.remove(this);
        deadline = NEVER;
      }
    }

    public boolean isArmed() {
      return deadline != NEVER;
    }

    public long deadline() {
      return deadline;
    }

    @Override
    public int compareTo(Timer other) {
      return deadline != other.deadline
          ? Long.compare(deadline, other.deadline)
          : Long.compare(arming, other.arming);
    }
  }
}
