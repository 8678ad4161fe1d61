package io.tyet.engine.config;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A router's part in graceful restart (RFC 8706). It holds for every instance. */
public final class GracefulRestart {
  /** Helps neighbours, and does not restart gracefully itself. */
  public static final GracefulRestart DEFAULT = builder().enabled(false).build();

  public static final GracefulRestart ENABLED = builder().build();

  private final boolean enabled;
  private final Duration time;
  private final boolean helper;

  private GracefulRestart(Builder from) {
    Checks.range("time", from.time, Duration.ofSeconds(1), Duration.ofMinutes(30));
    Checks.that(
        "helper",
        from.helper || !from.enabled,
        "a router that restarts gracefully must help too (RFC 8706 3.2); add 'enabled: false'");
    enabled = from.enabled;
    time = from.time;
    helper = from.helper;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Whether the router's routes and adjacencies outlast a restart of its process. */
  public boolean enabled() {
    return enabled;
  }

  /** How long neighbours are asked to wait for the router. */
  public Duration time() {
    return time;
  }

  /** Whether the router keeps its adjacencies with neighbours that restart. */
  public boolean helper() {
    return helper;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GracefulRestart config
        && enabled == config.enabled
        && time.equals(config.time)
        && helper == config.helper;
  }

  @Override
  public int hashCode() {
    return Objects.hash(enabled, time, helper);
  }

  @Override
  public String toString() {
    return "GracefulRestart" + List.of(enabled, time, helper);
  }

  /** Collects settings, none of which is required. */
  public static final class Builder {
    private boolean enabled = true;
    private Duration time = Duration.ofMinutes(2);
    private boolean helper = true;

    private Builder() {}

    /** True by default. */
    public Builder enabled(boolean value) {
      enabled = value;
      return this;
    }

    /** From 1 second to 30 minutes, and 2 minutes by default. */
    public Builder time(Duration value) {
      time = value;
      return this;
    }

    /** True by default, as it must be when restarts are enabled. */
    public Builder helper(boolean value) {
      helper = value;
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public GracefulRestart build() {
      return new GracefulRestart(this);
    }
  }
}
