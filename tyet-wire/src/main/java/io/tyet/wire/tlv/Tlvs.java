package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads and writes runs of TLVs. */
public final class Tlvs {
  private Tlvs() {}

  /**
   * Reads every TLV between two offsets. Each is parsed from its own slice, so a bad one becomes a
   * {@link MalformedTlv} and spoils no other (RFC 8918 4).
   */
  public static List<Tlv> decode(byte[] bytes, int from, int to) {
    return decode(bytes, from, to, 1);
  }

  /** The same, where types and lengths may have a width of two octets (RFC 7356 2). */
  public static List<Tlv> decode(byte[] bytes, int from, int to, int width) {
    List<Tlv> tlvs = new ArrayList<>();
    int at = from;
    while (at < to) {
      int type = field(bytes, at, Math.min(width, to - at));
      int start = at + 2 * width;
      if (start > to || start + field(bytes, at + width, width) > to) {
        tlvs.add(
            new MalformedTlv(
                type, Octets.of(bytes, Math.min(start, to), to), MalformedTlv.OVERRUN));
        break;
      }
      at = start + field(bytes, at + width, width);
      try {
        OctetReader in = new OctetReader(bytes, start, at);
        Tlv tlv = read(type, in);
        if (in.hasMore()) {
          throw new MalformedException(in.remaining() + " octets are left over");
        }
        tlvs.add(tlv);
      } catch (MalformedException e) {
        tlvs.add(new MalformedTlv(type, Octets.of(bytes, start, at), e.reason()));
      }
    }
    return tlvs;
  }

  private static int field(byte[] bytes, int at, int width) {
    return (width == 1 ? 0 : (bytes[at] & 0xFF) << 8) | (bytes[at + width - 1] & 0xFF);
  }

  /** Whether a type is read as anything but octets. */
  public static boolean isKnown(int type) {
    return !(decode(new byte[] {(byte) type, 0}, 0, 2).getFirst() instanceof OpaqueTlv);
  }

  private static Tlv read(int type, OctetReader in) throws MalformedException {
    return switch (type) {
      case AreaAddresses.TYPE -> AreaAddresses.read(in);
      case IsReach.TYPE -> IsReach.read(in);
      case EndSystems.TYPE -> EndSystems.read(in);
      case PrefixNeighbors.TYPE -> PrefixNeighbors.read(in);
      case LanNeighbors.TYPE -> new LanNeighbors(in.repeated(OctetReader::mac));
      case Padding.TYPE -> new Padding(in.rest());
      case LspEntries.TYPE -> new LspEntries(in.repeated(LspEntry::read));
      case AuthenticationInfo.TYPE -> new AuthenticationInfo(in.u8(), in.rest());
      case ExtendedSequence.TYPE -> new ExtendedSequence(in.unsigned(8), in.u32());
      case PurgeOrigin.TYPE -> PurgeOrigin.read(in);
      case RouterFingerprint.TYPE -> RouterFingerprint.read(in);
      case ReverseMetric.TYPE -> ReverseMetric.read(in);
      case LspBufferSize.TYPE -> new LspBufferSize(in.u16());
      case ExtendedIsReach.TYPE -> ExtendedIsReach.read(0, in);
      case InstanceId.TYPE -> new InstanceId(in.u16(), in.repeated(OctetReader::u16));
      case MultiTopology.TYPE -> MultiTopology.read(in);
      case ExtendedIsReach.MT_TYPE, ExtendedIpReach.MT_IPV4_TYPE, ExtendedIpReach.MT_IPV6_TYPE ->
          readInTopology(type, in);
      case ProtocolsSupported.TYPE -> new ProtocolsSupported(in.rest());
      case IpReach.INTERNAL_TYPE, IpReach.EXTERNAL_TYPE ->
          IpReach.read(type == IpReach.EXTERNAL_TYPE, in);
      case InterDomainInfo.TYPE -> InterDomainInfo.read(in);
      case InterfaceAddresses.IPV4_TYPE -> InterfaceAddresses.read(Family.IPV4, in);
      case ExtendedIpReach.IPV4_TYPE -> ExtendedIpReach.read(0, Family.IPV4, in);
      case Hostname.TYPE -> Hostname.read(in);
      case InterfaceAddresses.IPV6_TYPE -> InterfaceAddresses.read(Family.IPV6, in);
      case ExtendedIpReach.IPV6_TYPE -> ExtendedIpReach.read(0, Family.IPV6, in);
      case ThreeWayHandshake.TYPE -> ThreeWayHandshake.read(in);
      case TeRouterId.IPV4_TYPE -> new TeRouterId(in.address(Family.IPV4));
      case TeRouterId.IPV6_TYPE -> new TeRouterId(in.address(Family.IPV6));
      case GlobalAddresses.TYPE ->
          new GlobalAddresses(in.repeated(each -> each.address(Family.IPV6)));
      case SharedRisks.TYPE, SharedRisks.IPV6_TYPE ->
          SharedRisks.read(type == SharedRisks.IPV6_TYPE, in);
      case FloodingParameters.TYPE -> FloodingParameters.read(in);
      case InterAsLink.TYPE -> InterAsLink.read(in);
      case RouterCapability.TYPE -> RouterCapability.read(in);
      case Srv6Locators.TYPE -> Srv6Locators.read(in);
      case SidBinding.TYPE, SidBinding.MT_TYPE -> SidBinding.read(type, in);
      case ApplicationRisks.TYPE -> ApplicationRisks.read(in);
      case ScopeSupport.TYPE -> ScopeSupport.read(in);
      case BfdEnabled.TYPE -> BfdEnabled.read(in);
      case RestartSignal.TYPE -> RestartSignal.read(in);
      case PulseEntries.TYPE -> PulseEntries.read(in);
      case ReachabilityLoss.TYPE -> ReachabilityLoss.read(in);
      default -> new OpaqueTlv(type, in.rest());
    };
  }

