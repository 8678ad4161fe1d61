package io.tyet.engine.config;

import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.BfdPacket;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** BFD on an interface (RFC 5880, 5881). Make one with {@link #builder}. */
public final class BfdConfig {
  public static final BfdConfig DEFAULT = builder().build();

  private final Duration interval;
  private final int multiplier;
  private final @Nullable KeyChain keys;
  private final boolean meticulous;

  private BfdConfig(Builder from) {
    Checks.range("interval", from.interval, Duration.ofMillis(5), Duration.ofMinutes(1));
    Checks.range("multiplier", from.multiplier, 1, 255);
    Checks.that(
        "authentication",
        from.keys == null
            || from.keys.keys().stream()
                .allMatch(each ->
                    each.key().algorithm() == AuthKey.Algorithm.HMAC_SHA_1
                        && !each.key().plainHmac()
                        && each.key().id() <= 255
                        && each.key().secret().length() <= BfdPacket.DIGEST_LENGTH),
        "BFD needs keys of the algorithm hmac-sha-1, with IDs up to 255 and at most 20 octets");
    Checks.that("meticulous", !from.meticulous || from.keys != null, "needs 'authentication'");
    meticulous = from.meticulous;
    interval = from.interval;
    multiplier = from.multiplier;
    keys = from.keys;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The least time between packets, in each direction. */
  public Duration interval() {
    return interval;
  }

  /** After so many intervals without our packets, the neighbour takes the link for failed. */
  public int multiplier() {
    return multiplier;
  }

  /** The keys that sign and check packets, or null. */
  public @Nullable KeyChain keys() {
    return keys;
  }

  /** Whether every packet has a new sequence number, so that none can be replayed. */
  public boolean meticulous() {
    return meticulous;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BfdConfig config
        && interval.equals(config.interval)
        && multiplier == config.multiplier
        && Objects.equals(keys, config.keys)
        && meticulous == config.meticulous;
  }

  @Override
  public int hashCode() {
    return Objects.hash(interval, multiplier, keys, meticulous);
  }

  @Override
  public String toString() {
    return multiplier + " x " + interval.toMillis() + " ms";
  }

  /** Collects settings, none of which is required. */
  public static final class Builder {
    private Duration interval = Duration.ofMillis(300);
    private int multiplier = 3;
    private @Nullable KeyChain keys;
    private boolean meticulous;

    private Builder() {}

    /** From 5 ms to 1 minute, and 300 ms by default. */
    public Builder interval(Duration value) {
      interval = value;
      return this;
    }

    /** From 1 to 255, and 3 by default. */
    public Builder multiplier(int value) {
      multiplier = value;
      return this;
    }

    /** None by default. They must be SHA-1 keys, with IDs up to 255 and at most 20 octets. */
    public Builder keys(@Nullable KeyChain value) {
      keys = value;
      return this;
    }

    /** False by default. Both ends must agree. */
    public Builder meticulous(boolean value) {
      meticulous = value;
      return this;
    }

    /**
     * Makes the settings.
     *
     * @throws InvalidSettingException if a setting is out of range
     */
    public BfdConfig build() {
      return new BfdConfig(this);
    }
  }
}
