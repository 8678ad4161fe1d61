package io.tyet.files.capture;

import io.tyet.wire.Octets;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.AuthenticationInfo;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks captured PDUs against secrets, whose algorithm and key ID each PDU itself tells. */
public record KeyRing(List<Octets> secrets) {
  private static final Map<Integer, AuthKey.Algorithm> BY_DIGEST_LENGTH =
      Map.of(
          20,
          AuthKey.Algorithm.HMAC_SHA_1,
          28,
          AuthKey.Algorithm.HMAC_SHA_224,
          32,
          AuthKey.Algorithm.HMAC_SHA_256,
          48,
          AuthKey.Algorithm.HMAC_SHA_384,
          64,
          AuthKey.Algorithm.HMAC_SHA_512);

  /** What the keys say of a PDU. */
  public enum Verdict {
    VALID,
    INVALID,
    ABSENT
  }

  public Verdict check(Pdu pdu, byte[] bytes) {
    List<Tlv> claims = pdu.tlvs(AuthenticationInfo.TYPE);
    boolean valid =
        Tlvs.all(claims, AuthenticationInfo.class).stream()
            .anyMatch(claim -> secrets.stream().anyMatch(secret -> verifies(claim, secret, bytes)));
    return valid ? Verdict.VALID : claims.isEmpty() ? Verdict.ABSENT : Verdict.INVALID;
  }

  @Override
  public String toString() {
    return secrets.size() + " keys";
  }

  private static boolean verifies(AuthenticationInfo claim, Octets secret, byte[] pdu) {
    AuthKey.Algorithm sha = BY_DIGEST_LENGTH.get(claim.data().length() - 2);
    return switch (claim.method()) {
      case AuthenticationInfo.CLEARTEXT -> claim.data().equals(secret);
      case AuthenticationInfo.HMAC_MD5 ->
          new Signer(new AuthKey(0, AuthKey.Algorithm.HMAC_MD5, secret, false)).verifies(pdu);
      case AuthenticationInfo.GENERIC ->
          sha != null
              && Stream.of(false, true)
                  .anyMatch(plain ->
                      new Signer(new AuthKey(claim.keyId().orElseThrow(), sha, secret, plain))
                          .verifies(pdu));
      default -> false;
    };
  }
}
