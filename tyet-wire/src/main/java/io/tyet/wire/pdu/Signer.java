package io.tyet.wire.pdu;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.Tlv;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Signs and checks PDUs with one key (RFC 5304 2, RFC 5310 3). It is for one thread at a time. */
public final class Signer {
  private static final int APAD = 0x878FE1F3;

  private final AuthenticationInfo blank;
  private final @Nullable Mac mac;

  public Signer(AuthKey key) {
    mac = key.algorithm() == AuthKey.Algorithm.CLEARTEXT ? null : mac(key);
    if (mac == null) {
      blank = new AuthenticationInfo(AuthenticationInfo.CLEARTEXT, key.secret());
    } else if (key.algorithm() == AuthKey.Algorithm.HMAC_MD5) {
      blank =
          new AuthenticationInfo(
              AuthenticationInfo.HMAC_MD5, Octets.of(new byte[mac.getMacLength()]));
    } else {
      OctetWriter data = new OctetWriter().u16(key.id());
      for (int i = 0; i < mac.getMacLength(); i += 4) {
        data.u32(Integer.toUnsignedLong(APAD));
      }
      blank = new AuthenticationInfo(AuthenticationInfo.GENERIC, data.toOctets());
    }
  }

  /** The TLV that a PDU must be built with, for {@link #sign} to fill in. */
  public Tlv blank() {
    return blank;
  }

  /** Gives the signed octets of a PDU that holds the blank TLV. An LSP is checksummed after. */
  public byte[] sign(byte[] pdu) {
    int value = findValue(pdu);
    if (value < 0) {
      throw new IllegalArgumentException(
          "the PDU has no room for this key's digest; build it with this signer's blank() among its TLVs");
    }
    byte[] signed = pdu.clone();
    expectedValue(pdu, value).copyTo(signed, value);
    PduCodec.updateChecksum(signed);
    return signed;
  }

  /** Whether a PDU that decodes was signed with this key. Digests are compared in constant time. */
  public boolean verifies(byte[] pdu) {
    int value = findValue(pdu);
    return value >= 0
        && MessageDigest.isEqual(
            expectedValue(pdu, value).toArray(),
            Arrays.copyOfRange(
                pdu,
                value,
                value + field(pdu, value - PduCodec.fieldWidth(pdu), PduCodec.fieldWidth(pdu))));
  }

  private Octets expectedValue(byte[] pdu, int value) {
    Octets template = blank.value();
    if (mac == null) {
      return template;
    }
    byte[] text = PduCodec.withoutVolatileFields(pdu);
    template.copyTo(text, value);
    return new OctetWriter()
        .octets(template.slice(0, template.length() - mac.getMacLength()))
        .octets(Octets.of(mac.doFinal(text)))
        .toOctets();
  }

  /**
   * Where the value of the first TLV 10 of this method, and for a digest of this key ID, starts.
   */
  private int findValue(byte[] pdu) {
    int end = PduCodec.length(pdu);
    int width = PduCodec.fieldWidth(pdu);
    for (int at = pdu[1], length; at + 2 * width < end; at += 2 * width + length) {
      int value = at + 2 * width;
      length = field(pdu, at + width, width);
      if (value + length <= end
          && field(pdu, at, width) == AuthenticationInfo.TYPE
          && length > 0
          && pdu[value] == blank.method()
          && (mac == null || length == 1 + blank.data().length())
          && (blank.keyId().isEmpty() || field(pdu, value + 1, 2) == blank.keyId().getAsInt())) {
        return value;
      }
    }
    return -1;
  }

  private static int field(byte[] pdu, int at, int width) {
    return (width == 1 ? 0 : (pdu[at] & 0xFF) << 8) | (pdu[at + width - 1] & 0xFF);
  }

  private static Mac mac(AuthKey key) {
    String hash = key.algorithm().name().substring("HMAC_".length()).replace('_', '-');
    try {
      Mac mac = Mac.getInstance("Hmac" + hash.replace("-", ""));
      byte[] secret = key.secret().toArray();
      if (key.algorithm() != AuthKey.Algorithm.HMAC_MD5
          && !key.plainHmac()
          && secret.length > mac.getMacLength()) {
        secret = MessageDigest.getInstance(hash).digest(secret);
      }
      mac.init(new SecretKeySpec(secret, mac.getAlgorithm()));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java runtime lacks HMAC-" + hash, e);
    }
  }
}
