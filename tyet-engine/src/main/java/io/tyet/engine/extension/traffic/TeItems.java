package io.tyet.engine.extension.traffic;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.LinkMetrics;
import io.tyet.engine.adjacency.NeighborFacts;
import io.tyet.engine.config.InterAs;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.LargeTlvConfig;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.origination.Item;
import io.tyet.engine.origination.LocalFacts;
import io.tyet.engine.origination.LspDraft;
import io.tyet.engine.parts.JoinedLinks;
import io.tyet.engine.parts.LargeTlvs;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.InterfaceAddresses;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.LinkAttributesBuilder;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of own LSPs that serve traffic engineering. */
final class TeItems {
  /** What a fragment may need beside a link: its header, and the longest signature. */
  private static final int FRAGMENT_RESERVE = 300;

  private final LocalFacts facts;
  private final Level level;
  private final TeConfig te;
  private final LargeTlvConfig large;
  private final List<IpAddress> routerIds;
  private final LspDraft items;
  private final Map<String, List<Bandwidth>> unreserved;
  private final Map<String, String> omissions = new LinkedHashMap<>();

  private record PartKey(Object owner, int type, int number) {}

  /** The bandwidths are those that were set at run time, by interface. */
  TeItems(LspDraft items, Map<String, List<Bandwidth>> unreserved) {
    this.facts = items.facts();
    this.level = items.level();
    this.unreserved = unreserved;
    this.te = Objects.requireNonNullElse(facts.config().te(), TeConfig.DEFAULT);
    this.large = facts.config().largeTlvs();
    this.items = items;
    // RFC 5305 4.3 and RFC 6119 4.1 ask for stable addresses, which a loopback has.
    boolean engineers =
        facts.config().te() != null
            || facts.config().interfaces().stream().anyMatch(each -> each.te() != null);
    Stream<IpAddress> stable =
        facts.attachments().stream()
            .map(Attachment::link)
            .filter(link -> engineers && link.loopback())
            .flatMap(link -> addresses(link).stream());
    this.routerIds = oneOfEach(Stream.concat(te.routerIds().stream(), stable));
  }

  /** For each interface with attributes that could not be sent, why. */
  Map<String, String> omissions() {
    return omissions;
  }

  /**
   * The router's IDs, capabilities and inter-AS links, and what it repeats from the other level.
   */
  void addRouter(List<ScopedTlv> leaked) {
    List<IpAddress> interfaceAddresses =
        Tlvs.entries(items.header(), InterfaceAddresses.class, InterfaceAddresses::addresses);
    routerIds.stream().map(TeRouterId::new).forEach(items::putHeader);
    List<Tlv> own = new ArrayList<>();
    boolean domainWide =
        te.domainWide()
            || facts.config().interfaces().stream()
                .map(InterfaceConfig::interAs)
                .anyMatch(each -> each != null && each.domainWide());
    List<IpAddress> ids =
        routerIds.isEmpty() ? interfaceAddresses.stream().limit(1).toList() : routerIds;
    if (!ids.isEmpty() && (facts.config().te() != null || !large.equals(LargeTlvConfig.NONE))) {
      addCapabilities(own, ids, false, !domainWide);
      addCapabilities(own, ids, true, domainWide);
    }
    for (int i = 0; i < own.size(); i++) {
      put("router", i, own.get(i));
    }
    for (Attachment each : facts.attachments()) {
      InterAs interAs = each.settings().interAs();
      if (interAs != null && each.link().up() && each.levels().has(level)) {
        addInterAs(own, each, interAs);
      }
    }
    // Another border router may bring back what is ours.
    Set<Tlv> ours = Set.copyOf(own);
    leaked.stream()
        .filter(tlv -> !ours.contains(tlv.withDown(false)))
        .forEach(tlv -> items.put(tlv, Item.whole(Item.Rank.OWN_PREFIX, tlv)));
  }

  /** A link's attributes go with the first topology that it is in. */
  void addLinks() {
    Set<Circuit> described = new HashSet<>();
    for (LspDraft.OwnLink link : items.links()) {
      if (!TrafficEngineering.describes(facts.config(), link.circuit().plan().settings())) {
        continue;
      }
      if (items.isPseudonode()) {
        addMember(link);
      } else if (described.add(link.circuit())) {
        addLink(link, link.circuit(), link.topology(), link.neighbor());
      }
    }
  }

  /** The TE metric that a member of a LAN has asked for (RFC 8500 3.3). */
  private void addMember(LspDraft.OwnLink link) {
    LinkMetrics metrics = link.circuit().metrics(level);
    ReverseMetric offset = metrics.toward(link.neighbor().system());
    if (offset != null && offset.teOffset() != null) {
      Octets teMetric =
          Tlvs.encode(LinkAttributes.builder().teMetric(offset.raiseTe(0)).build().subTlvs());
      var entry =
          new ExtendedIsReach.Entry(
              link.neighbor(), metrics.fromPseudonode(link.neighbor().system()), teMetric);
      items.put(link, Item.entry(Item.Rank.LINK, new ExtendedIsReach(List.of(entry)), 0));
    }
  }

