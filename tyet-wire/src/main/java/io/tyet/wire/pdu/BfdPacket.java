package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.codec.OctetReader;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * A BFD Control packet (RFC 5880 4.1). Echo is never offered. Intervals are in microseconds.
 *
 * @param flags {@link #POLL} and the others
 */
public record BfdPacket(
    State state,
    int diagnostic,
    int flags,
    int multiplier,
    int myDiscriminator,
    int yourDiscriminator,
    long desiredMinTx,
    long requiredMinRx) {
  /** The UDP port for a single hop (RFC 5881 4). */
  public static final int PORT = 3784;

  public static final int POLL = 0x20;
  public static final int FINAL = 0x10;
  public static final int AUTHENTICATED = 0x04;
  public static final int DEMAND = 0x02;

  public static final int DETECTION_TIME_EXPIRED = 1;
  public static final int NEIGHBOR_SIGNALED_DOWN = 3;
  public static final int ADMINISTRATIVELY_DOWN = 7;

  /** The length of a SHA-1 hash, which a key may not exceed. */
  public static final int DIGEST_LENGTH = 20;

  private static final int MULTIPOINT = 0x01;
  private static final int LENGTH = 24;
  private static final int SECTION_LENGTH = 8 + DIGEST_LENGTH;
  private static final int DIGEST_AT = LENGTH + 8;

  /** A session's states, in the order of their codes. */
  public enum State {
    ADMIN_DOWN,
    DOWN,
    INIT,
    UP
  }

  /** Reads a packet, and refuses one that RFC 5880 6.8.6 discards whatever its session. */
  public static BfdPacket decode(byte[] octets) throws MalformedException {
    OctetReader in = new OctetReader(octets, 0, octets.length);
    int first = in.u8();
    int second = in.u8();
    int multiplier = in.u8();
    int length = in.u8();
    BfdPacket packet =
        new BfdPacket(
            State.values()[second >> 6],
            first & 0x1F,
            second & 0x3F,
            multiplier,
            (int) in.u32(),
            (int) in.u32(),
            in.u32(),
            in.u32());
    if (first >> 5 != 1) {
      throw new MalformedException("its version is not 1");
    }
    if (length < LENGTH + (packet.has(AUTHENTICATED) ? 2 : 0) || length > octets.length) {
      throw new MalformedException("its length is wrong");
    }
    if (multiplier == 0 || packet.has(MULTIPOINT) || packet.myDiscriminator == 0) {
      throw new MalformedException("it has no multiplier or discriminator, or is multipoint");
    }
    if (packet.yourDiscriminator == 0 && packet.state.compareTo(State.DOWN) > 0) {
      throw new MalformedException("it has left the state Down without knowing our discriminator");
    }
    return packet;
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public byte[] encode() {
    return start(flags, LENGTH).array();
  }

  /** The packet with a keyed SHA-1 section (RFC 5880 4.4, 6.7.4). */
  public byte[] encode(AuthKey key, boolean meticulous, int sequence) {
    byte[] octets =
        start(flags | AUTHENTICATED, LENGTH + SECTION_LENGTH)
            .put(type(meticulous))
            .put((byte) SECTION_LENGTH)
            .put((byte) key.id())
            .put((byte) 0)
            .putInt(sequence)
            .array();
    System.arraycopy(digest(octets, key), 0, octets, DIGEST_AT, DIGEST_LENGTH);
    return octets;
  }

  /** The sequence number of a packet that decodes, or empty unless this key signed it. */
  public static OptionalInt verify(byte[] octets, AuthKey key, boolean meticulous) {
    int length = LENGTH + SECTION_LENGTH;
    boolean signed =
        (octets[3] & 0xFF) == length
            && octets[LENGTH] == type(meticulous)
            && octets[LENGTH + 1] == SECTION_LENGTH
            && octets[LENGTH + 2] == (byte) key.id()
            && MessageDigest.isEqual(
                digest(octets, key), Arrays.copyOfRange(octets, DIGEST_AT, length));
    return signed
        ? OptionalInt.of(ByteBuffer.wrap(octets).getInt(LENGTH + 4))
        : OptionalInt.empty();
  }

  private ByteBuffer start(int withFlags, int length) {
    return ByteBuffer.allocate(length)
        .put((byte) (0x20 | diagnostic))
        .put((byte) ((state.ordinal() << 6) | withFlags))
        .put((byte) multiplier)
        .put((byte) length)
        .putInt(myDiscriminator)
        .putInt(yourDiscriminator)
        .putInt((int) desiredMinTx)
        .putInt((int) requiredMinRx)
        .putInt(0);
  }

  private static byte type(boolean meticulous) {
    return (byte) (meticulous ? 5 : 4);
  }

  /** The hash of the packet with the key, padded with zeros, in the hash's place. */
  private static byte[] digest(byte[] octets, AuthKey key) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-1");
      sha.update(octets, 0, DIGEST_AT);
      return sha.digest(Arrays.copyOf(key.secret().toArray(), DIGEST_LENGTH));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java runtime lacks SHA-1", e);
    }
  }
}
