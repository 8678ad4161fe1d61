package io.tyet.engine.config;

import java.time.Duration;

/** When the router asks others not to route through it: always, or for a time after it starts. */
public record Overload(boolean always, Duration onStartup) {
  public static final Overload NEVER = new Overload(false, Duration.ZERO);
  public static final Overload ALWAYS = new Overload(true, Duration.ZERO);

  public Overload {
    Checks.range("on-startup", onStartup, Duration.ZERO, Duration.ofDays(1));
  }

  public static Overload onStartup(Duration time) {
    return new Overload(false, time);
  }
}