  /** A link's entry in TLV 22 or 222, under its key, with any further parts and its SRLGs. */
  private void addLink(Object key, Circuit circuit, Topology topology, NodeId neighbor) {
    int metric = circuit.metrics(level).outward(topology);
    Link link = circuit.plan().link();
    LinkTe settings = Objects.requireNonNullElse(circuit.plan().settings().te(), LinkTe.NONE);
    NeighborFacts far =
        circuit.isBroadcast() ? null : circuit.upAdjacencies(level).getFirst().facts();
    List<IpAddress> local = addresses(link);
    List<IpAddress> remote =
        far == null
            ? List.of()
            : oneOfEach(
                Stream.concat(far.addresses().stream(), far.globalAddresses().stream())
                    .sorted(Comparator.comparing(each -> !link.reaches(each)))
                    .filter(each -> local.stream().anyMatch(own -> own.family() == each.family())));
    LinkAttributesBuilder builder = LinkAttributes.builder();
    boolean ipv4 = local.stream().anyMatch(each -> each.family() == Family.IPV4);
    if (isUnnumbered(link) || (!ipv4 && settings.srlgs().size() > SharedRisks.MOST_FOR_IPV6)) {
      builder.identifiers(link.index(), far == null ? 0 : far.circuitId());
    }
    Integer teMetric =
        settings.metric() == null ? null : circuit.metrics(level).outwardTe(settings.metric());
    LinkAttributes attributes =
        describe(builder.addresses(local, remote), settings, teMetric, unreserved(link, settings));
    boolean parallel =
        facts.circuits().stream()
                .filter(other ->
                    !other.isBroadcast()
                        && other.upAdjacencies(level).stream()
                            .anyMatch(each -> each.system().node().equals(neighbor)))
                .count()
            > 1;
    addEntries(
        key, link.name(), topology, new JoinedLinks.Link(neighbor, metric, attributes), parallel);
    List<Tlv> risks =
        settings.srlgs().isEmpty()
            ? List.of()
            : SharedRisks.of(neighbor, attributes, settings.srlgs());
    for (int i = 0; i < risks.size(); i++) {
      put(key, i, risks.get(i));
    }
  }

  private void addEntries(
      Object key, String name, Topology topology, JoinedLinks.Link link, boolean parallel) {
    List<Tlv> identifiers = link.attributes().key();
    int head = Item.headLength(topology);
    BigTlv big =
        head > 0 || large.multiPart().contains(ExtendedIsReach.TYPE) ? null : large.bigTlv();
    boolean ordered = big != null && big.glue() == BigTlv.Glue.ORDER;
    // A neighbour's ID alone cannot tell parallel links apart.
    List<Octets> pieces =
        split(
            name,
            ExtendedIsReach.TYPE,
            link.attributes(),
            big == null || (parallel && !ordered) ? identifiers : List.of(),
            ExtendedIsReach.ROOM - head,
            big == null ? 0 : big.room());
    Function<Octets, Tlv> entry =
        piece ->
            new ExtendedIsReach(
                topology.id(),
                List.of(new ExtendedIsReach.Entry(link.neighbor(), link.metric(), piece)));
    List<Tlv> tlvs = new ArrayList<>(List.of(entry.apply(pieces.getFirst())));
    pieces.stream()
        .skip(1)
        .forEach(piece ->
            tlvs.add(
                big == null
                    ? entry.apply(piece)
                    : big.container(link.neighbor(), link.metric(), piece)));
    if (ordered && tlvs.size() > 1) {
      while (tlvs.size() > 1
          && Tlvs.encode(tlvs).length() > facts.config().lspMtu() - FRAGMENT_RESERVE) {
        tlvs.removeLast();
        omissions.put(
            name,
            "its attributes do not fit in one LSP, as glue 'order' needs; some are not advertised");
      }
      items.put(key, Item.bundle(Item.Rank.LINK, tlvs));
      return;
    }
    items.put(key, Item.entry(Item.Rank.LINK, tlvs.getFirst(), head));
    for (int i = 1; i < tlvs.size(); i++) {
      put(key, i, tlvs.get(i));
    }
  }

  private List<Octets> split(
      String name,
      int type,
      LinkAttributes attributes,
      List<Tlv> repeated,
      int room,
      int containerRoom) {
    int laterRoom = large.multiPart().contains(type) ? room : containerRoom;
    LargeTlvs.Pieces split =
        LargeTlvs.split(attributes.key(), repeated, attributes.subTlvs(), room, laterRoom);
    if (!split.lost().isEmpty()) {
      omissions.put(
          name,
          "sub-TLVs "
              + split.lost().stream().map(Tlv::type).toList()
              + " are not advertised, because "
              + (laterRoom == 0
                  ? "TLV " + type + " would need several parts; see 'large-tlvs'"
                  : "no part has room for one so long"));
    }
    return split.pieces();
  }

