package io.tyet.wire.tlv;

import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Octets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sub-TLVs of a link (RFC 5305, 5307, 6119, 7308, 8570, 9346). One of the wrong length is
 * passed over, and where one is repeated the first counts (RFC 9885 5).
 */
public record LinkAttributes(List<Tlv> subTlvs) {
  public static final LinkAttributes NONE = new LinkAttributes(List.of());
  public static final int PRIORITIES = 8;

  static final int GROUPS = 3;
  static final int IDENTIFIERS = 4;
  static final int IPV4_ADDRESS = 6;
  static final int IPV4_NEIGHBOR = 8;
  static final int MAX_BANDWIDTH = 9;
  static final int MAX_RESERVABLE = 10;
  static final int UNRESERVED = 11;
  static final int IPV6_ADDRESS = 12;
  static final int IPV6_NEIGHBOR = 13;
  static final int EXTENDED_GROUPS = 14;
  static final int TE_METRIC = 18;
  static final int REMOTE_AS = 24;
  static final int IPV4_REMOTE_BORDER = 25;
  static final int IPV6_REMOTE_BORDER = 26;
  static final int DELAY = 33;
  static final int DELAY_RANGE = 34;
  static final int IPV6_LOCAL_BORDER = 45;

  private static final Set<Integer> IDENTIFYING =
      Set.of(
          IDENTIFIERS,
          IPV4_ADDRESS,
          IPV4_NEIGHBOR,
          IPV6_ADDRESS,
          IPV6_NEIGHBOR,
          REMOTE_AS,
          IPV4_REMOTE_BORDER,
          IPV6_REMOTE_BORDER,
          IPV6_LOCAL_BORDER);
  private static final Set<Integer> DESCRIBING =
      Set.of(
          GROUPS,
          MAX_BANDWIDTH,
          MAX_RESERVABLE,
          UNRESERVED,
          EXTENDED_GROUPS,
          TE_METRIC,
          DELAY,
          DELAY_RANGE);

  public LinkAttributes {
    subTlvs = List.copyOf(subTlvs);
  }

  public static LinkAttributes of(Octets octets) {
    return new LinkAttributes(Tlvs.subTlvs(octets));
  }

  public static LinkAttributesBuilder builder() {
    return new LinkAttributesBuilder();
  }

  /** Whether this class gives a sub-TLV a meaning. */
  public static boolean knows(int type) {
    return IDENTIFYING.contains(type) || DESCRIBING.contains(type);
  }

  /**
   * The sub-TLVs that tell the link from its parallels, which each part repeats (RFC 9885 3.2.1).
   */
  public List<Tlv> key() {
    return subTlvs.stream().filter(tlv -> IDENTIFYING.contains(tlv.type())).toList();
  }

  public List<Tlv> unknown() {
    return subTlvs.stream()
        .filter(tlv -> !knows(tlv.type()) && !(tlv instanceof SharedRisks))
        .toList();
  }

  /** The sub-TLVs of a kind that segment routing has, such as {@link AdjacencySid}. */
  public <T extends Tlv> List<T> segments(Class<T> kind) {
    return Tlvs.all(unknown().stream().map(SegmentSubTlvs::ofLink).toList(), kind);
  }

  /**
   * The attributes that an application must use, by its bit in {@link Applications} (RFC 9479 4.2).
   */
  public LinkAttributes forApplication(int bit) {
    List<ApplicationAttributes> own =
        Applications.select(
            segments(ApplicationAttributes.class), ApplicationAttributes::applications, bit);
    return own.stream().anyMatch(each -> each.applications().legacy())
        ? this
        : new LinkAttributes(
            own.stream().flatMap(each -> each.attributes().subTlvs.stream()).toList());
  }

  /** The administrative groups. Sub-TLV 3 decides the first 32 (RFC 7308 2.3.1). */
  public SortedSet<Integer> groups() {
    SortedSet<Integer> groups = extendedGroups();
    Octets basic = first(GROUPS, 4);
    if (basic != null) {
      groups.headSet(Integer.SIZE).clear();
      groups.addAll(bits(basic));
    }
    return groups;
  }

  /** Whether sub-TLVs 3 and 14 contradict each other. */
  public boolean groupsDisagree() {
    return subTlvs.stream().anyMatch(tlv -> tlv.type() == EXTENDED_GROUPS)
        && !groups().equals(extendedGroups());
  }

  /** The local and the remote link identifier, or none if they are repeated (RFC 5307 1.1). */
  public List<Long> identifiers() {
    List<Octets> all = all(IDENTIFIERS, 8);
    return all.size() == 1
        ? List.of(all.getFirst().unsigned(0, 4), all.getFirst().unsigned(4, 4))
        : List.of();
  }

  public List<IpAddress> addresses() {
    return addresses(IPV4_ADDRESS, IPV6_ADDRESS);
  }

