package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/**
 * A link's shared risk groups: TLV 138 (RFC 5307 1.4), or 139 if IPv6 names it (RFC 6119 4.4).
 *
 * @param flags {@link #NUMBERED} in TLV 138, {@link #HAS_NEIGHBOR} in 139
 * @param local an address or link identifier
 * @param remote the same of the other end; empty in a TLV 139 without one
 */
public record SharedRisks(
    NodeId neighbor, int flags, Octets local, Octets remote, List<Long> groups) implements Tlv {
  public static final int TYPE = 138;
  public static final int IPV6_TYPE = 139;
  public static final int NUMBERED = 1;
  public static final int HAS_NEIGHBOR = 1;

  /** The most that TLV 139 holds, of which a link may have only one. */
  public static final int MOST_FOR_IPV6 = 53;

  public SharedRisks {
    groups = List.copyOf(groups);
  }

  /**
   * The TLVs for a link, which has an address or identifiers. TLV 138 is used wherever it can be.
   */
  public static List<Tlv> of(NodeId neighbor, LinkAttributes link, List<Long> groups) {
    Octets local = address(link.addresses(), Family.IPV4);
    Octets remote = address(link.neighborAddresses(), Family.IPV4);
    List<Long> ids = link.identifiers();
    SharedRisks head;
    if (!local.isEmpty() && ids.isEmpty()) {
      head =
          new SharedRisks(
              neighbor, NUMBERED, local, remote.isEmpty() ? word(0) : remote, List.of());
    } else if (!ids.isEmpty()) {
      head = new SharedRisks(neighbor, 0, word(ids.getFirst()), word(ids.getLast()), List.of());
    } else {
      Octets far = address(link.neighborAddresses(), Family.IPV6);
      head =
          new SharedRisks(
              neighbor,
              far.isEmpty() ? 0 : HAS_NEIGHBOR,
              address(link.addresses(), Family.IPV6),
              far,
              List.of());
    }
    return groups.stream()
        .gather(Gatherers.windowFixed((MAX_VALUE - head.value().length()) / 4))
        .<Tlv>map(some -> new SharedRisks(neighbor, head.flags, head.local, head.remote, some))
        .toList();
  }

  static SharedRisks read(boolean ipv6, OctetReader in) throws MalformedException {
    NodeId neighbor = in.nodeId();
    int flags = in.u8();
    Octets local = in.octets(ipv6 ? 16 : 4);
    Octets remote = in.octets(!ipv6 ? 4 : (flags & HAS_NEIGHBOR) != 0 ? 16 : 0);
    return new SharedRisks(neighbor, flags, local, remote, in.repeated(OctetReader::u32));
  }

  /** Whether it is about a link to its neighbour. A TLV 139 with unknown flags is about none. */
  public boolean describes(LinkAttributes link) {
    if (type() == TYPE && (flags & NUMBERED) == 0) {
      return !link.identifiers().isEmpty() && link.identifiers().getFirst() == local.unsigned(0, 4);
    }
    // An unnumbered link may borrow one address for several, so the far end must match too.
    boolean anyRemote =
        remote.isEmpty() || remote.equals(word(0)) || link.neighborAddresses().isEmpty();
    return (type() == TYPE || flags <= HAS_NEIGHBOR)
        && link.addresses().contains(IpAddress.of(local.toArray()))
        && (anyRemote || link.neighborAddresses().contains(IpAddress.of(remote.toArray())));
  }

  @Override
  public int type() {
    return local.length() == 4 ? TYPE : IPV6_TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().nodeId(neighbor).u8(flags).octets(local).octets(remote);
    groups.forEach(out::u32);
    return out.toOctets();
  }

  private static Octets word(long value) {
    return new OctetWriter().u32(value).toOctets();
  }

  private static Octets address(List<IpAddress> addresses, Family family) {
    return addresses.stream()
        .filter(each -> each.family() == family)
        .findFirst()
        .map(each -> Octets.of(each.toArray()))
        .orElse(Octets.EMPTY);
  }

  @Override
  public Description describe() {
    return Description.of(this, "srlgs")
        .put("neighbor", neighbor)
        .put("local", end(local))
        .putIfSet("remote", end(remote))
        .put("srlgs", groups);
  }

  /** An end's link identifier or address. */
  private @Nullable Object end(Octets octets) {
    if (type() == TYPE && (flags & NUMBERED) == 0) {
      return octets.unsigned(0, 4);
    }
    return octets.isEmpty() ? null : IpAddress.of(octets.toArray());
  }

  /**
   * Those of a router's TLVs that are about one link. TLV 139 counts only where there is no TLV 138
   * (RFC 6119 4.4).
   */
  public static List<SharedRisks> about(List<Tlv> tlvs, NodeId neighbor, LinkAttributes link) {
    List<SharedRisks> about =
        Tlvs.all(tlvs, SharedRisks.class).stream()
            .filter(each -> each.neighbor().equals(neighbor) && each.describes(link))
            .toList();
    boolean ipv4 = about.stream().anyMatch(each -> each.type() == TYPE);
    return about.stream().filter(each -> !ipv4 || each.type() == TYPE).toList();
  }
}