  /** Both directions, the far router's on its behalf (RFC 9346 4). */
  private void addInterAs(List<Tlv> own, Attachment attachment, InterAs interAs) {
    Link link = attachment.link();
    LinkTe settings = Objects.requireNonNullElse(attachment.settings().te(), LinkTe.NONE);
    List<IpAddress> local = addresses(link);
    LinkAttributesBuilder out = LinkAttributes.builder();
    LinkAttributesBuilder back = LinkAttributes.builder();
    if (isUnnumbered(link)) {
      out.identifiers(link.index(), 0);
      back.identifiers(0, link.index());
    }
    out.addresses(local, interAs.remoteAddresses())
        .border(interAs.remoteAs(), interAs.remoteIds(), routerIds);
    back.addresses(interAs.remoteAddresses(), local)
        .border(te.as(), routerIds, interAs.remoteIds());
    LinkTe reverse = interAs.reverse();
    int number = 0;
    for (boolean outward : new boolean[] {true, false}) {
      LinkAttributes attributes =
          outward
              ? describe(out, settings, settings.metric(), unreserved(link, settings))
              : describe(back, reverse, reverse.metric(), reverse.unreserved());
      for (Octets piece :
          split(link.name(), InterAsLink.TYPE, attributes, attributes.key(), InterAsLink.ROOM, 0)) {
        Tlv tlv =
            new InterAsLink(
                ipv4Id(outward ? routerIds : interAs.remoteIds()),
                attachment.settings().metric(),
                interAs.domainWide(),
                false,
                piece);
        own.add(tlv);
        put(link.index(), number++, tlv);
      }
    }
  }

  /** RFC 7981 3, RFC 9346 3.5, RFC 9885 7. */
  private void addCapabilities(
      List<Tlv> own, List<IpAddress> ids, boolean domainWide, boolean withIds) {
    List<Tlv> subTlvs = new ArrayList<>();
    if (withIds) {
      routerIds.forEach(id -> subTlvs.add(RouterCapability.teRouterId(id)));
    }
    if (!domainWide) {
      subTlvs.add(new OpaqueTlv(RouterCapability.MULTI_PART_SUPPORT, Octets.EMPTY));
      Optional.ofNullable(large.bigTlv()).map(BigTlv::capability).ifPresent(subTlvs::add);
    }
    te.capabilities().stream()
        .filter(each -> each.domainWide() == domainWide)
        .forEach(each -> subTlvs.add(each.subTlv()));
    // With no IPv4 ID, each TLV is unusable without the IPv6 one.
    List<Tlv> key =
        ipv4Id(ids).isUnspecified()
            ? List.of(RouterCapability.teRouterId(ids.getFirst()))
            : List.of();
    if (!subTlvs.isEmpty()) {
      LargeTlvs.split(key, key, subTlvs, RouterCapability.ROOM, RouterCapability.ROOM)
          .pieces()
          .forEach(piece -> own.add(new RouterCapability(ipv4Id(ids), domainWide, false, piece)));
    }
  }

  private LinkAttributes describe(
      LinkAttributesBuilder builder,
      LinkTe settings,
      @Nullable Integer metric,
      List<Bandwidth> unreserved) {
    return builder
        .teMetric(metric)
        .bandwidths(settings.maxBandwidth(), settings.maxReservable(), unreserved)
        .delays(settings.delay(), settings.minDelay(), settings.maxDelay())
        .groups(settings.groups().stream().map(te::group).collect(Collectors.toSet()))
        .others(settings.subTlvs())
        .build();
  }

  /** A reload may have lowered what is reservable since a value was set. */
  private List<Bandwidth> unreserved(Link link, LinkTe settings) {
    Bandwidth most = settings.maxReservable();
    return unreserved.getOrDefault(link.name(), settings.unreserved()).stream()
        .map(each -> most == null || most.covers(each) ? each : most)
        .toList();
  }

  private void put(Object owner, int number, Tlv tlv) {
    items.put(new PartKey(owner, tlv.type(), number), Item.whole(Item.Rank.LINK, tlv));
  }

  /** An address that another interface has too does not name a link. */
  private boolean isUnnumbered(Link link) {
    List<IpAddress> own = addresses(link);
    return own.isEmpty()
        || facts.attachments().stream()
            .map(Attachment::link)
            .anyMatch(other ->
                other.index() != link.index()
                    && other.addresses().stream().anyMatch(each -> own.contains(each.address())));
  }

  private static IpAddress ipv4Id(List<IpAddress> ids) {
    return ids.stream()
        .filter(id -> id.family() == Family.IPV4)
        .findFirst()
        .orElse(ScopedTlv.NO_ID);
  }

  private static List<IpAddress> addresses(Link link) {
    return oneOfEach(link.addresses().stream().map(LinkAddress::address));
  }

  /** Every part repeats the addresses, so one of each family must do. None is link-local. */
  private static List<IpAddress> oneOfEach(Stream<IpAddress> addresses) {
    Map<Family, IpAddress> first = new EnumMap<>(Family.class);
    addresses
        .filter(each -> IpPrefix.host(each).isRoutable())
        .forEachOrdered(each -> first.putIfAbsent(each.family(), each));
    return List.copyOf(first.values());
  }
}
