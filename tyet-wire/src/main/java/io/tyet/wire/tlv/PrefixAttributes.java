package io.tyet.wire.tlv;

import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The sub-TLVs of a wide prefix: tags (RFC 5130) and attribute flags (RFC 7794). */
public record PrefixAttributes(Octets subTlvs) {
  public static final PrefixAttributes NONE = new PrefixAttributes(Octets.EMPTY);

  private static final int TAGS = 1;
  private static final int LONG_TAGS = 2;
  private static final int FLAGS = 4;
  private static final int IPV4_SOURCE = 11;
  private static final int IPV6_SOURCE = 12;
  private static final int EXTERNAL = 0x80;
  private static final int READVERTISED = 0x40;
  private static final int NODE = 0x20;
  private static final int ANYCAST = 0x08;

  /**
   * The tags, the flags, the two source router IDs and the SIDs. Others may mean nothing at another
   * level.
   */
  private static final Set<Integer> CARRIED =
      Set.of(TAGS, LONG_TAGS, FLAGS, IPV4_SOURCE, IPV6_SOURCE, PrefixSid.TYPE, Srv6Sid.OF_LOCATOR);

  public static PrefixAttributes of(Octets subTlvs) {
    return subTlvs.isEmpty() ? NONE : new PrefixAttributes(subTlvs);
  }

  /** The octets of each tag in a type of sub-TLV, or 0 if it holds no tags. */
  public static int tagSize(int type) {
    return type == TAGS ? 4 : type == LONG_TAGS ? 8 : 0;
  }

  /** The tags of both sizes, in order. Zero is no tag. */
  public List<Long> tags() {
    List<Long> tags = new ArrayList<>();
    for (Tlv tlv : Tlvs.subTlvs(subTlvs)) {
      int size = tagSize(tlv.type());
      if (size > 0 && tlv.value().length() % size == 0) {
        for (int at = 0; at < tlv.value().length(); at += size) {
          tags.add(tlv.value().unsigned(at, size));
        }
      }
    }
    tags.removeIf(tag -> tag == 0);
    return tags;
  }

  /** The X flag: the prefix came from another protocol. */
  public boolean isExternal() {
    return (flags() & EXTERNAL) != 0;
  }

  /** Replaces the tags with one, or with none if it is zero. */
  public PrefixAttributes withTag(long tag) {
    List<Tlv> tlvs = new ArrayList<>(Tlvs.subTlvs(subTlvs));
    tlvs.removeIf(tlv -> tlv.type() == TAGS || tlv.type() == LONG_TAGS);
    if (tag != 0) {
      tlvs.addFirst(new OpaqueTlv(TAGS, new OctetWriter().u32(tag).toOctets()));
    }
    return of(Tlvs.encode(tlvs));
  }

  /** With the sub-TLVs of another part of the same prefix (RFC 9885 5). */
  public PrefixAttributes join(PrefixAttributes other) {
    return of(
        Tlvs.encode(
            Stream.of(this, other)
                .flatMap(each -> Tlvs.subTlvs(each.subTlvs).stream())
                .distinct()
                .toList()));
  }

  /** The prefix SIDs, with the R and N flags of RFC 7794 if it has those (RFC 8667 2.1.1.2). */
  public List<PrefixSid> sids() {
    List<PrefixSid> sids =
        subTlvs.isEmpty() ? List.of() : Tlvs.all(SegmentSubTlvs.ofPrefix(subTlvs), PrefixSid.class);
    if (sids.isEmpty() || !hasFlags()) {
      return sids;
    }
    int own =
        ((flags() & READVERTISED) == 0 ? 0 : PrefixSid.READVERTISED)
            | ((flags() & (NODE | ANYCAST)) == NODE ? PrefixSid.NODE : 0);
    return sids.stream()
        .map(sid ->
            new PrefixSid(
                (sid.flags() & ~(PrefixSid.READVERTISED | PrefixSid.NODE)) | own,
                sid.algorithm(),
                sid.sid()))
        .toList();
  }

  /** Whether the flags say that the prefix is on one of the advertiser's own interfaces. */
  public boolean isAttached() {
    return hasFlags() && (flags() & (EXTERNAL | READVERTISED)) == 0;
  }

  /** Replaces the prefix SIDs. */
  public PrefixAttributes withSids(List<PrefixSid> sids) {
    return of(
        Tlvs.encode(
            Stream.concat(
                    Tlvs.subTlvs(subTlvs).stream().filter(tlv -> tlv.type() != PrefixSid.TYPE),
                    sids.stream())
                .toList()));
  }

