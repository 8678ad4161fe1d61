package io.tyet.wire;

/** A network entity title: an area, a system ID and a selector of zero. */
public record Net(AreaAddress area, SystemId system) {
  /** Reads hexadecimal digits, with or without dots, such as {@code 49.0001.0000.0000.0001.00}. */
  public static Net parse(String text) {
    String digits = text.replace(".", "");
    if (!digits.matches("(\\p{XDigit}{2}){8,20}")) {
      throw new IllegalArgumentException(
          "a NET is 8 to 20 octets in hexadecimal (area, system ID, 00), such as 49.0001.0000.0000.0001.00");
    }
    if (!digits.endsWith("00")) {
      throw new IllegalArgumentException("a NET must end in the selector 00");
    }
    int systemStart = digits.length() - 14;
    return new Net(
        AreaAddress.parse(digits.substring(0, systemStart)),
        SystemId.parse(digits.substring(systemStart, systemStart + 12)));
  }

  @Override
  public String toString() {
    return area + "." + system + ".00";
  }
}
