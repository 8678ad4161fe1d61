package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import java.util.ArrayList;
import java.util.List;

/** TLV 8 (ISO 10589 9.5). */
public record Padding(Octets value) implements Tlv {
  public static final int TYPE = 8;

  private static final Padding FULL = new Padding(Octets.of(new byte[MAX_VALUE]));

  /** TLVs that take exactly so many octets. One octet alone cannot be filled. */
  public static List<Tlv> filling(int octets) {
    List<Tlv> tlvs = new ArrayList<>();
    int left = octets;
    while (left >= 2) {
      int length = Math.min(left - 2, MAX_VALUE);
      if (left - 2 - length == 1) {
        length--;
      }
      tlvs.add(length == MAX_VALUE ? FULL : new Padding(Octets.of(new byte[length])));
      left -= 2 + length;
    }
    return tlvs;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Description describe() {
    return Description.of(this, "padding").put("octets", value().length());
  }
}
