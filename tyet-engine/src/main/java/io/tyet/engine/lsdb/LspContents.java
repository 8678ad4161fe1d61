package io.tyet.engine.lsdb;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.parts.Join;
import io.tyet.engine.parts.PartIndex;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.Octets;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.EndSystems;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.NarrowMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixNeighbors;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.RouterFingerprint;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one LSP says about routing: the one place where its TLVs are interpreted. */
public final class LspContents {
  private final Lsp lsp;
  private final boolean live;
  private final boolean pseudonode;
  private final LspFlags flags;
  private final List<Tlv> tlvs;

  /** What was read last, which other databases that share these contents mostly ask for too. */
  private @Nullable Reading reading;

  private @Nullable Basics basics;

  private record Reading(
      TlvSelection selection,
      Links links,
      List<Reach> prefixes,
      Optional<MultiTopology.Entry> standing) {}

  /** What every database asks of every LSP. */
  private record Basics(
      List<AreaAddress> areas,
      Set<Family> families,
      boolean clnp,
      Optional<String> hostname,
      List<ScopedTlv> domainWide,
      List<MalformedTlv> malformed,
      boolean mayHaveParts,
      boolean describesLinks) {}

  /**
   * Reads an LSP by itself. {@link Database#contents} joins its parts with those in other
   * fragments.
   */
  public LspContents(Lsp lsp) {
    // Whatever a purge carries is ignored (RFC 8918 3.2).
    this(lsp, lsp.isPurge() ? List.of() : lsp.tlvs());
  }

  private LspContents(Lsp lsp, List<Tlv> tlvs) {
    this.lsp = lsp;
    this.tlvs = tlvs;
    live = !lsp.isPurge();
    flags = lsp.flags();
    pseudonode = lsp.id().node().isPseudonode();
  }

  /** What each of one node's live fragments says once their parts are joined. */
  public static List<LspContents> joined(List<Lsp> fragments) {
    Join join = new Join(fragments.stream().map(Lsp::tlvs).toList(), null);
    return IntStream.range(0, fragments.size())
        .mapToObj(i -> new LspContents(fragments.get(i), join.tlvs(i)))
        .toList();
  }

  static LspContents joined(Lsp lsp, List<Tlv> tlvs) {
    return new LspContents(lsp, tlvs);
  }

  Lsp lsp() {
    return lsp;
  }

  public LspId id() {
    return lsp.id();
  }

  /** For an extension's own TLVs. An entry may be too long to encode. */
  public List<Tlv> tlvs() {
    return tlvs;
  }

  /** The style in which a router advertises links and IPv4 prefixes, or null if it has none. */
  public static @Nullable MetricStyle style(List<Tlv> tlvs) {
    boolean narrow = false;
    boolean wide = false;
    for (Tlv tlv : tlvs) {
      narrow |= tlv instanceof IsReach || tlv instanceof IpReach;
      wide |= tlv.type() == ExtendedIsReach.TYPE || tlv.type() == ExtendedIpReach.IPV4_TYPE;
    }
    return narrow && wide
        ? MetricStyle.BOTH
        : narrow ? MetricStyle.NARROW : wide ? MetricStyle.WIDE : null;
  }

  public @Nullable MetricStyle style() {
    return style(tlvs);
  }

  /** False for a purge. */
  public boolean isLive() {
    return live;
  }

  public LspFlags flags() {
    return flags;
  }

  public List<AreaAddress> areas() {
    return basics().areas;
  }

  public Set<Family> families() {
    return basics().families;
  }

  public boolean hasClnp() {
    return basics().clnp;
  }

  public Optional<String> hostname() {
    return basics().hostname;
  }

  private Basics basics() {
    if (basics == null) {
      List<ScopedTlv> scoped = Tlvs.all(tlvs, ScopedTlv.class);
      scoped.removeIf(tlv -> !tlv.domainWide() || tlv.subject() == null);
      basics =
          new Basics(
              List.copyOf(Tlvs.entries(tlvs, AreaAddresses.class, AreaAddresses::areas)),
              ProtocolsSupported.familiesIn(tlvs),
              ProtocolsSupported.hasClnp(tlvs),
              Tlvs.first(tlvs, Hostname.class).map(Hostname::name),
              List.copyOf(scoped),
              List.copyOf(Tlvs.all(tlvs, MalformedTlv.class)),
              PartIndex.mayHaveParts(tlvs),
              findLinkDetails());
    }
    return basics;
  }

