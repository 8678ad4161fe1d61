package io.tyet.engine.extension.traffic;

import static java.util.Objects.requireNonNull;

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
import io.tyet.engine.parts.Part;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.LinkAttributesBuilder;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.TeRouterId;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The items of own LSPs that serve traffic engineering. */
final class TeItems {

  private final LocalFacts facts;
  private final Level level;
  private final TeConfig te;
  private final LargeTlvConfig large;
  private final List<IpAddress> routerIds;
  private final LspDraft items;
  private final Map<String, List<Bandwidth>> unreserved;
  private final Set<Family> describedFamilies = EnumSet.noneOf(Family.class);
  private final boolean engineers;

  private record PartKey(Object owner, int type, int number) {}

  /** The bandwidths are those that were set at run time, by interface. */
  TeItems(LspDraft items, Map<String, List<Bandwidth>> unreserved) {
    this.facts = items.facts();
    this.level = items.level();
    this.unreserved = unreserved;
    this.te = Objects.requireNonNullElse(facts.config().te(), TeConfig.DEFAULT);
    this.large = facts.config().largeTlvs();
    this.items = items;
    this.engineers =
        facts.config().te() != null
            || facts.config().interfaces().stream().anyMatch(each -> each.te() != null);
    this.routerIds = engineers ? facts.routerIds() : List.of();
  }

  /**
   * The families in which links were described with no router ID to go with them (RFC 5305 4.3, RFC
   * 6119 4.1).
   */
  Set<Family> familiesWithoutId() {
    Set<Family> missing = EnumSet.copyOf(describedFamilies);
    if (engineers && routerIds.isEmpty() && missing.isEmpty() && !facts.circuits().isEmpty()) {
      missing.add(Family.IPV4);
    }
    routerIds.forEach(id -> missing.remove(id.family()));
    return missing;
  }

  /**
   * The router's IDs, capabilities and inter-AS links, and what it repeats from the other level.
   */
  void addRouter(List<DomainWideTlvs.Heard> leaked) {
    routerIds.stream().map(TeRouterId::new).forEach(items::putHeader);
    // RFC 9346 3.5
    boolean domainWide =
        te.domainWide()
            || facts.config().interfaces().stream()
                .map(InterfaceConfig::interAs)
                .anyMatch(each -> each != null && each.domainWide());
    routerIds.forEach(id -> items.addCapability(RouterCapability.teRouterId(id), domainWide));
    te.capabilities().forEach(each -> items.addCapability(each.subTlv(), each.domainWide()));
    Set<Object> own = new HashSet<>();
    for (Attachment each : facts.attachments()) {
      InterAs interAs = each.settings().interAs();
      // One of domain scope is leaked to the other level, as another router's would be (RFC 9346
      // 3.2).
      if (interAs != null
          && each.link().up()
          && (each.levels().has(level) || interAs.domainWide())) {
        addInterAs(own, each, interAs);
      }
    }
    Map<Object, Integer> counts = new HashMap<>();
    for (DomainWideTlvs.Heard each : leaked) {
      // Another border router may bring back what is ours.
      if (!own.contains(subject(each.tlv()))
          && !(each.tlv() instanceof RouterCapability
              && Objects.equals(each.tlv().subject(), items.capabilityId()))) {
        addLeaked(
            new PartKey(
                subject(each.tlv()),
                each.tlv().type(),
                counts.merge(subject(each.tlv()), 1, Integer::sum)),
            each);
      }
    }
  }

  /** A link's attributes go with it in every topology, and its shared risks once. */
  void addLinks() {
    Set<Circuit> described = new HashSet<>();
    for (LspDraft.OwnLink link : items.links()) {
      if (!TrafficEngineering.describes(facts.config(), link.circuit().plan().settings())) {
        continue;
      }
      if (items.isPseudonode()) {
        addMember(link);
      } else {
        addLink(link, described.add(link.circuit()));
      }
    }
  }

  /**
   * What stays the same when a TLV is updated, so that the update stays in its fragment (RFC 7981
   * 4).
   */
  private static Object subject(ScopedTlv tlv) {
    return List.of(
        tlv.type(), requireNonNull(tlv.subject()), Set.copyOf(Part.of(tlv).identifiers()));
  }

