package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/**
 * Prefixes with wide metrics: TLV 135 for IPv4 (RFC 5305 4) and 236 for IPv6 (RFC 5308 2), or 235
 * and 237 outside topology 0 (RFC 5120 7.3, 7.4).
 */
public record ExtendedIpReach(int topology, Family family, List<Entry> entries) implements Tlv {
  public static final int MT_IPV4_TYPE = 235;
  public static final int MT_IPV6_TYPE = 237;
  public static final int IPV4_TYPE = 135;
  public static final int IPV6_TYPE = 236;

  /** No path costs more, and a prefix advertised above it is not routed. */
  public static final long MAX_PATH_METRIC = 0xFE000000L;

  private static final int DOWN = 0x80;
  private static final int IPV4_SUB_TLVS = 0x40;
  private static final int IPV6_EXTERNAL = 0x40;
  private static final int IPV6_SUB_TLVS = 0x20;

  public ExtendedIpReach {
    entries = List.copyOf(entries);
  }

  public ExtendedIpReach(Family family, List<Entry> entries) {
    this(0, family, entries);
  }

  /** One prefix. Only IPv6 has a bit for {@code external}. */
  public record Entry(
      IpPrefix prefix, long metric, boolean down, boolean external, Octets subTlvs) {
    public Entry(IpPrefix prefix, long metric) {
      this(prefix, metric, false, false, Octets.EMPTY);
    }
  }

  static ExtendedIpReach read(int topology, Family family, OctetReader in)
      throws MalformedException {
    return new ExtendedIpReach(topology, family, in.repeated(each -> readEntry(family, each)));
  }

  private static Entry readEntry(Family family, OctetReader in) throws MalformedException {
    boolean ipv4 = family == Family.IPV4;
    long metric = in.u32();
    int control = in.u8();
    IpPrefix prefix = in.prefix(family, ipv4 ? control & 0x3F : in.u8());
    boolean hasSubTlvs = (control & (ipv4 ? IPV4_SUB_TLVS : IPV6_SUB_TLVS)) != 0;
    return new Entry(
        prefix,
        metric,
        (control & DOWN) != 0,
        !ipv4 && (control & IPV6_EXTERNAL) != 0,
        hasSubTlvs ? in.octets(in.u8()) : Octets.EMPTY);
  }

  private void write(Entry entry, OctetWriter out) {
    if (entry.prefix.family() != family) {
      throw new IllegalArgumentException(entry.prefix + " is not an " + family + " prefix");
    }
    boolean hasSubTlvs = !entry.subTlvs.isEmpty();
    int down = entry.down ? DOWN : 0;
    out.u32(entry.metric);
    if (family == Family.IPV4) {
      out.u8(down | (hasSubTlvs ? IPV4_SUB_TLVS : 0) | entry.prefix.length());
    } else {
      out.u8(down | (entry.external ? IPV6_EXTERNAL : 0) | (hasSubTlvs ? IPV6_SUB_TLVS : 0));
      out.u8(entry.prefix.length());
    }
    out.prefix(entry.prefix);
    if (hasSubTlvs) {
      out.counted(entry.subTlvs);
    }
  }

  @Override
  public int type() {
    if (topology != 0) {
      return family == Family.IPV4 ? MT_IPV4_TYPE : MT_IPV6_TYPE;
    }
    return family == Family.IPV4 ? IPV4_TYPE : IPV6_TYPE;
  }

  @Override
  public Octets value() {
    return MultiTopology.head(topology)
        .octets(OctetWriter.repeated(entries, this::write))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(
            this, family == Family.IPV4 ? "extended-ip-reachability" : "ipv6-reachability")
        .putTopology(topology)
        .putEntries(
            entries,
            entry ->
                PrefixAttributes.of(entry.subTlvs())
                    .addTo(
                        Description.entry()
                            .put("prefix", entry.prefix())
                            .put("metric", entry.metric())
                            .putIfSet("down", entry.down())
                            .putIfSet("external", entry.external())));
  }
}
