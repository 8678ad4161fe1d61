package io.tyet.wire.tlv;

import io.tyet.wire.Octets;

/** A type, length and value. Releases add kinds, so a switch over them needs a default. */
public interface Tlv {
  int MAX_VALUE = 255;

  int type();

  /** The value as it goes on the wire. */
  Octets value();

  /**
   * What the TLV says, for {@code show database}, {@code decode} and the map. It never holds a key.
   */
  default Description describe() {
    return AuthenticationInfo.mayHoldASecret(this)
        ? Description.of(this, "authentication")
        : Description.of(this, "unknown").put("value", value());
  }
}