  /** Sets the N flag, for an address that names the router. */
  public PrefixAttributes withNode() {
    return withFlag(NODE);
  }

  /** Sets the A flag (RFC 9352 6). */
  public PrefixAttributes withAnycast() {
    return withFlag(ANYCAST);
  }

  /** Sets the R flag, for a prefix that comes from another level. */
  public PrefixAttributes withReadvertised() {
    return withFlag(READVERTISED);
  }

  public boolean isReadvertised() {
    return (flags() & READVERTISED) != 0;
  }

  public boolean isAnycast() {
    return (flags() & ANYCAST) != 0;
  }

  private boolean hasFlags() {
    return Tlvs.subTlvs(subTlvs).stream().anyMatch(tlv -> tlv.type() == FLAGS);
  }

  public PrefixAttributes withExternal() {
    return withFlag(EXTERNAL);
  }

  /** What goes with the prefix to another level, in the same order (RFC 5130 4, RFC 7794 2). */
  public PrefixAttributes forAnotherLevel() {
    if (subTlvs.isEmpty()) {
      return NONE;
    }
    List<Tlv> carried =
        SegmentSubTlvs.ofPrefix(subTlvs).stream()
            .filter(tlv -> CARRIED.contains(tlv.type()))
            .map(tlv -> tlv instanceof PrefixSid sid ? sid.forAnotherLevel() : tlv)
            .toList();
    PrefixAttributes kept = of(Tlvs.encode(carried));
    return carried.stream().anyMatch(tlv -> tlv.type() == FLAGS)
        ? kept.withFlag(READVERTISED)
        : kept;
  }

  Description addTo(Description prefix) {
    List<Tlv> all = Tlvs.subTlvs(subTlvs);
    prefix
        .putIfSet("external", isExternal())
        .putIfSet(
            "tags", tags().stream().map(tag -> new BigInteger(Long.toUnsignedString(tag))).toList())
        .putIfSet("readvertised", (flags() & READVERTISED) != 0)
        .putIfSet("node", (flags() & NODE) != 0)
        .putIfSet("anycast", isAnycast())
        .putIfSet(
            "source-router-ids",
            all.stream()
                .filter(tlv -> tlv.type() >= IPV4_SOURCE && isUnderstood(tlv))
                .map(tlv -> IpAddress.of(tlv.value().toArray()))
                .toList())
        .putIfSet(
            "other-sub-tlvs",
            SegmentSubTlvs.ofPrefix(subTlvs).stream()
                .filter(tlv -> tlv instanceof OpaqueTlv && !isUnderstood(tlv))
                .map(SegmentSubTlvs::describeOfPrefix)
                .toList())
        .putIfSet(
            "sids",
            SegmentSubTlvs.ofPrefix(subTlvs).stream()
                .filter(tlv -> !(tlv instanceof OpaqueTlv))
                .map(Tlv::describe)
                .toList());
    return subTlvs.isEmpty() ? prefix : prefix.putRepeated("sub-tlvs", subTlvs);
  }

  private static boolean isUnderstood(Tlv tlv) {
    int length = tlv.value().length();
    return switch (tlv.type()) {
      case TAGS -> length % 4 == 0;
      case LONG_TAGS -> length % 8 == 0;
      case FLAGS -> length > 0;
      case IPV4_SOURCE -> length == 4;
      case IPV6_SOURCE -> length == 16;
      default -> false;
    };
  }

  private int flags() {
    return subTlvs.isEmpty()
        ? 0
        : Tlvs.subTlvs(subTlvs).stream()
            .filter(tlv -> tlv.type() == FLAGS && !tlv.value().isEmpty())
            .mapToInt(tlv -> tlv.value().get(0))
            .findFirst()
            .orElse(0);
  }

  private PrefixAttributes withFlag(int flag) {
    List<Tlv> tlvs = new ArrayList<>(Tlvs.subTlvs(subTlvs));
    // Later octets hold flags that have no meaning here yet.
    Octets later =
        tlvs.stream()
            .filter(tlv -> tlv.type() == FLAGS && !tlv.value().isEmpty())
            .findFirst()
            .map(tlv -> tlv.value().slice(1, tlv.value().length()))
            .orElse(Octets.EMPTY);
    tlvs.removeIf(tlv -> tlv.type() == FLAGS);
    tlvs.add(new OpaqueTlv(FLAGS, new OctetWriter().u8(flags() | flag).octets(later).toOctets()));
    return of(Tlvs.encode(tlvs));
  }
}
