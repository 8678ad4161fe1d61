package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** A router's own addresses: TLV 132 for IPv4 (RFC 1195 5.3) and 232 for IPv6 (RFC 5308 3). */
public record InterfaceAddresses(Family family, List<IpAddress> addresses) implements Tlv {
  public static final int IPV4_TYPE = 132;
  public static final int IPV6_TYPE = 232;

  public InterfaceAddresses {
    addresses = List.copyOf(addresses);
  }

  /** As many of the addresses as one TLV holds: 63 or 15 (RFC 1195 4.2). */
  public static InterfaceAddresses firstOf(Family family, List<IpAddress> addresses) {
    return new InterfaceAddresses(
        family, addresses.subList(0, Math.min(addresses.size(), MAX_VALUE * 8 / family.bits())));
  }

  static InterfaceAddresses read(Family family, OctetReader in) throws MalformedException {
    return new InterfaceAddresses(family, in.repeated(each -> each.address(family)));
  }

  @Override
  public int type() {
    return family == Family.IPV4 ? IPV4_TYPE : IPV6_TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(addresses, (address, out) -> out.address(address));
  }

  @Override
  public Description describe() {
    return Description.of(this, family == Family.IPV4 ? "ipv4-addresses" : "ipv6-addresses")
        .put("addresses", addresses);
  }
}
