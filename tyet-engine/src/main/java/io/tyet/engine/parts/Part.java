package io.tyet.engine.parts;

import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a TLV that has sub-TLVs. This is all that splitting and joining know of the types,
 * so a new type needs only a case in {@link #allIn}.
 *
 * @param key the topology ID if the TLV has one, and the entry's key as it is encoded there (RFC
 *     9885 3.2)
 * @param maker gives a TLV with this entry alone and other sub-TLVs, which may be too long to
 *     encode
 */
public record Part(Kind kind, int type, Octets key, Octets subTlvs, Function<Octets, Tlv> maker) {
  private static final int LAST_ADDRESS_TYPE = 13;
  private static final Octets SHORTEST_SUB_TLV = Octets.ofHex("0000");

  /** What an entry stands for. */
  public enum Kind {
    LINK,
    BORDER_LINK,
    PREFIX,
    CAPABILITY
  }

  /** The entries of a TLV, or none if it is of another type. */
  public static List<Part> allIn(Tlv tlv) {
    int type = tlv.type();
    return switch (tlv) {
      case ExtendedIsReach reach ->
          reach.entries().stream()
              .map(each ->
                  new Part(
                      Kind.LINK,
                      type,
                      head(reach.topology()).nodeId(each.neighbor()).toOctets(),
                      each.subTlvs(),
                      more ->
                          new ExtendedIsReach(
                              reach.topology(),
                              List.of(
                                  new ExtendedIsReach.Entry(
                                      each.neighbor(), each.metric(), more)))))
              .toList();
      case ExtendedIpReach reach ->
          reach.entries().stream()
              .map(each ->
                  new Part(
                      Kind.PREFIX,
                      type,
                      head(reach.topology())
                          .u8(each.prefix().length())
                          .prefix(each.prefix())
                          .toOctets(),
                      each.subTlvs(),
                      more ->
                          new ExtendedIpReach(
                              reach.topology(),
                              reach.family(),
                              List.of(
                                  new ExtendedIpReach.Entry(
                                      each.prefix(),
                                      each.metric(),
                                      each.down(),
                                      each.external(),
                                      more)))))
              .toList();
      case InterAsLink link ->
          List.of(
              new Part(
                  Kind.BORDER_LINK,
                  type,
                  Octets.of(link.routerId().toArray()),
                  link.subTlvs(),
                  more ->
                      new InterAsLink(
                          link.routerId(), link.metric(), link.domainWide(), link.down(), more)));
      case RouterCapability own ->
          List.of(
              new Part(
                  Kind.CAPABILITY,
                  type,
                  Octets.of(own.routerId().toArray()),
                  own.subTlvs(),
                  more ->
                      new RouterCapability(own.routerId(), own.domainWide(), own.down(), more)));
      default -> List.of();
    };
  }

  /** The entry of a TLV that has just one. */
  public static Part of(Tlv tlv) {
    return allIn(tlv).getFirst();
  }

  /**
   * Whether an entry of a TLV could be a part of something. This costs less to ask than its
   * entries.
   */
  static boolean mayBeIn(Tlv tlv) {
    return switch (tlv) {
      case ExtendedIsReach reach -> anyHas(reach.entries(), ExtendedIsReach.Entry::subTlvs);
      case ExtendedIpReach reach -> anyHas(reach.entries(), ExtendedIpReach.Entry::subTlvs);
      case RouterCapability _ -> false;
      default -> !allIn(tlv).isEmpty();
    };
  }

  public Tlv whole() {
    return maker.apply(subTlvs);
  }

  /** The octets that one TLV has for this entry's sub-TLVs. */
  public int room() {
    return Tlv.MAX_VALUE
        - maker.apply(SHORTEST_SUB_TLV).value().length()
        + SHORTEST_SUB_TLV.length();
  }

  /** The octets that a list of such entries starts with, or -1 if the TLV is no list. */
  public int headLength() {
    return switch (kind) {
      case BORDER_LINK, CAPABILITY -> -1;
      case LINK, PREFIX -> hasTopology(type) ? 2 : 0;
    };
  }

  /** The sub-TLVs that belong to the key, and which every part repeats. */
  public List<Tlv> identifiers() {
    return switch (kind) {
      case LINK, BORDER_LINK -> LinkAttributes.of(subTlvs).key();
      case PREFIX -> List.of();
      // With no IPv4 ID, each TLV is unusable without the IPv6 one (RFC 7981 3).
      case CAPABILITY ->
          Tlvs.subTlvs(subTlvs).stream()
              .filter(
                  each -> key.unsigned(0, 4) == 0 && each.type() == RouterCapability.IPV6_ROUTER_ID)
              .limit(1)
              .toList();
    };
  }

  /**
   * What all parts of the entry have in common, or null if it is no part of anything. A link
   * without sub-TLVs may be one of several parallel links, and TLV 242 has its own rules for
   * repeats (RFC 9885 1).
   */
  @Nullable Object identity() {
    return kind == Kind.CAPABILITY || (kind == Kind.LINK && subTlvs.isEmpty())
        ? null
        : List.of(type, key, distinguishing());
  }

  /**
   * No standard gives TLV 141's key, so a part that repeats the link's addresses need not repeat
   * its far AS and router too.
   */
  Set<Tlv> distinguishing() {
    List<Tlv> ends =
        identifiers().stream().filter(each -> each.type() <= LAST_ADDRESS_TYPE).toList();
    return Set.copyOf(ends.isEmpty() ? identifiers() : ends);
  }

  /**
   * The size of the items in a sub-TLV that is a list and may be repeated, as tags are, or else 0.
   */
  int itemSize(Tlv subTlv) {
    int size = kind == Kind.PREFIX ? PrefixAttributes.tagSize(subTlv.type()) : 0;
    return size > 0 && !subTlv.value().isEmpty() && subTlv.value().length() % size == 0 ? size : 0;
  }

  /**
   * Reads a key as a Container has it. The bits beside an IPv4 prefix's length are no part of it.
   */
  static Octets readKey(int type, OctetReader in) throws MalformedException {
    OctetWriter key = head(hasTopology(type) ? in.u16() & 0xFFF : 0);
    return (switch (type) {
          case ExtendedIsReach.TYPE, ExtendedIsReach.MT_TYPE -> key.nodeId(in.nodeId());
          case ExtendedIpReach.IPV4_TYPE, ExtendedIpReach.MT_IPV4_TYPE ->
              withPrefix(key, in.prefix(Family.IPV4, in.u8() & 0x3F));
          case ExtendedIpReach.IPV6_TYPE, ExtendedIpReach.MT_IPV6_TYPE ->
              withPrefix(key, in.prefix(Family.IPV6, in.u8()));
          default -> key.octets(in.octets(4));
        })
        .toOctets();
  }

  private static OctetWriter withPrefix(OctetWriter key, IpPrefix prefix) {
    return key.u8(prefix.length()).prefix(prefix);
  }

  private static boolean hasTopology(int type) {
    return type == ExtendedIsReach.MT_TYPE
        || type == ExtendedIpReach.MT_IPV4_TYPE
        || type == ExtendedIpReach.MT_IPV6_TYPE;
  }

  private static OctetWriter head(int topology) {
    return topology == 0 ? new OctetWriter() : new OctetWriter().u16(topology);
  }

  private static <E> boolean anyHas(List<E> entries, Function<E, Octets> subTlvs) {
    for (E entry : entries) {
      if (!subTlvs.apply(entry).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
