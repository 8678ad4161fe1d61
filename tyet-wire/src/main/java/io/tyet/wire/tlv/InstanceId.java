package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.Collection;
import java.util.List;
import java.util.stream.Gatherers;

/** TLV 7: the instance that a PDU belongs to, and topologies of it (RFC 8202 3.1). */
public record InstanceId(int iid, List<Integer> itids) implements Tlv {
  public static final int TYPE = 7;

  private static final int MOST_ITIDS = 126;

  public InstanceId {
    itids = List.copyOf(itids);
  }

  /** As few TLVs as list the topologies. */
  public static List<Tlv> listing(int iid, Collection<Integer> itids) {
    return itids.stream()
        .gather(Gatherers.windowFixed(MOST_ITIDS))
        .<Tlv>map(some -> new InstanceId(iid, some))
        .toList();
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .u16(iid)
        .octets(OctetWriter.repeated(itids, (itid, out) -> out.u16(itid)))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "instance").put("iid", iid).put("itids", itids);
  }
}
