package io.tyet.engine.config;

import java.time.Duration;

/** The five parameters of RFC 8405's back-off. */
public record SpfDelay(
    Duration initial,
    Duration shortDelay,
    Duration longDelay,
    Duration timeToLearn,
    Duration holdDown) {
  private static final Duration LONGEST = Duration.ofSeconds(30);

  public static final SpfDelay DEFAULT =
      new SpfDelay(
          Duration.ZERO,
          Duration.ofMillis(50),
          Duration.ofMillis(200),
          Duration.ofMillis(500),
          Duration.ofMillis(600));

  public SpfDelay {
    Checks.range("initial", initial, Duration.ZERO, LONGEST);
    Checks.range("short", shortDelay, Duration.ZERO, LONGEST);
    Checks.range("long", longDelay, Duration.ZERO, LONGEST);
    Checks.range("time-to-learn", timeToLearn, Duration.ZERO, Duration.ofMinutes(1));
    Checks.range("hold-down", holdDown, Duration.ZERO, Duration.ofMinutes(2));
    Checks.that(
        "hold-down",
        holdDown.compareTo(timeToLearn) > 0,
        "must be longer than time-to-learn (RFC 8405 6)");
  }
}
