package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The ES Hello of ISO 9542, by which an OSI host tells routers its addresses. The holding time is
 * in seconds.
 */
public record EndSystemHello(List<Nsap> addresses, int holdingTime) {
  private static final int TYPE = 2;

  public EndSystemHello {
    addresses = List.copyOf(addresses);
  }

  /**
   * Empty for the protocol's other PDUs. It reads the standard's form, which counts its addresses,
   * and RFC 995's, which has one.
   */
  public static Optional<EndSystemHello> decode(byte[] bytes) throws MalformedException {
    OctetReader in = EsIs.open(bytes, TYPE);
    if (in == null) {
      return Optional.empty();
    }
    int holdingTime = (int) (in.u32() >> 16);
    Octets rest = in.rest();
    List<Nsap> addresses = new ArrayList<>();
    try {
      OctetReader list = OctetReader.of(rest);
      for (int count = list.u8(); count > 0; count--) {
        addresses.add(list.nsap());
      }
    } catch (MalformedException uncounted) {
      addresses = List.of(OctetReader.of(rest).nsap());
    }
    return Optional.of(new EndSystemHello(addresses, holdingTime));
  }

  public byte[] encode() {
    OctetWriter body = new OctetWriter().u8(addresses.size());
    addresses.forEach(each -> body.counted(each.octets()));
    return EsIs.encode(TYPE, holdingTime, body);
  }
}
