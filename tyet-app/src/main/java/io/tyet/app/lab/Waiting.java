package io.tyet.app.lab;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for things in other processes. */
public final class Waiting {
  private static final Duration PAUSE = Duration.ofMillis(10);

  /** Something that may come to hold. */
  @FunctionalInterface
  public interface Condition {
    boolean holds() throws IOException;
  }

  private Waiting() {}

  /** Tells whether the condition held within the time. */
  public static boolean until(Duration limit, Condition condition) throws IOException {
    long end = System.nanoTime() + limit.toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() - end > 0) {
        return false;
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    return true;
  }
}
