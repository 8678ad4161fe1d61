package io.tyet.wire.pdu;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Net;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The IS Hello of ISO 9542, with which some routers expect a point-to-point link to start. */
public record IsHello(Net net, int holdingTime, List<Tlv> options) {
  /** The first octet of every ISO 9542 PDU. */
  public static final int DISCRIMINATOR = 0x82;

  private static final int TYPE = 4;
  private static final int CHECKSUM = 7;

  public IsHello {
    options = List.copyOf(options);
  }

  /** Empty for the protocol's other PDUs, which concern hosts. */
  public static Optional<IsHello> decode(byte[] bytes) throws MalformedException {
    OctetReader start = new OctetReader(bytes, 0, bytes.length);
    int discriminator = start.u8();
    int length = start.u8();
    if (discriminator != DISCRIMINATOR || start.u8() != 1 || length > bytes.length) {
      throw new MalformedException("it is not a whole ISO 9542 PDU of version 1");
    }
    byte[] pdu = Arrays.copyOf(bytes, length);
    OctetReader in = new OctetReader(pdu, 4, length);
    if ((in.u8() & 0x1F) != TYPE) {
      return Optional.empty();
    }
    int holdingTime = in.u16();
    if (in.u16() != 0 && !Fletcher.holds(pdu, 0)) {
      throw new MalformedException("the IS Hello has a wrong checksum");
    }
    Octets title = in.octets(in.u8());
    int area = title.length() - 7;
    if (area < 1 || area > AreaAddress.MAX_LENGTH) {
      throw new MalformedException("a NET cannot have " + title.length() + " octets");
    }
    Net net = new Net(new AreaAddress(title.slice(0, area)), new SystemId(title.unsigned(area, 6)));
    return Optional.of(
        new IsHello(net, holdingTime, Tlvs.decode(pdu, length - in.remaining(), length)));
  }

  public byte[] encode() {
    OctetWriter out =
        new OctetWriter().u8(DISCRIMINATOR).u8(0).u8(1).u8(0).u8(TYPE).u16(holdingTime).u16(0);
    out.counted(
        new OctetWriter().octets(net.area().octets()).systemId(net.system()).u8(0).toOctets());
    byte[] bytes = out.octets(Tlvs.encode(options)).toArray();
    bytes[1] = (byte) bytes.length;
    Fletcher.store(bytes, 0, CHECKSUM);
    return bytes;
  }
}
