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

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder()
        .initial(initial)
        .shortDelay(shortDelay)
        .longDelay(longDelay)
        .timeToLearn(timeToLearn)
        .holdDown(holdDown);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private Duration initial = DEFAULT.initial;
    private Duration shortDelay = DEFAULT.shortDelay;
    private Duration longDelay = DEFAULT.longDelay;
    private Duration timeToLearn = DEFAULT.timeToLearn;
    private Duration holdDown = DEFAULT.holdDown;

    private Builder() {}

    /** Up to 30 seconds, and none by default. */
    public Builder initial(Duration value) {
      initial = value;
      return this;
    }

    /** Up to 30 seconds, and 50 ms by default. */
    public Builder shortDelay(Duration value) {
      shortDelay = value;
      return this;
    }

    /** Up to 30 seconds, and 200 ms by default. */
    public Builder longDelay(Duration value) {
      longDelay = value;
      return this;
    }

    /** Up to 1 minute, and 500 ms by default. */
    public Builder timeToLearn(Duration value) {
      timeToLearn = value;
      return this;
    }

    /** Longer than the time to learn, up to 2 minutes, and 600 ms by default. */
    public Builder holdDown(Duration value) {
      holdDown = value;
      return this;
    }

    public SpfDelay build() {
      return new SpfDelay(initial, shortDelay, longDelay, timeToLearn, holdDown);
    }
  }
}
