package io.tyet.engine.config;

import java.time.Duration;
import java.util.stream.Stream;

/**
 * Flooding of pulses, and the sending of one when a summary loses a component.
 *
 * @param retries how often an unacknowledged pulse is sent again
 * @param rateLimit the most pulses to originate in a second
 * @param leakUp which lost prefixes are told from level 1 to level 2
 */
public record PulseConfig(
    int retries, Duration retransmitInterval, int rateLimit, Policy leakUp, Policy leakDown) {
  public static final PulseConfig DEFAULT =
      new PulseConfig(3, Duration.ofSeconds(1), 10, Policy.ALL, Policy.ALL);

  public PulseConfig {
    Checks.range("retries", retries, 0, 10);
    // All tries must end well inside the minute for which neighbours remember a pulse.
    Checks.range(
        "retransmit-interval", retransmitInterval, Duration.ofMillis(50), Duration.ofSeconds(5));
    Checks.range("rate-limit", rateLimit, 1, 50);
    Checks.that(
        "leak",
        Stream.of(leakUp, leakDown)
            .flatMap(policy -> policy.rules().stream())
            .allMatch(rule ->
                rule.set().equals(RouteAttributes.UNCHANGED)
                    && rule.tags().isEmpty()
                    && rule.sources().isEmpty()),
        "rules for pulses match prefixes only, and set nothing");
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder()
        .retries(retries)
        .retransmitInterval(retransmitInterval)
        .rateLimit(rateLimit)
        .leakUp(leakUp)
        .leakDown(leakDown);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private int retries = DEFAULT.retries;
    private Duration retransmitInterval = DEFAULT.retransmitInterval;
    private int rateLimit = DEFAULT.rateLimit;
    private Policy leakUp = DEFAULT.leakUp;
    private Policy leakDown = DEFAULT.leakDown;

    private Builder() {}

    /** From 0 to 10, and 3 by default. */
    public Builder retries(int value) {
      retries = value;
      return this;
    }

    /** From 50 ms to 5 seconds, and 1 second by default. */
    public Builder retransmitInterval(Duration value) {
      retransmitInterval = value;
      return this;
    }

    /** From 1 to 50, and 10 by default. */
    public Builder rateLimit(int value) {
      rateLimit = value;
      return this;
    }

    /** All by default. Its rules match prefixes only. */
    public Builder leakUp(Policy value) {
      leakUp = value;
      return this;
    }

    /** All by default. Its rules match prefixes only. */
    public Builder leakDown(Policy value) {
      leakDown = value;
      return this;
    }

    public PulseConfig build() {
      return new PulseConfig(retries, retransmitInterval, rateLimit, leakUp, leakDown);
    }
  }
}
