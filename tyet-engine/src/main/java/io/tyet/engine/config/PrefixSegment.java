package io.tyet.engine.config;

import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.LabelRange;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prefix SID for a prefix on one of the router's interfaces (RFC 8667 2.1). */
public final class PrefixSegment {
  /** What the penultimate router does with a label. */
  public enum LastHop {
    POP,
    KEEP,
    EXPLICIT_NULL
  }

  private final IpPrefix prefix;
  private final int index;
  private final int algorithm;
  private final LastHop lastHop;
  private final boolean anycast;

  private PrefixSegment(Builder from) {
    prefix = from.prefix;
    index = from.index;
    algorithm = from.algorithm;
    lastHop = from.lastHop;
    anycast = from.anycast;
    Checks.range("index", index, 0, LabelRange.HIGHEST);
    Checks.range("algorithm", algorithm, 0, 255);
  }

  /** A builder that starts from the defaults. */
  public static Builder builder(IpPrefix prefix, int index) {
    return new Builder(prefix, index);
  }

  /** A builder that starts from these values. */
  public Builder toBuilder() {
    return builder(prefix, index).algorithm(algorithm).lastHop(lastHop).anycast(anycast);
  }

  /** The prefix, usually the loopback's. */
  public IpPrefix prefix() {
    return prefix;
  }

  /** The place of its label in each router's global block. */
  public int index() {
    return index;
  }

  /** The algorithm whose paths the label follows. */
  public int algorithm() {
    return algorithm;
  }

  /** What the router before this one does with the label. */
  public LastHop lastHop() {
    return lastHop;
  }

  /** Whether other routers have the same prefix and index. */
  public boolean anycast() {
    return anycast;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PrefixSegment theirs && values().equals(theirs.values());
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
    return Arrays.asList(prefix, index, algorithm, lastHop, anycast);
  }

  /** Collects the values by name. */
  public static final class Builder {
    private final IpPrefix prefix;
    private final int index;
    private int algorithm = 0;
    private LastHop lastHop = LastHop.POP;
    private boolean anycast;

    private Builder(IpPrefix prefix, int index) {
      this.prefix = prefix;
      this.index = index;
    }

    /** 0, which is the default, or one of the router's flexible algorithms. */
    public Builder algorithm(int value) {
      algorithm = value;
      return this;
    }

    /** By default the label is popped. */
    public Builder lastHop(LastHop value) {
      lastHop = value;
      return this;
    }

    /** Off by default, which makes the SID of a host prefix a node SID. */
    public Builder anycast(boolean value) {
      anycast = value;
      return this;
    }

    public PrefixSegment build() {
      return new PrefixSegment(this);
    }
  }
}
