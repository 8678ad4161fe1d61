package io.tyet.engine.origination;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.parts.Part;
import io.tyet.engine.parts.Split;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of one node's LSPs, apart from its prefixes, while they are being derived. */
public final class LspDraft {
  private final LocalFacts facts;
  private final Level level;
  private final NodeId node;
  private final Map<Object, Item> items = new LinkedHashMap<>();
  private final Map<OwnLink, ExtendedIsReach.Entry> links = new LinkedHashMap<>();

  private final Map<Object, Entry> entries = new LinkedHashMap<>();
  private final Map<Integer, Tlv> header = new LinkedHashMap<>();
  private final List<Tlv> areaCapabilities = new ArrayList<>();
  private final List<Tlv> domainCapabilities = new ArrayList<>();
  private final Map<String, String> omissions = new LinkedHashMap<>();

  /** A link that has a wide entry. */
  public record OwnLink(Circuit circuit, Topology topology, NodeId neighbor) {}

  /** An entry that may need several TLVs, with what to call it if some of it is left out. */
  private record Entry(Item.Rank rank, Part part, LargeTlvConfig allowed, String name) {}

  private record PartKey(Object entry, int number) {}

  LspDraft(LocalFacts facts, Level level, NodeId node) {
    this.facts = facts;
    this.level = level;
    this.node = node;
  }

  public LocalFacts facts() {
    return facts;
  }

  public Level level() {
    return level;
  }

  /** Whether the LSPs speak for a LAN, and not for the router itself. */
  public boolean isPseudonode() {
    return node.isPseudonode();
  }

  public NodeId node() {
    return node;
  }

  /** The links, with those of one circuit together and in the order of their topologies. */
  public Collection<OwnLink> links() {
    return List.copyOf(links.keySet());
  }

  /** The TLVs that belong in fragment 0. */
  public List<Tlv> header() {
    return List.copyOf(header.values());
  }

  /** Adds or replaces an item. While its key stays the same, it stays in its fragment. */
  public void put(Object key, Item item) {
    items.put(key, item);
  }

  /** Adds or replaces a TLV of which fragment 0 has only one. */
  public void putHeader(Tlv tlv) {
    header.put(tlv.type(), tlv);
  }

  /** Adds sub-TLVs of any length to a link. */
  public void describe(OwnLink link, List<Tlv> subTlvs) {
    links.computeIfPresent(
        link,
        (_, entry) ->
            new ExtendedIsReach.Entry(
                entry.neighbor(),
                entry.metric(),
                new OctetWriter().octets(entry.subTlvs()).octets(Tlvs.encode(subTlvs)).toOctets()));
  }

  /** The sub-TLVs that a link has so far. */
  public LinkAttributes attributes(OwnLink link) {
    return LinkAttributes.of(requireNonNull(links.get(link)).subTlvs());
  }

  /**
   * Adds a TLV with one entry of any length, which is split as the settings allow.
   *
   * @param interfaceName the interface to blame if some of it does not fit, or empty
   */
  public void putLong(
      Object key, Item.Rank rank, Tlv whole, LargeTlvConfig allowed, String interfaceName) {
    entries.put(key, new Entry(rank, Part.of(whole), allowed, interfaceName));
  }

  /** Adds a sub-TLV to this router's TLV 242 of a scope. */
  public void addCapability(Tlv subTlv, boolean domainWide) {
    (domainWide ? domainCapabilities : areaCapabilities).add(subTlv);
  }

  /** The address that names this router in TLV 242, or null if it has none (RFC 7981 3). */
  public @Nullable IpAddress capabilityId() {
    return Stream.concat(
            facts.routerIds().stream(),
            Tlvs.entries(header(), InterfaceAddresses.class, InterfaceAddresses::addresses)
                .stream())
        .findFirst()
        .orElse(null);
  }

  void putLink(OwnLink link, int metric) {
    links.put(link, new ExtendedIsReach.Entry(link.neighbor, metric));
  }

  /** For each interface with attributes that {@link #finish} could not fit, why. */
  Map<String, String> omissions() {
    return omissions;
  }

  Map<Object, Item> finish() {
    LargeTlvConfig allowed = facts.config().largeTlvs();
    Map<Object, Item> all = new LinkedHashMap<>();
    header.forEach((type, tlv) -> all.put(type, Item.whole(Item.Rank.HEADER, tlv)));
    Map<Object, Entry> longOnes = new LinkedHashMap<>();
    capabilities()
        .forEach(tlv ->
            longOnes.put(
                List.of(tlv.type(), tlv.domainWide()),
                // FRR looks for a global block in fragment 0 alone.
                new Entry(
                    !tlv.domainWide()
                            && tlv.subTlvs().length() <= RouterCapability.ROOM
                            && areaCapabilities.stream().anyMatch(LabelBlock.class::isInstance)
                        ? Item.Rank.HEADER
                        : Item.Rank.LINK,
                    Part.of(tlv),
                    allowed,
                    "")));
    links.forEach((link, entry) ->
        longOnes.put(
            link,
            new Entry(
                Item.Rank.LINK,
                Part.of(new ExtendedIsReach(link.topology.id(), List.of(entry))),
                allowed,
                link.circuit.plan().link().name())));
    longOnes.putAll(entries);
    Map<Octets, Integer> sharers = new HashMap<>();
    longOnes
        .values()
        .forEach(each ->
            sharers.merge(
                each.part.key(), each.part.kind() == Part.Kind.CAPABILITY ? 0 : 1, Integer::sum));
    longOnes.forEach((key, each) -> {
      Split split =
          Split.of(
              each.part,
              each.allowed,
              facts.config().lspMtu(),
              sharers.getOrDefault(each.part.key(), 0) > 1);
      List<Item> pieces = Item.of(each.rank, each.part, split);
      for (int i = 0; i < pieces.size(); i++) {
        all.put(new PartKey(key, i), pieces.get(i));
      }
      if (split.omission() != null) {
        omissions.put(each.name, split.omission());
      }
    });
    all.putAll(items);
    return all;
  }

  /** Parts are always joined, so every router says that it can (RFC 9885 7). */
  private List<RouterCapability> capabilities() {
    IpAddress id = isPseudonode() ? null : capabilityId();
    if (id == null) {
      return List.of();
    }
    List<Tlv> area = new ArrayList<>(areaCapabilities);
    area.add(new OpaqueTlv(RouterCapability.MULTI_PART_SUPPORT, Octets.EMPTY));
    Optional.ofNullable(facts.config().largeTlvs().bigTlv())
        .map(BigTlv::capability)
        .ifPresent(area::add);
    return domainCapabilities.isEmpty()
        ? List.of(capability(id, false, area))
        : List.of(capability(id, false, area), capability(id, true, domainCapabilities));
  }

  private static RouterCapability capability(IpAddress id, boolean domainWide, List<Tlv> subTlvs) {
    boolean ipv4 = id.family() == Family.IPV4;
    return new RouterCapability(
        ipv4 ? id : ScopedTlv.NO_ID,
        domainWide,
        false,
        Tlvs.encode(
            Stream.concat(
                    ipv4 ? Stream.empty() : Stream.of(RouterCapability.teRouterId(id)),
                    subTlvs.stream())
                .distinct()
                .toList()));
  }
}
