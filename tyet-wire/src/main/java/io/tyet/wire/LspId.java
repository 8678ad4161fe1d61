package io.tyet.wire;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A node ID and a fragment number, ordered as the unsigned number that they spell. */
public record LspId(long value) implements Comparable<LspId> {
  public static final LspId FIRST = new LspId(0);
  public static final LspId LAST = new LspId(-1);

  /** Reads text such as {@code 0000.0000.0001.00-00}. */
  public static LspId parse(String text) {
    if (!text.replace(".", "").matches("\\p{XDigit}{14}-\\p{XDigit}{2}")) {
      throw new IllegalArgumentException(
          "an LSP ID is a node ID, '-' and a fragment in hexadecimal, such as 0000.0000.0001.00-00");
    }
    return new LspId(HexFormat.fromHexDigitsToLong(text.replaceAll("[.-]", "")));
  }

  public NodeId node() {
    return new NodeId(value >>> 8);
  }

  public SystemId system() {
    return new SystemId(value >>> 16);
  }

  public int fragment() {
    return (int) value & 0xFF;
  }

  @Override
  public int compareTo(LspId other) {
    return Long.compareUnsigned(value, other.value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LspId id && value == id.value;
  }

  /** Mixes the bits, because the low sixteen are nearly always zero. */
  @Override
  public int hashCode() {
    return (int) ((value * 0x9E3779B97F4A7C15L) >>> 32);
  }

  @Override
  public String toString() {
    return node() + "-" + HexFormat.of().toHexDigits(value, 2);
  }
}
