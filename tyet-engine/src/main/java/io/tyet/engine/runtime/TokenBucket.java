package io.tyet.engine.runtime;

/** Lets a burst through at once, and after it one action an interval. */
public final class TokenBucket {
  private final Timers timers;
  private final int burst;
  private final long interval;
  private long tokens;
  private long filledAt;

  public TokenBucket(Timers timers, int burst, long interval) {
    this.timers = timers;
    this.burst = burst;
    this.interval = interval;
    this.tokens = burst;
    this.filledAt = timers.now();
  }

  public boolean hasToken() {
    long earned = (timers.now() - filledAt) / interval;
    filledAt += earned * interval;
    tokens = Math.min(burst, tokens + earned);
    return tokens > 0;
  }

  /** Uses a token, if there is one. */
  public void spend() {
    if (hasToken()) {
      tokens--;
    }
  }

  /** When the next action may be. */
  public long nextToken() {
    return hasToken() ? timers.now() : filledAt + interval;
  }
}
