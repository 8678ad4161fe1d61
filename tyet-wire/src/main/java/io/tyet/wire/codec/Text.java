package io.tyet.wire.codec;

import io.tyet.wire.Octets;
import java.util.HexFormat;

/** Makes text from the network safe to print. */
public final class Text {
  private Text() {}

  /** Printable ASCII as it is; every other octet, and the backslash, as {@code \xNN}. */
  public static String printable(Octets octets) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < octets.length(); i++) {
      int octet = octets.get(i);
      if (octet >= ' ' && octet < 0x7F && octet != '\\') {
        text.append((char) octet);
      } else {
        text.append("\\x").append(HexFormat.of().toHexDigits(octet, 2));
      }
    }
    return text.toString();
  }
}
