package io.tyet.wire.tlv;

import io.tyet.wire.Octets;

/** A TLV whose value breaks its standard. Nothing in it may be used. */
public record MalformedTlv(int type, Octets value, String reason) implements Tlv {
  static final String OVERRUN = "it runs past the end of the PDU";

  /** Whether the TLV claims more octets than the PDU has. */
  public boolean isCutShort() {
    return reason.equals(OVERRUN);
  }

  @Override
  public Description describe() {
    return AuthenticationInfo.mayHoldASecret(this)
        ? Tlv.super.describe()
        : Description.of(this, "malformed").put("reason", reason).put("value", value);
  }
}
