package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 27 (RFC 9352 7.1). */
public record Srv6Locators(int topology, List<Entry> entries) implements Tlv {
  public static final int TYPE = 27;
  private static final int DOWN = 0x80;

  public Srv6Locators {
    entries = List.copyOf(entries);
  }

  /** One locator. Its sub-TLVs are those that a prefix can have, and its SIDs. */
  public record Entry(IpPrefix prefix, long metric, boolean down, int algorithm, Octets subTlvs) {
    /** The SIDs, less any that are outside the locator (RFC 9352 7.2). */
    public List<Srv6Sid> sids() {
      return Tlvs.all(SegmentSubTlvs.ofPrefix(subTlvs), Srv6Sid.class).stream()
          .filter(each -> prefix.contains(each.sid()))
          .toList();
    }
  }

  static Srv6Locators read(OctetReader in) throws MalformedException {
    return new Srv6Locators(in.u16() & MultiTopology.ID_MASK, in.repeated(Srv6Locators::readEntry));
  }

  private static Entry readEntry(OctetReader in) throws MalformedException {
    long metric = in.u32();
    int flags = in.u8();
    int algorithm = in.u8();
    int length = in.u8();
    if (length == 0) {
      throw new MalformedException("a locator cannot be 0 bits long");
    }
    return new Entry(
        in.prefix(Family.IPV6, length), metric, (flags & DOWN) != 0, algorithm, in.octets(in.u8()));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u16(topology);
    entries.forEach(each ->
        out.u32(each.metric)
            .u8(each.down ? DOWN : 0)
            .u8(each.algorithm)
            .u8(each.prefix.length())
            .prefix(each.prefix)
            .counted(each.subTlvs));
    return out.toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, "srv6-locators")
        .putTopology(topology)
        .putEntries(
            entries,
            each ->
                PrefixAttributes.of(each.subTlvs)
                    .addTo(
                        Description.entry()
                            .put("prefix", each.prefix)
                            .put("metric", each.metric)
                            .put("algorithm", each.algorithm)
                            .putIfSet("down", each.down)));
  }
}
