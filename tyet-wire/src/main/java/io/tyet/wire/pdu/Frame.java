package io.tyet.wire.pdu;

import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.codec.OctetReader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * An Ethernet frame with an 802.2 LLC header for the ISO network layer. The payload is not copied:
 * whoever makes a frame gives up the array, and whoever reads it leaves it unchanged.
 */
public final class Frame {
  /** The octets of a link's MTU that the LLC header takes. */
  public static final int LLC_LENGTH = 3;

  /** The octets before the payload. */
  public static final int HEADER_LENGTH = 14 + LLC_LENGTH;

  /** The EtherType of an LLC frame too long for a length field. */
  public static final int JUMBO_LLC = 0x8870;

  private static final int LLC = 0xFEFE03;
  private static final int MAX_LENGTH_FIELD = 1500;
  private static final int FIRST_ETHER_TYPE = 0x600;

  private final MacAddress destination;
  private final MacAddress source;
  private final byte[] payload;

  public Frame(MacAddress destination, MacAddress source, byte[] payload) {
    this.destination = destination;
    this.source = source;
    this.payload = payload;
  }

  /** Reads a frame in either framing, or gives nothing if it carries another protocol. */
  public static Optional<Frame> decode(byte[] bytes, int length) {
    try {
      OctetReader in = new OctetReader(bytes, 0, length);
      MacAddress destination = in.mac();
      MacAddress source = in.mac();
      int lengthOrType = in.u16();
      if ((lengthOrType >= FIRST_ETHER_TYPE && lengthOrType != JUMBO_LLC)
          || in.unsigned(LLC_LENGTH) != LLC) {
        return Optional.empty();
      }
      return Optional.of(
          new Frame(destination, source, Arrays.copyOfRange(bytes, HEADER_LENGTH, length)));
    } catch (MalformedException tooShort) {
      return Optional.empty();
    }
  }

  public MacAddress destination() {
    return destination;
  }

  public MacAddress source() {
    return source;
  }

  /** The PDU's octets. */
  public byte[] payload() {
    return payload;
  }

  public byte[] encode() {
    int length = LLC_LENGTH + payload.length;
    long type = length <= MAX_LENGTH_FIELD ? length : JUMBO_LLC;
    byte[] bytes = new byte[HEADER_LENGTH + payload.length];
    // The header has two addresses of six octets, a length or type of two, and LLC of three.
    ByteBuffer.wrap(bytes)
        .putLong(destination.value() << 16 | source.value() >>> 32)
        .putLong(source.value() << 32 | type << 16 | LLC >>> 8)
        .put((byte) LLC)
        .put(payload);
    return bytes;
  }
}
