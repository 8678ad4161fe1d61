package io.tyet.wire.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.wire.Octets;

/**
 * A shared secret, which is never part of the record's text.
 *
 * @param id sent by the SHA algorithms alone
 * @param plainHmac hash a long key only past the block size, as plain HMAC and some routers do, and
 *     not past the digest size as RFC 5310 3.3 says
 */
public record AuthKey(int id, Algorithm algorithm, Octets secret, boolean plainHmac) {
  /** What TLV 10 holds after the type of authentication. */
  private static final int LONGEST_PASSWORD = 254;

  /** ISO 10589's password, RFC 5304's digest and RFC 5310's. */
  public enum Algorithm {
    CLEARTEXT,
    HMAC_MD5,
    HMAC_SHA_1,
    HMAC_SHA_224,
    HMAC_SHA_256,
    HMAC_SHA_384,
    HMAC_SHA_512
  }

  public AuthKey {
    if (id < 0 || id > 0xFFFF) {
      throw new IllegalArgumentException("a key's ID is from 0 to 65535");
    }
    if (secret.isEmpty()) {
      throw new IllegalArgumentException("a key cannot be empty");
    }
    if (algorithm == Algorithm.CLEARTEXT && secret.length() > LONGEST_PASSWORD) {
      throw new IllegalArgumentException(
          "a cleartext password has at most " + LONGEST_PASSWORD + " octets");
    }
    if (plainHmac && (algorithm == Algorithm.CLEARTEXT || algorithm == Algorithm.HMAC_MD5)) {
      throw new IllegalArgumentException("plain-hmac applies to the SHA algorithms");
    }
  }

  public static AuthKey of(int id, Algorithm algorithm, String secret) {
    return new AuthKey(id, algorithm, Octets.of(secret.getBytes(UTF_8)), false);
  }

  @Override
  public String toString() {
    return "key " + id + " (" + algorithm + ")";
  }
}
