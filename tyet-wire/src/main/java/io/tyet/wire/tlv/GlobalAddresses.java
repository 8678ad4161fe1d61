package io.tyet.wire.tlv;

import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 233, in hellos: the interface's IPv6 addresses that are not link-local (RFC 6119 4.5). */
public record GlobalAddresses(List<IpAddress> addresses) implements Tlv {
  public static final int TYPE = 233;

  public GlobalAddresses {
    addresses = List.copyOf(addresses);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(addresses, (address, out) -> out.address(address));
  }

  @Override
  public Description describe() {
    return Description.of(this, "ipv6-global-addresses").put("addresses", addresses);
  }
}
