package io.tyet.wire;

import java.util.HexFormat;
import java.util.Objects;

/** The six octets that name a router. */
public record SystemId(long value) implements Comparable<SystemId> {
  public SystemId {
    if (value >>> 48 != 0) {
      throw new IllegalArgumentException("a system ID has six octets");
    }
  }

  /** Reads twelve hexadecimal digits, with or without dots. */
  public static SystemId parse(String text) {
    String digits = text.replace(".", "");
    if (!digits.matches("\\p{XDigit}{12}")) {
      throw new IllegalArgumentException(
          "a system ID is 12 hexadecimal digits, such as 0000.0000.0001");
    }
    return new SystemId(Long.parseLong(digits, 16));
  }

  /** The router itself as a vertex of the topology. */
  public NodeId node() {
    return pseudonode(0);
  }

  public NodeId pseudonode(int number) {
    return new NodeId(value << 8 | Objects.checkIndex(number, 256));
  }

  @Override
  public int compareTo(SystemId other) {
    return Long.compare(value, other.value);
  }

  @Override
  public String toString() {
    String hex = HexFormat.of().toHexDigits(value, 12);
    return hex.substring(0, 4) + "." + hex.substring(4, 8) + "." + hex.substring(8);
  }
}