  /** The router's bits in a topology, or empty if it takes no part in it (RFC 5120 4, 7.1). */
  public Optional<MultiTopology.Entry> standing(TlvSelection selection) {
    return read(selection).standing;
  }

  private Optional<MultiTopology.Entry> readStanding(TlvSelection selection) {
    int id = selection.topology().id();
    Optional<MultiTopology.Entry> listed =
        MultiTopology.in(tlvs).stream().filter(entry -> entry.id() == id).findFirst();
    return id == 0
        ? listed.map(
            _ -> new MultiTopology.Entry(0, flags.overload(), flags.attached(selection.kind())))
        : listed;
  }

  public boolean isAutoconfigured() {
    return RouterFingerprint.in(tlvs).isPresent();
  }

  /** The usable TLVs that are meant for the whole domain. */
  public List<ScopedTlv> domainWide() {
    return basics().domainWide;
  }

  /** The octet with a TLV's flags as it came, with those that have no meaning here. */
  public int flagsOf(ScopedTlv tlv) {
    int at = flagsOffset(tlv);
    byte[] bytes = lsp.encode();
    return Tlvs.subTlvs(Octets.of(bytes, Lsp.HEADER_LENGTH, bytes.length)).stream()
        .filter(raw ->
            raw.type() == tlv.type()
                && Tlvs.decode(Tlvs.encode(List.of(raw)).toArray(), 0, 2 + raw.value().length())
                    .contains(tlv))
        .mapToInt(raw -> raw.value().get(at))
        .findFirst()
        .orElse(0);
  }

  public static int flagsOffset(ScopedTlv tlv) {
    return tlv instanceof InterAsLink ? 7 : 4;
  }

  /** Whether any link has sub-TLVs. */
  public boolean describesLinks() {
    return basics().describesLinks;
  }

  boolean mayHaveParts() {
    return basics().mayHaveParts;
  }

  private boolean findLinkDetails() {
    for (Tlv tlv : tlvs) {
      if (tlv instanceof InterAsLink
          || (tlv instanceof ExtendedIsReach reach
              && reach.entries().stream().anyMatch(entry -> !entry.subTlvs().isEmpty()))) {
        return true;
      }
    }
    return false;
  }

  public List<MalformedTlv> malformed() {
    return basics().malformed;
  }

  public List<EndSystems> endSystems() {
    return Tlvs.all(tlvs, EndSystems.class);
  }

  public List<PrefixNeighbors> osiPrefixes() {
    return Tlvs.all(tlvs, PrefixNeighbors.class);
  }

  /** The links, usable or not. One may be there in both styles. */
  public List<Neighbor> neighbors(TlvSelection selection) {
    return links(selection).neighbors();
  }

  public Links links(TlvSelection selection) {
    return read(selection).links;
  }

  private Reading read(TlvSelection selection) {
    if (reading == null || !reading.selection.equals(selection)) {
      reading =
          new Reading(
              selection,
              new Links(List.copyOf(readNeighbors(selection)), style()),
              List.copyOf(readPrefixes(selection)),
              readStanding(selection));
    }
    return reading;
  }

