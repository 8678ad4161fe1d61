package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;

/** A router's stable address: TLV 134 for IPv4 (RFC 5305 4.3) and 140 for IPv6 (RFC 6119 4.1). */
public record TeRouterId(IpAddress address) implements Tlv {
  public static final int IPV4_TYPE = 134;
  public static final int IPV6_TYPE = 140;

  @Override
  public int type() {
    return address.family() == Family.IPV4 ? IPV4_TYPE : IPV6_TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().address(address).toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "te-router-id").put("address", address);
  }
}