  /** What came in parts may go on in parts, unless the area uses Containers instead. */
  private void addLeaked(Object key, DomainWideTlvs.Heard heard) {
    Part entry = Part.of(heard.tlv());
    if (entry.subTlvs().length() <= entry.room()) {
      items.put(key, Item.whole(Item.Rank.OWN_PREFIX, heard.encoded()));
    } else {
      items.putLong(
          key,
          Item.Rank.OWN_PREFIX,
          heard.tlv(),
          large.bigTlv() != null ? large : new LargeTlvConfig(Set.of(InterAsLink.TYPE), null),
          "");
    }
  }

  /** The TE metric that a member of a LAN has asked for (RFC 8500 3.3). */
  private void addMember(LspDraft.OwnLink link) {
    LinkMetrics metrics = link.circuit().metrics(level);
    ReverseMetric offset = metrics.toward(link.neighbor().system());
    if (offset != null && offset.teOffset() != null) {
      items.describe(link, LinkAttributes.builder().teMetric(offset.raiseTe(0)).build().subTlvs());
    }
  }

  private void addLink(LspDraft.OwnLink entry, boolean withRisks) {
    Circuit circuit = entry.circuit();
    Link link = circuit.plan().link();
    LinkTe settings = Objects.requireNonNullElse(circuit.plan().settings().te(), LinkTe.NONE);
    NeighborFacts far =
        circuit.isBroadcast() ? null : circuit.upAdjacencies(level).getFirst().facts();
    List<IpAddress> theirs =
        far == null
            ? List.of()
            : Stream.concat(far.addresses().stream(), far.globalAddresses().stream()).toList();
    // Both ends choose from a subnet that they share, so that the two directions can be matched.
    List<IpAddress> local =
        oneOfEach(
            link.addresses().stream()
                .sorted(
                    Comparator.comparing(own -> theirs.stream().noneMatch(own.subnet()::contains)))
                .map(LinkAddress::address));
    local.forEach(each -> describedFamilies.add(each.family()));
    List<IpAddress> remote =
        oneOfEach(
            theirs.stream()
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
    items.describe(entry, attributes.subTlvs());
    if (withRisks) {
      addRisks(entry, entry.neighbor(), attributes, settings);
    }
  }

  private void addRisks(Object owner, NodeId neighbor, LinkAttributes link, LinkTe settings) {
    List<Tlv> risks =
        settings.srlgs().isEmpty() ? List.of() : SharedRisks.of(neighbor, link, settings.srlgs());
    for (int i = 0; i < risks.size(); i++) {
      items.put(
          new PartKey(owner, risks.get(i).type(), i), Item.whole(Item.Rank.LINK, risks.get(i)));
    }
  }

  /** Both directions, the far router's on its behalf (RFC 9346 4). */
  private void addInterAs(Set<Object> own, Attachment attachment, InterAs interAs) {
    Link link = attachment.link();
    LinkTe settings = Objects.requireNonNullElse(attachment.settings().te(), LinkTe.NONE);
    List<IpAddress> local = addresses(link);
    LinkAttributesBuilder out = LinkAttributes.builder();
    LinkAttributesBuilder back = LinkAttributes.builder();
    boolean ipv4 = local.stream().anyMatch(each -> each.family() == Family.IPV4);
    if (isUnnumbered(link) || (!ipv4 && settings.srlgs().size() > SharedRisks.MOST_FOR_IPV6)) {
      out.identifiers(link.index(), 0);
      back.identifiers(0, link.index());
    }
    out.addresses(local, interAs.remoteAddresses())
        .border(interAs.remoteAs(), interAs.remoteIds(), routerIds);
    back.addresses(interAs.remoteAddresses(), local)
        .border(te.as(), routerIds, interAs.remoteIds());
    LinkTe reverse = interAs.reverse();
    for (boolean outward : new boolean[] {true, false}) {
      LinkAttributes attributes =
          outward
              ? describe(out, settings, settings.metric(), unreserved(link, settings))
              : describe(back, reverse, reverse.metric(), reverse.unreserved());
      var tlv =
          new InterAsLink(
              ipv4Id(outward ? routerIds : interAs.remoteIds()),
              attachment.settings().metric(level, Topology.STANDARD),
              interAs.domainWide(),
              level == Level.L1 && !attachment.levels().has(level),
              Tlvs.encode(attributes.subTlvs()));
      List<Object> key = List.of(link.index(), outward);
      if (tlv.subject() != null) {
        own.add(subject(tlv));
      }
      items.putLong(key, Item.Rank.LINK, tlv, large, link.name());
      // The far router has no system ID here, so the link's addresses alone tell which link is
      // meant.
      addRisks(key, new NodeId(0), attributes, outward ? settings : LinkTe.NONE);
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
