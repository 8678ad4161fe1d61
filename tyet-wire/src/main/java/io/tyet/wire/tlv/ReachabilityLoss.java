package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/**
 * TLV 30, in a pulse: prefixes inside a summary have become unreachable (section 4.3 of
 * draft-ppsenak-lsr-igp-event-notification). No sub-TLV is defined, so any are skipped.
 *
 * @param down whether it has come down from level 2
 */
public record ReachabilityLoss(
    boolean down, int topology, IpPrefix summary, List<IpPrefix> components) implements Tlv {
  public static final int TYPE = 30;

  private static final int HAS_SUB_TLVS = 0x80;

  public ReachabilityLoss {
    components = List.copyOf(components);
  }

  static ReachabilityLoss read(OctetReader in) throws MalformedException {
    int flags = in.u8();
    Family family = (flags & 0x40) != 0 ? Family.IPV6 : Family.IPV4;
    int topology = in.u16() & MultiTopology.ID_MASK;
    IpPrefix summary = prefix(in, family, 0);
    // Seven bits cannot hold 128, so 0 stands for it.
    List<IpPrefix> components =
        in.repeated(each -> prefix(each, family, family == Family.IPV6 ? 128 : 0));
    if (components.stream().anyMatch(each -> each.equals(summary) || !summary.contains(each))) {
      throw new MalformedException("a component is not inside the summary");
    }
    return new ReachabilityLoss((flags & 0x80) != 0, topology, summary, components);
  }

  /** The octets that a summary or a component takes. */
  public static int size(IpPrefix prefix) {
    return 1 + Math.ceilDiv(prefix.length(), 8);
  }

  private static IpPrefix prefix(OctetReader in, Family family, int meaningOfZero)
      throws MalformedException {
    int head = in.u8();
    int length = head & ~HAS_SUB_TLVS;
    IpPrefix prefix = in.prefix(family, length == 0 ? meaningOfZero : length);
    var _ = in.octets((head & HAS_SUB_TLVS) != 0 ? in.u8() : 0);
    return prefix;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out =
        new OctetWriter()
            .u8((down ? 0x80 : 0) | (summary.family() == Family.IPV6 ? 0x40 : 0))
            .u16(topology)
            .u8(summary.length())
            .prefix(summary);
    components.forEach(each -> out.u8(each.length() % 128).prefix(each));
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "reachability-loss")
        .put("summary", summary)
        .put("topology", topology)
        .putIfSet("down", down)
        .put("lost", components);
  }
}
