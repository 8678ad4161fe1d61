package io.tyet.wire;

import java.util.HexFormat;
import java.util.Objects;

/** A vertex of the topology: a system ID and a pseudonode number, which is 0 for the router. */
public record NodeId(long value) implements Comparable<NodeId> {
  public NodeId {
    if (value >>> 56 != 0) {
      throw new IllegalArgumentException("a node ID has seven octets");
    }
  }

  /** Reads fourteen hexadecimal digits, with or without dots. */
  public static NodeId parse(String text) {
    String digits = text.replace(".", "");
    if (!digits.matches("\\p{XDigit}{14}")) {
      throw new IllegalArgumentException(
          "a node ID is a system ID and a pseudonode number in hexadecimal, such as 0000.0000.0001.00");
    }
    return new NodeId(HexFormat.fromHexDigitsToLong(digits));
  }

  public SystemId system() {
    return new SystemId(value >>> 8);
  }

  public int pseudonode() {
    return (int) value & 0xFF;
  }

  public boolean isPseudonode() {
    return pseudonode() != 0;
  }

  public LspId fragment(int number) {
    return new LspId(value << 8 | Objects.checkIndex(number, 256));
  }

  @Override
  public int compareTo(NodeId other) {
    return Long.compare(value, other.value);
  }

  @Override
  public String toString() {
    return system() + "." + HexFormat.of().toHexDigits(value, 2);
  }
}
