package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.math.BigInteger;

/** TLV 11: a number that rises with every hello and SNP, against replay (RFC 7602 3). */
public record ExtendedSequence(long session, long packet)
    implements Tlv, Comparable<ExtendedSequence> {
  public static final int TYPE = 11;

  public ExtendedSequence next() {
    return packet == 0xFFFFFFFFL
        ? new ExtendedSequence(session + 1, 0)
        : new ExtendedSequence(session, packet + 1);
  }

  @Override
  public int compareTo(ExtendedSequence other) {
    return session != other.session
        ? Long.compareUnsigned(session, other.session)
        : Long.compare(packet, other.packet);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().unsigned(session, 8).u32(packet).toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "extended-sequence")
        .put("session", new BigInteger(Long.toUnsignedString(session)))
        .put("packet", packet);
  }
}
