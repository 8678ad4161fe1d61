package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.MalformedException;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Arrays;
import java.util.List;

/** The parts of the wire format that PDUs share (ISO 10589 9.5 to 9.13). */
final class PduCodec {
  private static final int VERSION = 1;
  private static final int COMMON_HEADER_LENGTH = 8;

  private PduCodec() {}

  static Pdu decode(byte[] bytes) throws MalformedException {
    PduType type = checkedType(bytes);
    int length = new OctetReader(bytes, type.lengthOffset(), bytes.length).u16();
    if (length < type.headerLength() || length > bytes.length) {
      throw new MalformedException(
          "the PDU claims " + length + " octets, and " + bytes.length + " arrived");
    }
    Header header = new Header(bytes[3], bytes[7] & 0xFF);
    OctetReader in = new OctetReader(bytes, COMMON_HEADER_LENGTH, length);
    return switch (type) {
      case L1_LSP, L2_LSP -> new Lsp(Arrays.copyOf(bytes, length));
      case PULSE -> new Pulse(Arrays.copyOf(bytes, length));
      case PULSE_ACK ->
          new PulseAck(
              new Header(bytes[3], 0),
              scope(bytes),
              bytes[7] < 0,
              new OctetReader(bytes, 10, length).nodeId(),
              tlvs(type, bytes, length));
      case L1_LAN_HELLO, L2_LAN_HELLO, POINT_TO_POINT_HELLO ->
          readHello(type, header, in, tlvs(type, bytes, length));
      case L1_CSNP, L2_CSNP, L1_PSNP, L2_PSNP ->
          readSnp(type, header, in, tlvs(type, bytes, length));
    };
  }

  /** The checks of RFC 3719 3.1 and 3.3. */
  private static PduType checkedType(byte[] bytes) throws MalformedException {
    if (bytes.length < COMMON_HEADER_LENGTH || (bytes[0] & 0xFF) != Pdu.DISCRIMINATOR) {
      throw new MalformedException("it is not an IS-IS PDU");
    }
    if (bytes[2] != VERSION || bytes[5] != VERSION) {
      throw new MalformedException("the protocol version is not 1");
    }
    if (bytes[3] != 0 && bytes[3] != 6) {
      throw new MalformedException("the system ID length is " + (bytes[3] & 0xFF) + ", not 6");
    }
    PduType type = PduType.of(bytes[4] & 0x1F);
    if (bytes[1] != type.headerLength()) {
      throw new MalformedException(
          "the header length is " + (bytes[1] & 0xFF) + ", not " + type.headerLength());
    }
    if (bytes.length < type.headerLength()) {
      throw new MalformedException("the PDU ends inside its header");
    }
    return type;
  }

  private static List<Tlv> tlvs(PduType type, byte[] bytes, int length) throws MalformedException {
    List<Tlv> tlvs = Tlvs.decode(bytes, type.headerLength(), length, fieldWidth(bytes));
    if (!tlvs.isEmpty() && tlvs.getLast() instanceof MalformedTlv last && last.isCutShort()) {
      throw new MalformedException("TLV " + last.type() + " runs past the end of the PDU");
    }
    return tlvs;
  }

  private static Hello readHello(PduType type, Header header, OctetReader in, List<Tlv> tlvs)
      throws MalformedException {
    Levels circuitType = Levels.ofBits(in.u8());
    SystemId source = in.systemId();
    int holdingTime = in.u16();
    var _ = in.u16();
    if (type == PduType.POINT_TO_POINT_HELLO) {
      return new PointToPointHello(header, circuitType, source, holdingTime, in.u8(), tlvs);
    }
    Level level = type == PduType.L1_LAN_HELLO ? Level.L1 : Level.L2;
    return new LanHello(
        header, level, circuitType, source, holdingTime, in.u8() & 0x7F, in.nodeId(), tlvs);
  }

  private static Snp readSnp(PduType type, Header header, OctetReader in, List<Tlv> tlvs)
      throws MalformedException {
    var _ = in.u16();
    Level level = type == PduType.L1_CSNP || type == PduType.L1_PSNP ? Level.L1 : Level.L2;
    return type == PduType.L1_CSNP || type == PduType.L2_CSNP
        ? new Csnp(header, level, in.nodeId(), in.lspId(), in.lspId(), tlvs)
        : new Psnp(header, level, in.nodeId(), tlvs);
  }

  /** The length field of a PDU that is known to decode. */
  static int length(byte[] pdu) {
    int at = typeOf(pdu).lengthOffset();
    return (pdu[at] & 0xFF) << 8 | (pdu[at + 1] & 0xFF);
  }

  /** The scope of a pulse or its acknowledgement. */
  static Scope scope(byte[] pdu) {
    return new Scope(pdu[typeOf(pdu).lengthOffset() - 1] & 0x7F);
  }

  /** The octets of a TLV's type, and of its length. */
  static int fieldWidth(byte[] pdu) {
    return typeOf(pdu) == PduType.PULSE || typeOf(pdu) == PduType.PULSE_ACK
        ? scope(pdu).fieldWidth()
        : 1;
  }

  /** A copy in which the fields that a digest does not cover are zero (RFC 5304 2). */
  static byte[] withoutVolatileFields(byte[] pdu) {
    byte[] copy = Arrays.copyOf(pdu, length(pdu));
    if (isLsp(pdu)) {
      Arrays.fill(copy, Lsp.LIFETIME, Lsp.LIFETIME + 2, (byte) 0);
      Arrays.fill(copy, Lsp.CHECKSUM, Lsp.CHECKSUM + 2, (byte) 0);
    } else if (typeOf(pdu) == PduType.PULSE) {
      Arrays.fill(copy, Pulse.CHECKSUM, Pulse.CHECKSUM + 2, (byte) 0);
    }
    return copy;
  }

  static void updateChecksum(byte[] pdu) {
    if (isLsp(pdu)) {
      Fletcher.store(pdu, Lsp.ID, Lsp.CHECKSUM);
    } else if (typeOf(pdu) == PduType.PULSE) {
      Fletcher.store(pdu, Pulse.ID, Pulse.CHECKSUM);
    }
  }

  private static boolean isLsp(byte[] pdu) {
    return typeOf(pdu) == PduType.L1_LSP || typeOf(pdu) == PduType.L2_LSP;
  }

  private static PduType typeOf(byte[] pdu) {
    try {
      return PduType.of(pdu[4] & 0x1F);
    } catch (MalformedException e) {
      throw new IllegalArgumentException(e.reason(), e);
    }
  }

  static OctetWriter start(PduType type, Header header) {
    return start(type, header.idLength()).u8(0).u8(header.maxAreaAddresses());
  }

  /** The six octets that every PDU starts with. */
  static OctetWriter start(PduType type, int idLength) {
    return new OctetWriter()
        .u8(Pdu.DISCRIMINATOR)
        .u8(type.headerLength())
        .u8(VERSION)
        .u8(idLength)
        .u8(type.code())
        .u8(VERSION);
  }

  static OctetWriter startHello(Hello hello) {
    OctetWriter out = start(hello.type(), hello.header()).u8(hello.circuitType().bits());
    return out.systemId(hello.source()).u16(hello.holdingTime()).u16(0);
  }

  /** Appends the TLVs and fills in the length field. */
  static byte[] finish(PduType type, OctetWriter out, List<Tlv> tlvs) {
    byte[] bytes = out.octets(Tlvs.encode(tlvs)).toArray();
    new OctetWriter().u16(bytes.length).toOctets().copyTo(bytes, type.lengthOffset());
    return bytes;
  }
}
