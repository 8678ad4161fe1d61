package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prefix from which the router takes its SRv6 SIDs (RFC 8986 3.1). */
public final class Locator {

  private final IpPrefix prefix;
  private final int algorithm;
  private final boolean compressed;
  private final boolean anycast;

  private Locator(Builder from) {
    prefix = from.prefix;
    algorithm = from.algorithm;
    compressed = from.compressed;
    anycast = from.anycast;
    Checks.that(
        "prefix",
        prefix.family() == Family.IPV6
            && prefix.isRoutable()
            && prefix.length() >= 16
            && prefix.length() <= 112,
        "must be a routable IPv6 prefix of 16 to 112 bits");
    Checks.range("algorithm", algorithm, 0, 255);
    Checks.that(
        "compressed",
        !compressed
            || (prefix.length() % 16 == 0 && prefix.length() >= 32 && prefix.length() <= 96),
        "needs a prefix of 32, 48, 64, 80 or 96 bits");
  }

  /** A builder that starts from the defaults. */
  public static Builder builder(IpPrefix prefix) {
    return new Builder(prefix);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(prefix).algorithm(algorithm).compressed(compressed).anycast(anycast);
  }

  /** An IPv6 prefix of 16 to 112 bits. */
  public IpPrefix prefix() {
    return prefix;
  }

  /** The algorithm whose paths lead to it. */
  public int algorithm() {
    return algorithm;
  }

  /** Whether its last 16 bits are a compressed SID (RFC 9800 4.1). */
  public boolean compressed() {
    return compressed;
  }

  /** Whether other routers have the same locator. */
  public boolean anycast() {
    return anycast;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Locator theirs && values().equals(theirs.values());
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
    return Arrays.asList(prefix, algorithm, compressed, anycast);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final IpPrefix prefix;
    private int algorithm = 0;
    private boolean compressed;
    private boolean anycast;

    private Builder(IpPrefix prefix) {
      this.prefix = prefix;
    }

    /** 0, which is the default, or one of the router's flexible algorithms. */
    public Builder algorithm(int value) {
      algorithm = value;
      return this;
    }

    /** Off by default. It needs a length of 32, 48, 64, 80 or 96. */
    public Builder compressed(boolean value) {
      compressed = value;
      return this;
    }

    /** Off by default. Such a locator has no End.X SIDs. */
    public Builder anycast(boolean value) {
      anycast = value;
      return this;
    }

    public Locator build() {
      return new Locator(this);
    }
  }
}