  /** One that names topology 0 means nothing (RFC 5120 7.2 to 7.4). */
  private static Tlv readInTopology(int type, OctetReader in) throws MalformedException {
    int head = in.u16();
    int topology = head & MultiTopology.ID_MASK;
    if (topology == 0) {
      return new OpaqueTlv(type, new OctetWriter().u16(head).octets(in.rest()).toOctets());
    }
    return type == ExtendedIsReach.MT_TYPE
        ? ExtendedIsReach.read(topology, in)
        : ExtendedIpReach.read(
            topology, type == ExtendedIpReach.MT_IPV4_TYPE ? Family.IPV4 : Family.IPV6, in);
  }

  /** Splits sub-TLVs apart, as far as they are whole. */
  public static List<Tlv> subTlvs(Octets octets) {
    List<Tlv> tlvs = new ArrayList<>();
    for (int at = 0;
        at + 2 <= octets.length() && at + 2 + octets.get(at + 1) <= octets.length();
        at += 2 + octets.get(at + 1)) {
      tlvs.add(new OpaqueTlv(octets.get(at), octets.slice(at + 2, at + 2 + octets.get(at + 1))));
    }
    return tlvs;
  }

  public static Octets encode(List<? extends Tlv> tlvs) {
    return encode(tlvs, 1);
  }

  /** The same, with types and lengths of one octet or two. */
  public static Octets encode(List<? extends Tlv> tlvs, int width) {
    return OctetWriter.repeated(
        tlvs,
        (tlv, out) -> {
          Octets value = tlv.value();
          if (value.length() >= 1 << (8 * width)) {
            throw new IllegalArgumentException(
                "TLV "
                    + tlv.type()
                    + " has "
                    + value.length()
                    + " octets, and at most "
                    + ((1 << (8 * width)) - 1)
                    + " fit; spread its entries over several TLVs of that type, as Tlvs.split does");
          }
          out.unsigned(tlv.type(), width).unsigned(value.length(), width).octets(value);
        });
  }

  /** The TLVs of one kind, in wire order. */
  public static <T extends Tlv> List<T> all(List<Tlv> tlvs, Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Tlv tlv : tlvs) {
      if (kind.isInstance(tlv)) {
        found.add(kind.cast(tlv));
      }
    }
    return found;
  }

  public static <T extends Tlv> Optional<T> first(List<Tlv> tlvs, Class<T> kind) {
    for (Tlv tlv : tlvs) {
      if (kind.isInstance(tlv)) {
        return Optional.of(kind.cast(tlv));
      }
    }
    return Optional.empty();
  }

  /** The entries of all TLVs of one kind, as one list. */
  public static <T extends Tlv, E> List<E> entries(
      List<Tlv> tlvs, Class<T> kind, Function<T, List<E>> entries) {
    List<E> found = new ArrayList<>();
    all(tlvs, kind).forEach(tlv -> found.addAll(entries.apply(tlv)));
    return found;
  }

  /** As few TLVs as hold some entries of one size. */
  public static <E> List<Tlv> split(List<E> entries, int entrySize, Function<List<E>, Tlv> tlv) {
    List<Tlv> tlvs = new ArrayList<>();
    int most = Tlv.MAX_VALUE / entrySize;
    for (int from = 0; from < entries.size(); from += most) {
      tlvs.add(tlv.apply(entries.subList(from, Math.min(from + most, entries.size()))));
    }
    return tlvs;
  }

  /** How many entries of one size {@link #split} can put in so many octets. */
  public static int capacity(int room, int entrySize) {
    int most = Tlv.MAX_VALUE / entrySize;
    int full = 2 + most * entrySize;
    return room <= 0 ? 0 : room / full * most + Math.max(0, room % full - 2) / entrySize;
  }
}
