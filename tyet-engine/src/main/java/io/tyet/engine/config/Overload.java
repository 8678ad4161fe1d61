package io.tyet.engine.config;

import java.time.Duration;

/**
 * When and how the router asks others not to route through it.
 *
 * @param onStartup for how long after a start, unless it is released sooner
 */
public record Overload(boolean always, Duration onStartup, Method method) {
  public static final Overload NEVER = new Overload(false, Duration.ZERO, Method.BIT);
  public static final Overload ALWAYS = new Overload(true, Duration.ZERO, Method.BIT);

  /** How others are told. */
  public enum Method {
    /** The overload bit: no traffic goes through. */
    BIT,
    /** The highest usable metric on every link: traffic goes through if it must (RFC 3277 4). */
    HIGH_METRIC
  }

  public Overload {
    Checks.range("on-startup", onStartup, Duration.ZERO, Duration.ofDays(1));
  }

  public static Overload onStartup(Duration time) {
    return new Overload(false, time, Method.BIT);
  }
}
