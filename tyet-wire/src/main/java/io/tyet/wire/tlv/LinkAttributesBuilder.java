package io.tyet.wire.tlv;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.codec.OctetWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a link's sub-TLVs in the order of the calls. Null or an empty collection writes nothing.
 */
public final class LinkAttributesBuilder {
  private final List<Tlv> subTlvs = new ArrayList<>();

  LinkAttributesBuilder() {}

  public LinkAttributesBuilder identifiers(long local, long remote) {
    return add(LinkAttributes.IDENTIFIERS, new OctetWriter().u32(local).u32(remote));
  }

  public LinkAttributesBuilder addresses(List<IpAddress> local, List<IpAddress> neighbor) {
    return each(local, LinkAttributes.IPV4_ADDRESS, LinkAttributes.IPV6_ADDRESS)
        .each(neighbor, LinkAttributes.IPV4_NEIGHBOR, LinkAttributes.IPV6_NEIGHBOR);
  }

  /** What makes a link an inter-AS one (RFC 9346 3.4). */
  public LinkAttributesBuilder border(
      long remoteAs, List<IpAddress> remoteIds, List<IpAddress> localIds) {
    add(LinkAttributes.REMOTE_AS, new OctetWriter().u32(remoteAs));
    each(remoteIds, LinkAttributes.IPV4_REMOTE_BORDER, LinkAttributes.IPV6_REMOTE_BORDER);
    localIds.stream()
        .filter(id -> id.family() == Family.IPV6)
        .forEach(id -> add(LinkAttributes.IPV6_LOCAL_BORDER, new OctetWriter().address(id)));
    return this;
  }

  /** Sub-TLV 3, and 14 too if a group is past 31. */
  public LinkAttributesBuilder groups(Set<Integer> groups) {
    if (groups.isEmpty()) {
      return this;
    }
    long[] words = new long[Collections.max(groups) / 32 + 1];
    groups.forEach(group -> words[group / 32] |= 1L << group % 32);
    OctetWriter extended = new OctetWriter();
    Arrays.stream(words).forEach(extended::u32);
    add(LinkAttributes.GROUPS, new OctetWriter().u32(words[0]));
    return words.length == 1 ? this : add(LinkAttributes.EXTENDED_GROUPS, extended);
  }

  public LinkAttributesBuilder bandwidths(
      @Nullable Bandwidth max, @Nullable Bandwidth reservable, List<Bandwidth> unreserved) {
    return rates(LinkAttributes.MAX_BANDWIDTH, Stream.ofNullable(max).toList())
        .rates(LinkAttributes.MAX_RESERVABLE, Stream.ofNullable(reservable).toList())
        .rates(LinkAttributes.UNRESERVED, unreserved);
  }

  public LinkAttributesBuilder teMetric(@Nullable Integer metric) {
    return metric == null
        ? this
        : add(LinkAttributes.TE_METRIC, new OctetWriter().unsigned(metric, 3));
  }

  /** In microseconds. */
  public LinkAttributesBuilder delays(
      @Nullable Integer average, @Nullable Integer min, @Nullable Integer max) {
    if (average != null) {
      add(LinkAttributes.DELAY, new OctetWriter().u32(average));
    }
    return min == null || max == null
        ? this
        : add(LinkAttributes.DELAY_RANGE, new OctetWriter().u32(min).u32(max));
  }

  public LinkAttributesBuilder others(List<? extends Tlv> others) {
    subTlvs.addAll(others);
    return this;
  }

  public LinkAttributes build() {
    return new LinkAttributes(subTlvs);
  }

  private LinkAttributesBuilder rates(int type, List<Bandwidth> rates) {
    OctetWriter out = new OctetWriter();
    rates.forEach(rate -> out.u32(rate.toWire()));
    return rates.isEmpty() ? this : add(type, out);
  }

  private LinkAttributesBuilder each(List<IpAddress> addresses, int ipv4, int ipv6) {
    addresses.forEach(
        each -> add(each.family() == Family.IPV4 ? ipv4 : ipv6, new OctetWriter().address(each)));
    return this;
  }

  private LinkAttributesBuilder add(int type, OctetWriter value) {
    subTlvs.add(new OpaqueTlv(type, value.toOctets()));
    return this;
  }
}
