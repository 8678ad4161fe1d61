package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Optional;

/** The IS Hello of ISO 9542, with which some routers expect a point-to-point link to start. */
public record IsHello(Net net, int holdingTime, List<Tlv> options) {
  /** The first octet of every ISO 9542 PDU. */
  public static final int DISCRIMINATOR = 0x82;

  private static final int TYPE = 4;

  public IsHello {
    options = List.copyOf(options);
  }

  /** Empty for the protocol's other PDUs, which concern hosts. */
  public static Optional<IsHello> decode(byte[] bytes) throws MalformedException {
    OctetReader in = EsIs.open(bytes, TYPE);
    if (in == null) {
      return Optional.empty();
    }
    int holdingTime = (int) (in.u32() >> 16);
    Net net = in.nsap().net();
    if (net == null) {
      throw new MalformedException("a NET has at least 8 octets");
    }
    byte[] options = in.rest().toArray();
    return Optional.of(new IsHello(net, holdingTime, Tlvs.decode(options, 0, options.length)));
  }

  public byte[] encode() {
    return EsIs.encode(
        TYPE,
        holdingTime,
        new OctetWriter().counted(Nsap.of(net).octets()).octets(Tlvs.encode(options)));
  }
}