  public List<IpAddress> neighborAddresses() {
    return addresses(IPV4_NEIGHBOR, IPV6_NEIGHBOR);
  }

  public @Nullable Bandwidth maxBandwidth() {
    return bandwidth(first(MAX_BANDWIDTH, 4), 0);
  }

  public @Nullable Bandwidth maxReservable() {
    return bandwidth(first(MAX_RESERVABLE, 4), 0);
  }

  /** One for each priority, or none. */
  public List<Bandwidth> unreserved() {
    Octets value = first(UNRESERVED, 4 * PRIORITIES);
    return value == null
        ? List.of()
        : IntStream.range(0, PRIORITIES)
            .mapToObj(i -> Objects.requireNonNullElse(bandwidth(value, 4 * i), Bandwidth.ZERO))
            .toList();
  }

  public @Nullable Integer teMetric() {
    return threeOctets(first(TE_METRIC, 3), 0);
  }

  /** The average delay, in microseconds. */
  public @Nullable Integer delay() {
    return threeOctets(first(DELAY, 4), 1);
  }

  public @Nullable Integer minDelay() {
    return threeOctets(first(DELAY_RANGE, 8), 1);
  }

  public @Nullable Integer maxDelay() {
    return threeOctets(first(DELAY_RANGE, 8), 5);
  }

  public @Nullable Long remoteAs() {
    Octets value = first(REMOTE_AS, 4);
    return value == null ? null : value.unsigned(0, 4);
  }

  /** The TE router IDs of the border router at the far end of an inter-AS link. */
  public List<IpAddress> remoteBorderIds() {
    return addresses(IPV4_REMOTE_BORDER, IPV6_REMOTE_BORDER);
  }

  public @Nullable IpAddress localBorderId() {
    Octets value = first(IPV6_LOCAL_BORDER, 16);
    return value == null ? null : IpAddress.of(value.toArray());
  }

  /** Adds a field for each attribute. Bandwidths are in bits per second. */
  public Description addTo(Description link) {
    return link.putIfSet("te-metric", teMetric())
        .putIfSet("link-ids", identifiers())
        .putIfSet("addresses", addresses())
        .putIfSet("neighbor-addresses", neighborAddresses())
        .putIfSet("max-bandwidth", bitsPerSecond(maxBandwidth()))
        .putIfSet("max-reservable-bandwidth", bitsPerSecond(maxReservable()))
        .putIfSet(
            "unreserved-bandwidth", unreserved().stream().map(Bandwidth::bitsPerSecond).toList())
        .putIfSet("admin-groups", groups())
        .putIfSet("delay-us", delay())
        .putIfSet("min-delay-us", minDelay())
        .putIfSet("max-delay-us", maxDelay())
        .putIfSet("remote-as", remoteAs())
        .putIfSet("remote-router-ids", remoteBorderIds())
        .putIfSet("local-ipv6-router-id", localBorderId())
        .putIfSet(
            "sub-tlvs",
            unknown().stream()
                .map(each -> SegmentSubTlvs.describe(SegmentSubTlvs.ofLink(each), each))
                .toList());
  }

  private static @Nullable Long bitsPerSecond(@Nullable Bandwidth bandwidth) {
    return bandwidth == null ? null : bandwidth.bitsPerSecond();
  }

  private SortedSet<Integer> extendedGroups() {
    return bits(
        subTlvs.stream()
            .filter(tlv -> tlv.type() == EXTENDED_GROUPS)
            .map(Tlv::value)
            .filter(value -> value.length() % 4 == 0)
            .findFirst()
            .orElse(Octets.EMPTY));
  }

  /** Group 0 is the lowest bit of the first word, and group 32 that of the second. */
  static SortedSet<Integer> bits(Octets words) {
    return IntStream.range(0, 8 * words.length())
        .filter(bit -> (words.unsigned(bit / 32 * 4, 4) >> bit % 32 & 1) != 0)
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private List<IpAddress> addresses(int ipv4, int ipv6) {
    return Stream.concat(all(ipv4, 4).stream(), all(ipv6, 16).stream())
        .map(value -> IpAddress.of(value.toArray()))
        .toList();
  }

  private static @Nullable Bandwidth bandwidth(@Nullable Octets value, int at) {
    return value == null ? null : Bandwidth.ofWire((int) value.unsigned(at, 4));
  }

  private static @Nullable Integer threeOctets(@Nullable Octets value, int at) {
    return value == null ? null : (int) value.unsigned(at, 3);
  }

  private @Nullable Octets first(int type, int length) {
    List<Octets> all = all(type, length);
    return all.isEmpty() ? null : all.getFirst();
  }

  private List<Octets> all(int type, int length) {
    return subTlvs.stream()
        .filter(tlv -> tlv.type() == type)
        .map(Tlv::value)
        .filter(value -> value.length() == length)
        .toList();
  }
}