  private List<Neighbor> readNeighbors(TlvSelection selection) {
    List<Neighbor> neighbors = new ArrayList<>();
    // All topologies share a pseudonode's ordinary TLVs (RFC 5120 6).
    int topology = pseudonode ? 0 : selection.topology().id();
    for (Tlv tlv : tlvs) {
      if (tlv instanceof ExtendedIsReach reach
          && reach.topology() == topology
          && selection.style().hasWide()) {
        for (ExtendedIsReach.Entry entry : reach.entries()) {
          neighbors.add(
              new Neighbor(
                  entry.neighbor(),
                  selection.takesWide() || !Neighbor.isUsable(entry.metric())
                      ? entry.metric()
                      : lacking(entry.metric()),
                  false));
        }
      } else if (tlv instanceof IsReach reach
          && (selection.takesNarrow() || (pseudonode && selection.topology().id() != 0))
          && !reach.virtual()) {
        for (IsReach.Entry entry : reach.entries()) {
          neighbors.add(
              new Neighbor(
                  entry.neighbor(),
                  entry.metrics().has(selection.kind())
                      ? entry.metrics().get(selection.kind())
                      : lacking(entry.metrics().get(MetricKind.DEFAULT)),
                  selection.takesWide()
                      && entry.metrics().get(MetricKind.DEFAULT) == NarrowMetrics.MAX_METRIC
                      && !optional(entry.metrics()).isEmpty()));
        }
      }
    }
    return neighbors;
  }

  /** A LAN has every kind of metric that its members have, whichever of them is its DIS. */
  private int lacking(int defaultMetric) {
    return pseudonode ? Math.min(defaultMetric, NarrowMetrics.MAX_METRIC) : Neighbor.NO_METRIC;
  }

  /** Whether it has prefixes in a topology, of a family that the selection leaves out. */
  public boolean hasOtherFamily(TlvSelection selection) {
    for (Tlv tlv : tlvs) {
      if (tlv instanceof ExtendedIpReach reach
          && reach.topology() == selection.topology().id()
          && !selection.families().contains(reach.family())) {
        return true;
      }
    }
    return false;
  }

  /** The prefixes that may be routed to. */
  public List<Reach> prefixes(TlvSelection selection) {
    return read(selection).prefixes;
  }

  private List<Reach> readPrefixes(TlvSelection selection) {
    List<Reach> prefixes = new ArrayList<>();
    for (Tlv tlv : tlvs) {
      // IPv6 has no narrow form.
      if (tlv instanceof ExtendedIpReach reach
          && reach.topology() == selection.topology().id()
          && selection.families().contains(reach.family())
          && (selection.takesWide() || reach.family() == Family.IPV6)) {
        addWide(reach, prefixes);
      } else if (tlv instanceof IpReach reach && selection.takesNarrow()) {
        addNarrow(reach, selection.kind(), prefixes);
      }
    }
    return prefixes;
  }

  /** RFC 5305 4, RFC 5308 2. */
  private static void addWide(ExtendedIpReach reach, List<Reach> prefixes) {
    for (ExtendedIpReach.Entry entry : reach.entries()) {
      if (entry.metric() <= ExtendedIpReach.MAX_PATH_METRIC && entry.prefix().isRoutable()) {
        PrefixAttributes attributes = PrefixAttributes.of(entry.subTlvs());
        boolean external =
            reach.family() == Family.IPV4 ? attributes.isExternal() : entry.external();
        prefixes.add(
            new Reach(
                entry.prefix(),
                entry.metric(),
                entry.down(),
                external,
                false,
                attributes,
                TosMetrics.NONE));
      }
    }
  }

  /** An internal prefix with an external metric is ignored (RFC 5302 3.3). */
  private static void addNarrow(IpReach reach, MetricKind kind, List<Reach> prefixes) {
    for (IpReach.Entry entry : reach.entries()) {
      NarrowMetrics metrics = entry.metrics();
      if (metrics.has(kind) && (reach.external() || !metrics.isExternal())) {
        entry
            .prefix()
            .filter(IpPrefix::isRoutable)
            .ifPresent(prefix ->
                prefixes.add(
                    new Reach(
                        prefix,
                        metrics.get(kind),
                        metrics.isDown(),
                        reach.external(),
                        metrics.isExternal(),
                        PrefixAttributes.NONE,
                        optional(metrics))));
      }
    }
  }

  private static TosMetrics optional(NarrowMetrics metrics) {
    Map<MetricKind, Integer> values = new EnumMap<>(MetricKind.class);
    for (MetricKind kind : MetricKind.optional()) {
      if (metrics.has(kind)) {
        values.put(kind, metrics.get(kind));
      }
    }
    return values.isEmpty() ? TosMetrics.NONE : new TosMetrics(values);
  }
}
