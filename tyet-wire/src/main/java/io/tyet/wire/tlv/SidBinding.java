package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/**
 * TLV 149 or 150, by which a mapping server gives SIDs to other routers' prefixes (RFC 8667 2.4).
 *
 * @param range how many prefixes of this length, from this one on, get consecutive SIDs
 */
public record SidBinding(int topology, int flags, int range, IpPrefix prefix, Octets subTlvs)
    implements Tlv {
  public static final int TYPE = 149;
  public static final int MT_TYPE = 150;
  public static final int IPV6 = 0x80;
  public static final int MIRROR = 0x40;
  public static final int ATTACHED = 0x08;

  static SidBinding read(int type, OctetReader in) throws MalformedException {
    int topology = type == MT_TYPE ? in.u16() & MultiTopology.ID_MASK : 0;
    if (type == MT_TYPE && topology == 0) {
      throw new MalformedException("TLV 150 cannot be for topology 0");
    }
    int flags = in.u16() >> 8;
    return new SidBinding(
        topology,
        flags,
        in.u16(),
        in.prefix((flags & IPV6) == 0 ? Family.IPV4 : Family.IPV6, in.u8()),
        in.rest());
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** The SIDs of the first prefix. */
  public List<PrefixSid> sids() {
    return has(MIRROR) ? List.of() : Tlvs.all(SegmentSubTlvs.ofPrefix(subTlvs), PrefixSid.class);
  }

  @Override
  public int type() {
    return topology == 0 ? TYPE : MT_TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter();
    return (topology == 0 ? out : out.u16(topology))
        .u16(flags << 8)
        .u16(range)
        .u8(prefix.length())
        .prefix(prefix)
        .octets(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, "sid-binding")
        .putTopology(topology)
        .put("prefix", prefix)
        .put("range", range)
        .putIfSet("mirror", has(MIRROR))
        .put("scope", has(0x20) ? "domain" : "area")
        .putIfSet("down", has(0x10))
        .putIfSet("attached", has(ATTACHED))
        .put(
            "sub-tlvs",
            SegmentSubTlvs.ofPrefix(subTlvs).stream()
                .map(each ->
                    each.type() == 1 && (each.value().length() == 3 || each.value().length() == 4)
                        ? Description.ofSubTlv(each, "sid")
                            .put(
                                each.value().length() == 3 ? "label" : "index",
                                each.value().unsigned(0, each.value().length()))
                        : SegmentSubTlvs.describe(each))
                .toList());
  }
}
