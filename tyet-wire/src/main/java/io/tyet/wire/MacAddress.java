package io.tyet.wire;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** An Ethernet address: what ISO 10589 calls an SNPA. */
public record MacAddress(long value) implements Comparable<MacAddress> {
  public static final MacAddress ALL_IS = new MacAddress(0x09002B000005L);
  public static final MacAddress ALL_ES = new MacAddress(0x09002B000004L);
  public static final MacAddress ALL_L1_IS = new MacAddress(0x0180C2000014L);
  public static final MacAddress ALL_L2_IS = new MacAddress(0x0180C2000015L);

  public static final MacAddress ALL_L1_MI_IS = new MacAddress(0x01005E900002L);
  public static final MacAddress ALL_L2_MI_IS = new MacAddress(0x01005E900003L);

  public MacAddress {
    if (value >>> 48 != 0) {
      throw new IllegalArgumentException("a MAC address has six octets");
    }
  }

  /** Reads {@code 02:00:00:00:00:01}, the same with hyphens, or {@code 0200.0000.0001}. */
  public static MacAddress parse(String text) {
    if (!text.matches(
        "\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}|\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}")) {
      throw new IllegalArgumentException(
          "a MAC address is six octets in hexadecimal, such as 02:00:00:00:00:01");
    }
    return new MacAddress(HexFormat.fromHexDigitsToLong(text.replaceAll("[:.-]", "")));
  }

  /** The group that a LAN's PDUs of one level are sent to. */
  public static MacAddress allRouters(Level level) {
    return level == Level.L1 ? ALL_L1_IS : ALL_L2_IS;
  }

  /** The group for one level of every instance but the standard one (RFC 8202 3.6.1). */
  public static MacAddress allMultiInstanceRouters(Level level) {
    return level == Level.L1 ? ALL_L1_MI_IS : ALL_L2_MI_IS;
  }

  @Override
  public int compareTo(MacAddress other) {
    return Long.compare(value, other.value);
  }

  @Override
  public String toString() {
    return HexFormat.ofDelimiter(":")
        .formatHex(ByteBuffer.allocate(8).putLong(value).array(), 2, 8);
  }
}
