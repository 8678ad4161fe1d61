package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TLV 242 (RFC 7981 2). Its sub-TLVs stay as octets, so that they are passed on unchanged. */
public record RouterCapability(IpAddress routerId, boolean domainWide, boolean down, Octets subTlvs)
    implements ScopedTlv {
  public static final int TYPE = 242;
  public static final int IPV4_ROUTER_ID = 11;
  public static final int IPV6_ROUTER_ID = 12;

  /** RFC 9885 7. */
  public static final int MULTI_PART_SUPPORT = 30;

  /** The octets that one TLV has for sub-TLVs. */
  public static final int ROOM = MAX_VALUE - 5;

  static RouterCapability read(OctetReader in) throws MalformedException {
    IpAddress id = in.address(Family.IPV4);
    int flags = in.u8();
    return new RouterCapability(id, (flags & 1) != 0, (flags & 2) != 0, in.rest());
  }

  /** Sub-TLV 11 or 12 (RFC 9346 3.5). */
  public static Tlv teRouterId(IpAddress id) {
    return new OpaqueTlv(
        id.family() == Family.IPV4 ? IPV4_ROUTER_ID : IPV6_ROUTER_ID, Octets.of(id.toArray()));
  }

  public List<IpAddress> teRouterIds() {
    return Tlvs.subTlvs(subTlvs).stream()
        .filter(tlv ->
            (tlv.type() == IPV4_ROUTER_ID && tlv.value().length() == 4)
                || (tlv.type() == IPV6_ROUTER_ID && tlv.value().length() == 16))
        .map(tlv -> IpAddress.of(tlv.value().toArray()))
        .toList();
  }

  @Override
  public @Nullable IpAddress subject() {
    return !routerId.isUnspecified()
        ? routerId
        : teRouterIds().stream().filter(id -> id.family() == Family.IPV6).findFirst().orElse(null);
  }

  @Override
  public RouterCapability withDown(boolean set) {
    return new RouterCapability(routerId, domainWide, set, subTlvs);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .address(routerId)
        .u8((domainWide ? 1 : 0) | (down ? 2 : 0))
        .octets(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "router-capability")
        .put("router-id", routerId)
        .putScope(this)
        .put(
            "sub-tlvs",
            Tlvs.subTlvs(subTlvs).stream().map(RouterCapability::describeSubTlv).toList());
  }

  /** What one sub-TLV of TLV 242 says. */
  public static Description describeSubTlv(Tlv tlv) {
    int length = tlv.value().length();
    if ((tlv.type() == IPV4_ROUTER_ID && length == 4)
        || (tlv.type() == IPV6_ROUTER_ID && length == 16)) {
      return Description.ofSubTlv(tlv, "te-router-id")
          .put("address", IpAddress.of(tlv.value().toArray()));
    }
    return tlv.type() == MULTI_PART_SUPPORT && length == 0
        ? Description.ofSubTlv(tlv, "multi-part-support")
        : SegmentSubTlvs.describeOfRouter(tlv);
  }
}
