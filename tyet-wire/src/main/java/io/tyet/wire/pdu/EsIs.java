package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the PDUs of ISO 9542 share (RFC 995 8.2). */
final class EsIs {
  private static final int CHECKSUM = 7;

  private EsIs() {}

  /** A reader that stands at the PDU's holding time, or null if it has another type. */
  static @Nullable OctetReader open(byte[] bytes, int type) throws MalformedException {
    OctetReader start = new OctetReader(bytes, 0, bytes.length);
    int discriminator = start.u8();
    int length = start.u8();
    if (discriminator != IsHello.DISCRIMINATOR
        || start.u8() != 1
        || length > bytes.length
        || length < CHECKSUM + 2) {
      throw new MalformedException("it is not a whole ISO 9542 PDU of version 1");
    }
    if ((bytes[4] & 0x1F) != type) {
      return null;
    }
    if ((bytes[CHECKSUM] != 0 || bytes[CHECKSUM + 1] != 0)
        && !Fletcher.holds(Arrays.copyOf(bytes, length), 0)) {
      throw new MalformedException("the ISO 9542 PDU has a wrong checksum");
    }
    return new OctetReader(bytes, 5, length);
  }

  static byte[] encode(int type, int holdingTime, OctetWriter body) {
    Octets rest = body.toOctets();
    byte[] bytes =
        new OctetWriter()
            .u8(IsHello.DISCRIMINATOR)
            .u8(CHECKSUM + 2 + rest.length())
            .u8(1)
            .u8(0)
            .u8(type)
            .u16(holdingTime)
            .u16(0)
            .octets(rest)
            .toArray();
    Fletcher.store(bytes, 0, CHECKSUM);
    return bytes;
  }
}
