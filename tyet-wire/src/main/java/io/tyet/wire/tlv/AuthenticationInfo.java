package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.OptionalInt;

/** TLV 10. Its data may be a password, so it is never part of the record's text. */
public record AuthenticationInfo(int method, Octets data) implements Tlv {
  public static final int TYPE = 10;

  public static final int CLEARTEXT = 1;
  public static final int GENERIC = 3;
  public static final int HMAC_MD5 = 54;

  /**
   * Whether a TLV is this one, malformed or not, or RFC 1195's TLV 133. Either may be a password.
   */
  public static boolean mayHoldASecret(Tlv tlv) {
    return tlv.type() == TYPE || tlv.type() == 133;
  }

  /** The key's ID, which only the generic method of RFC 5310 sends. */
  public OptionalInt keyId() {
    return method == GENERIC && data.length() >= 2
        ? OptionalInt.of((int) data.unsigned(0, 2))
        : OptionalInt.empty();
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().u8(method).octets(data).toOctets();
  }

  @Override
  public String toString() {
    return switch (method) {
      case CLEARTEXT -> "cleartext";
      case HMAC_MD5 -> "hmac-md5";
      case GENERIC -> "hmac-sha with key " + keyId().orElse(0);
      default -> "method " + method;
    };
  }

  @Override
  public Description describe() {
    return Description.of(this, "authentication").put("method", toString());
  }
}
