package io.tyet.engine.config;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The router's part in OSI, which makes it the dual router of RFC 1195. */
public final class OsiConfig {
  public static final OsiConfig OFF = builder().build();

  private final boolean forward;
  private final List<OsiPrefix> prefixes;

  private OsiConfig(Builder from) {
    forward = from.forward;
    prefixes = List.copyOf(from.prefixes);
    Checks.that("prefixes", forward || prefixes.isEmpty(), "need 'forward: true'");
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder().forward(forward).prefixes(prefixes);
  }

  /** Whether it announces CLNP and forwards it. */
  public boolean forward() {
    return forward;
  }

  /** The prefixes to advertise in TLV 5. */
  public List<OsiPrefix> prefixes() {
    return prefixes;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OsiConfig theirs && values().equals(theirs.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return values().toString();
  }

  private List<@Nullable Object> values() {
    return Arrays.asList(forward, prefixes);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private boolean forward;
    private List<OsiPrefix> prefixes = List.of();

    private Builder() {}

    /** False by default. */
    public Builder forward(boolean value) {
      forward = value;
      return this;
    }

    /** None by default. They need level 2. */
    public Builder prefixes(List<OsiPrefix> value) {
      prefixes = value;
      return this;
    }

    public OsiConfig build() {
      return new OsiConfig(this);
    }
  }
}
