package io.tyet.wire;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** An IPv4 or IPv6 address, its bits aligned to the left of {@code high}. */
public record IpAddress(Family family, long high, long low) implements Comparable<IpAddress> {
  public IpAddress {
    if (family == Family.IPV4 && ((int) high != 0 || low != 0)) {
      throw new IllegalArgumentException("an IPv4 address has 32 bits");
    }
  }

  /** The address that 4 or 16 octets spell. */
  public static IpAddress of(byte[] octets) {
    ByteBuffer buffer = ByteBuffer.wrap(octets);
    return switch (octets.length) {
      case 4 -> new IpAddress(Family.IPV4, (long) buffer.getInt() << 32, 0);
      case 16 -> new IpAddress(Family.IPV6, buffer.getLong(), buffer.getLong());
      default -> throw new IllegalArgumentException("an IP address has 4 or 16 octets");
    };
  }

  /** Reads a literal address. Names are never looked up. */
  public static IpAddress parse(String text) {
    // The JDK also takes "10.1" and "010.0.0.1", which in a file are slips.
    boolean dottedQuad = text.matches("((0|[1-9]\\d{0,2})\\.){3}(0|[1-9]\\d{0,2})");
    try {
      byte[] octets = InetAddress.ofLiteral(text).getAddress();
      if (octets.length == 4 && text.matches("[\\p{XDigit}.]*:[\\p{XDigit}:.]+")) {
        // The JDK takes an IPv4-mapped address for the IPv4 one.
        return new IpAddress(Family.IPV6, 0, 0xFFFFL << 32 | of(octets).high >>> 32);
      }
      if (octets.length == 4 ? dottedQuad : text.matches("[\\p{XDigit}:.]+")) {
        return of(octets);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("'" + text + "' is not an IP address", e);
    }
    throw new IllegalArgumentException("'" + text + "' is not an IP address");
  }

  public byte[] toArray() {
    return family == Family.IPV4
        ? ByteBuffer.allocate(4).putInt((int) (high >>> 32)).array()
        : ByteBuffer.allocate(16).putLong(high).putLong(low).array();
  }

  public boolean isLinkLocal() {
    return family == Family.IPV4 ? high >>> 48 == 0xA9FE : high >>> 54 == 0x3FA;
  }

  public boolean isLoopback() {
    return family == Family.IPV4 ? high >>> 56 == 127 : high == 0 && low == 1;
  }

  public boolean isMulticast() {
    return family == Family.IPV4 ? high >>> 60 == 0xE : high >>> 56 == 0xFF;
  }

  public boolean isUnspecified() {
    return high == 0 && low == 0;
  }

  @Override
  public int compareTo(IpAddress other) {
    if (family != other.family) {
      return family.compareTo(other.family);
    }
    return high != other.high
        ? Long.compareUnsigned(high, other.high)
        : Long.compareUnsigned(low, other.low);
  }

  /** Dotted decimal, or the form of RFC 5952. */
  @Override
  public String toString() {
    if (family == Family.IPV4) {
      return (high >>> 56)
          + "."
          + (high >>> 48 & 0xFF)
          + "."
          + (high >>> 40 & 0xFF)
          + "."
          + (high >>> 32 & 0xFF);
    }
    List<String> groups = new ArrayList<>();
    int longestEnd = 0;
    int longest = 1;
    int run = 0;
    for (int i = 0; i < 8; i++) {
      long group = (i < 4 ? high : low) >>> (48 - i % 4 * 16) & 0xFFFF;
      groups.add(Long.toHexString(group));
      run = group == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        longestEnd = i + 1;
      }
    }
    if (longestEnd == 0) {
      return String.join(":", groups);
    }
    return String.join(":", groups.subList(0, longestEnd - longest))
        + "::"
        + String.join(":", groups.subList(longestEnd, 8));
  }
}
