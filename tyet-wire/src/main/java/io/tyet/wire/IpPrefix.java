package io.tyet.wire;

import org.jspecify.annotations.Nullable;

/** An IP prefix, its bits aligned to the left of {@code high}. Bits past the length are cleared. */
public record IpPrefix(Family family, long high, long low, int length)
    implements Comparable<IpPrefix> {
  public IpPrefix {
    if (length < 0 || length > family.bits()) {
      throw new IllegalArgumentException(
          "an " + family + " prefix length is 0 to " + family.bits() + ", not " + length);
    }
    high &= mask(length);
    low &= mask(length - 64);
  }

  public static IpPrefix of(IpAddress address, int length) {
    return new IpPrefix(address.family(), address.high(), address.low(), length);
  }

  public static IpPrefix host(IpAddress address) {
    return of(address, address.family().bits());
  }

  public static IpPrefix defaultRoute(Family family) {
    return new IpPrefix(family, 0, 0, 0);
  }

  /** Reads {@code address/length}, and refuses bits set past the length. */
  public static IpPrefix parse(String text) {
    int slash = text.indexOf('/');
    if (slash < 0 || !text.substring(slash + 1).matches("\\d{1,3}")) {
      throw new IllegalArgumentException("'" + text + "' is not a prefix such as 10.0.0.0/8");
    }
    IpAddress address = IpAddress.parse(text.substring(0, slash));
    IpPrefix prefix = of(address, Integer.parseInt(text.substring(slash + 1)));
    if (!prefix.address().equals(address)) {
      throw new IllegalArgumentException(
          "'" + text + "' has bits set past its length; did you mean " + prefix + "?");
    }
    return prefix;
  }

  private static long mask(int bits) {
    return bits <= 0 ? 0 : -1L << (64 - Math.min(bits, 64));
  }

  public IpAddress address() {
    return new IpAddress(family, high, low);
  }

  public boolean contains(IpAddress address) {
    return contains(host(address));
  }

  /** Whether the other prefix is this one or lies inside it. */
  public boolean contains(IpPrefix other) {
    return family == other.family
        && length <= other.length
        && (other.high & mask(length)) == high
        && (other.low & mask(length - 64)) == low;
  }

  /** False for loopback, link-local and multicast space, which no router forwards to. */
  public boolean isRoutable() {
    IpAddress address = address();
    boolean ipv4 = family == Family.IPV4;
    return !(address.isLoopback() && length >= 8)
        && !(address.isLinkLocal() && length >= (ipv4 ? 16 : 10))
        && !(address.isMulticast() && length >= (ipv4 ? 4 : 8));
  }

  @Override
  public int compareTo(IpPrefix other) {
    int order = address().compareTo(other.address());
    return order != 0 ? order : Integer.compare(length, other.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpPrefix prefix
        && high == prefix.high
        && low == prefix.low
        && length == prefix.length
        && family == prefix.family;
  }

  /** Mixes the bits, because real prefixes differ in few of them, and is the same in every run. */
  @Override
  public int hashCode() {
    long mixed =
        (high ^ high >>> 32) * 0x9E3779B97F4A7C15L + (low ^ low >>> 32) * 0xC2B2AE3D27D4EB4FL;
    return (int) (mixed >>> 32) + length;
  }

  @Override
  public String toString() {
    return address() + "/" + length;
  }
}
