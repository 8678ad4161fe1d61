package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;

/** Sub-TLV 16 of a link (RFC 9479 4.2). */
public record ApplicationAttributes(Applications applications, LinkAttributes attributes)
    implements Tlv {
  public static final int TYPE = 16;

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return applications
        .write(new OctetWriter())
        .octets(Tlvs.encode(attributes.subTlvs()))
        .toOctets();
  }

  @Override
  public Description describe() {
    return attributes.addTo(
        applications.addTo(Description.ofSubTlv(this, "application-attributes")));
  }
}
