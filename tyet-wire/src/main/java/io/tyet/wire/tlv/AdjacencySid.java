package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import org.jspecify.annotations.Nullable;

/**
 * Sub-TLV 31 of a link, or 32 on a LAN (RFC 8667 2.2).
 *
 * @param neighbor the member of the LAN, or null on a point-to-point link
 */
public record AdjacencySid(int flags, int weight, @Nullable SystemId neighbor, long sid)
    implements Tlv {
  public static final int TYPE = 31;
  public static final int LAN_TYPE = 32;
  public static final int IPV6 = 0x80;
  public static final int BACKUP = 0x40;

  /** The V and L flags, which go together. */
  public static final int LABEL = 0x30;

  public static final int SET = 0x08;
  public static final int PERSISTENT = 0x04;

  static AdjacencySid read(boolean lan, OctetReader in) throws MalformedException {
    int flags = in.u8();
    return new AdjacencySid(
        flags, in.u8(), lan ? in.systemId() : null, SegmentSubTlvs.readSid(in, flags, LABEL));
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public Family family() {
    return has(IPV6) ? Family.IPV6 : Family.IPV4;
  }

  @Override
  public int type() {
    return neighbor == null ? TYPE : LAN_TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u8(flags).u8(weight);
    return (neighbor == null ? out : out.systemId(neighbor))
        .unsigned(sid, has(LABEL) ? 3 : 4)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, neighbor == null ? "adjacency-sid" : "lan-adjacency-sid")
        .put(has(LABEL) ? "label" : "index", sid)
        .putIfSet("neighbor", neighbor)
        .put("family", family())
        .put("weight", weight)
        .putIfSet("backup", has(BACKUP))
        .putIfSet("set", has(SET))
        .putIfSet("persistent", has(PERSISTENT));
  }
}
