package io.tyet.linux.sys;

/** The monotonic clock. */
public final class Clock {
  private static final long START = System.nanoTime();

  private Clock() {}

  public static long millis() {
    return (System.nanoTime() - START) / 1_000_000;
  }
}
