package io.tyet.wire;

/** An area address of 1 to 13 octets. */
public record AreaAddress(Octets octets) implements Comparable<AreaAddress> {
  public static final int MAX_LENGTH = 13;

  public AreaAddress {
    if (octets.isEmpty() || octets.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "an area address has 1 to 13 octets, not " + octets.length());
    }
  }

  /** Reads hexadecimal digits, with or without dots, such as {@code 49.0001}. */
  public static AreaAddress parse(String text) {
    String digits = text.replace(".", "");
    if (!digits.matches("(\\p{XDigit}{2})+")) {
      throw new IllegalArgumentException("an area is pairs of hexadecimal digits, such as 49.0001");
    }
    return new AreaAddress(Octets.ofHex(digits));
  }

  @Override
  public int compareTo(AreaAddress other) {
    return octets.compareTo(other.octets);
  }

  @Override
  public String toString() {
    String hex = octets.toString();
    StringBuilder text = new StringBuilder(hex.substring(0, 2));
    for (int at = 2; at < hex.length(); at += 4) {
      text.append('.').append(hex, at, Math.min(at + 4, hex.length()));
    }
    return text.toString();
  }
}
