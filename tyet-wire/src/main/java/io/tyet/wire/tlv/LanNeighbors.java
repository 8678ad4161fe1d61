package io.tyet.wire.tlv;

import io.tyet.wire.MacAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 6: the routers that the sender of a LAN hello has heard (ISO 10589 9.5). */
public record LanNeighbors(List<MacAddress> addresses) implements Tlv {
  public static final int TYPE = 6;
  public static final int ENTRY_SIZE = 6;

  public LanNeighbors {
    addresses = List.copyOf(addresses);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(addresses, (address, out) -> out.mac(address));
  }

  @Override
  public Description describe() {
    return Description.of(this, "lan-neighbors").put("addresses", addresses);
  }
}
