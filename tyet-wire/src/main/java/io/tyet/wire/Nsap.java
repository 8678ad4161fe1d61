package io.tyet.wire;

import org.jspecify.annotations.Nullable;

/**
 * An OSI network address of up to 20 octets. In an IS-IS domain it is an area, a system ID and a
 * selector.
 */
public record Nsap(Octets octets) {
  private static final int TAIL = 7;

  public Nsap {
    if (octets.isEmpty() || octets.length() > 20) {
      throw new IllegalArgumentException("an NSAP address has 1 to 20 octets");
    }
  }

  public static Nsap of(Net net) {
    return parse(net.toString());
  }

  /** Reads hexadecimal digits, with or without dots. */
  public static Nsap parse(String text) {
    String digits = text.replace(".", "");
    if (!digits.matches("(\\p{XDigit}{2}){1,20}")) {
      throw new IllegalArgumentException(
          "an NSAP address is up to 20 octets in hexadecimal, such as 49.0001.0000.0000.0001.00");
    }
    return new Nsap(Octets.ofHex(digits));
  }

  /**
   * The address without its selector, or null if it is too short to have an area and a system ID.
   */
  public @Nullable Net net() {
    int area = octets.length() - TAIL;
    return area < 1
        ? null
        : new Net(new AreaAddress(octets.slice(0, area)), new SystemId(octets.unsigned(area, 6)));
  }

  @Override
  public String toString() {
    Net net = net();
    return net == null
        ? octets.toString()
        : net.area()
            + "."
            + net.system()
            + "."
            + octets.slice(octets.length() - 1, octets.length());
  }
}
