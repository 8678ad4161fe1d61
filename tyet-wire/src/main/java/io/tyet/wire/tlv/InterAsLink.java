package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import org.jspecify.annotations.Nullable;

/** TLV 141: one direction of a link between two autonomous systems (RFC 9346 3.2). */
public record InterAsLink(
    IpAddress routerId, int metric, boolean domainWide, boolean down, Octets subTlvs)
    implements ScopedTlv {
  public static final int TYPE = 141;

  /** The octets that one TLV has for sub-TLVs. */
  public static final int ROOM = MAX_VALUE - 9;

  static InterAsLink read(OctetReader in) throws MalformedException {
    IpAddress id = in.address(Family.IPV4);
    int metric = (int) in.unsigned(3);
    int flags = in.u8();
    return new InterAsLink(
        id, metric, (flags & 0x80) != 0, (flags & 0x40) != 0, in.octets(in.u8()));
  }

  @Override
  public @Nullable IpAddress subject() {
    return routerId.isUnspecified() ? LinkAttributes.of(subTlvs).localBorderId() : routerId;
  }

  @Override
  public InterAsLink withDown(boolean set) {
    return new InterAsLink(routerId, metric, domainWide, set, subTlvs);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .address(routerId)
        .unsigned(metric, 3)
        .u8((domainWide ? 0x80 : 0) | (down ? 0x40 : 0))
        .counted(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    return LinkAttributes.of(subTlvs)
        .addTo(
            Description.of(this, "inter-as-link")
                .put("router-id", routerId)
                .put("metric", metric)
                .putScope(this));
  }
}
