package io.tyet.engine.extension.segment;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.LinkTe;
import io.tyet.engine.config.Locator;
import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SegmentRouting;
import io.tyet.engine.config.TeConfig;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.model.LocalSid;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.origination.Item;
import io.tyet.engine.origination.LspDraft;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.AdjacencySid;
import io.tyet.wire.tlv.ApplicationAttributes;
import io.tyet.wire.tlv.ApplicationRisks;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.SegmentSubTlvs;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.Srv6Sid;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * This router's adjacency SIDs, locators and SRv6 SIDs: what is advertised of them, and their
 * routes.
 */
final class OwnSegments {
  /**
   * Functions are high, so that none is taken for the next router's compressed SID (RFC 9800 5).
   */
  private static final int FUNCTION_DT6 = 0xE001;

  private static final int FUNCTION_DT4 = 0xE002;
  private static final int FIRST_FUNCTION_X = 0xE100;
  private static final int MOST_SLOTS = 4096;
  private static final int RISKS_IN_A_TLV = 40;

  private final RouterConfig config;
  private final SegmentRouting settings;
  private final Map<Level, Map<Family, List<Exit>>> exits;
  private final Map<String, Integer> slots;

  /** Any interface that is up, or 0. */
  private final int someLink;

  OwnSegments(RoutingCore core, Map<Level, Map<Family, List<Exit>>> exits, AdjacencySlots numbers) {
    this.config = core.config();
    this.settings = config.segmentRouting();
    this.exits = exits;
    MplsConfig mpls = settings.mpls();
    this.slots =
        numbers.assign(
            Stream.of(Family.values()).flatMap(this::hops).toList(),
            mpls == null ? MOST_SLOTS : Math.min(MOST_SLOTS, mpls.localBlock().size() / 2));
    this.someLink =
        core.served().stream().mapToInt(each -> each.plan().link().index()).min().orElse(0);
  }

  /** Whether some neighbour has no SIDs, because the local block is used up. */
  boolean isShortOfLabels() {
    return Stream.of(Family.values())
        .flatMap(this::hops)
        .anyMatch(hop -> !slots.containsKey(AdjacencySlots.key(hop)));
  }

  /** Takes the flexible algorithms that the router can follow at the draft's level. */
  void advertise(LspDraft draft, Set<Integer> algorithms) {
    capabilities(algorithms).forEach(each -> draft.addCapability(each, false));
    Set<Circuit> described = new HashSet<>();
    for (LspDraft.OwnLink link : draft.links()) {
      List<Tlv> subTlvs = new ArrayList<>();
      for (Family family : Family.values()) {
        for (Exit exit :
            link.topology().equals(config.unicastTopology(family))
                ? exits.getOrDefault(draft.level(), Map.of()).getOrDefault(family, List.of())
                : List.<Exit>of()) {
          if (exit.circuit().equals(link.circuit())) {
            subTlvs.addAll(adjacencySids(exit, family, algorithms));
          }
        }
      }
      ApplicationAttributes attributes = Exit.forAlgorithms(config, link.circuit(), draft.level());
      if (!settings.algorithms().isEmpty() && !attributes.attributes().subTlvs().isEmpty()) {
        subTlvs.add(attributes);
      }
      if (!subTlvs.isEmpty() && draft.attributes(link).key().isEmpty()) {
        // Parallel links with nothing to tell them apart would be taken for parts of one (RFC 9885
        // 3.2.1).
        draft.describe(
            link,
            LinkAttributes.builder()
                .identifiers(
                    link.circuit().plan().link().index(),
                    link.circuit().isBroadcast()
                        ? 0
                        : link.circuit()
                            .upAdjacencies(draft.level())
                            .getFirst()
                            .facts()
                            .circuitId())
                .build()
                .subTlvs());
      }
      draft.describe(link, subTlvs);

      if (!settings.algorithms().isEmpty() && described.add(link.circuit())) {
        advertiseRisks(draft, link);
      }
    }
    settings.locators().stream()
        .filter(each -> each.algorithm() == 0 || algorithms.contains(each.algorithm()))
        .forEach(each -> advertise(draft, config, locator(each)));
  }

  static void advertise(LspDraft draft, RouterConfig config, Srv6Locators.Entry locator) {
    draft.put(
        List.of(Srv6Locators.TYPE, locator.prefix()),
        Item.whole(
            Item.Rank.OWN_PREFIX,
            new Srv6Locators(config.unicastTopology(Family.IPV6).id(), List.of(locator))));
  }

  /** Takes the flexible algorithms that the router follows. Others get no SIDs (RFC 9350 5.3). */
  List<Entry> routes(Set<Integer> algorithms) {
    List<Entry> routes = new ArrayList<>();
    for (Family family : Family.values()) {
      hops(family)
          .forEach(hop ->
              Optional.ofNullable(label(hop, family))
                  .ifPresent(label ->
                      routes.add(new Entry(label, null, 0, 0, NextHops.of(List.of(hop))))));
    }
    for (Locator locator : settings.locators()) {
      Map<IpPrefix, NextHops> own = new LinkedHashMap<>();
      // What is in the locator and is no SID must not follow a summary or a default route back out.
      own.put(locator.prefix(), NextHops.DISCARD);
      boolean inUse = locator.algorithm() == 0 || algorithms.contains(locator.algorithm());
      if (inUse && someLink != 0) {
        own.put(
            locator.compressed() ? locator.prefix() : sid(locator, 0),
            NextHops.of(
                new LocalSid(
                    locator.compressed() ? LocalSid.Behavior.END_NEXT_CSID : LocalSid.Behavior.END,
                    someLink,
                    null)));
        own.put(
            sid(locator, FUNCTION_DT6),
            NextHops.of(new LocalSid(LocalSid.Behavior.END_DT6, someLink, null)));
        own.put(
            sid(locator, FUNCTION_DT4),
            NextHops.of(new LocalSid(LocalSid.Behavior.END_DT4, someLink, null)));
      }
      hops(Family.IPV6)
          .filter(_ -> inUse)
          .forEach(hop ->
              Optional.ofNullable(endX(locator, hop))
                  .ifPresent(sid ->
                      own.put(
                          sid,
                          NextHops.of(new LocalSid(LocalSid.Behavior.END_X, hop.link(), hop)))));
      own.forEach(
          (prefix, hops) -> routes.add(new Entry(null, prefix, locator.algorithm(), 0, hops)));
    }
    return routes;
  }

  private Stream<NextHop> hops(Family family) {
    return exits.values().stream()
        .flatMap(each -> each.getOrDefault(family, List.of()).stream())
        .map(Exit::hop)
        .distinct();
  }

  private List<Tlv> capabilities(Set<Integer> algorithms) {
    List<Tlv> all = new ArrayList<>();
    SortedMap<Integer, Integer> depths = new TreeMap<>();
    MplsConfig mpls = settings.mpls();
    if (mpls != null) {
      all.add(
          new LabelBlock(
              LabelBlock.GLOBAL, LabelBlock.IPV4 | LabelBlock.IPV6, List.of(mpls.globalBlock())));
      all.add(new LabelBlock(LabelBlock.LOCAL, 0, List.of(mpls.localBlock())));
      depths.put(MaximumDepths.LABELS, settings.maxDepth());
    }
    if (!settings.locators().isEmpty()) {
      all.add(new OpaqueTlv(SegmentSubTlvs.SRV6, Octets.ofHex("0000")));
      Stream.of(
              MaximumDepths.SEGMENTS_LEFT, MaximumDepths.ENCAPSULATION, MaximumDepths.DECAPSULATION)
          .forEach(kind -> depths.put(kind, settings.maxDepth()));
    }
    all.add(
        new OpaqueTlv(
            SegmentSubTlvs.ALGORITHMS,
            OctetWriter.repeated(
                Stream.concat(Stream.of(0), algorithms.stream().sorted()).toList(),
                (each, out) -> out.u8(each))));
    all.add(new MaximumDepths(MaximumDepths.OF_ROUTER, depths));
    settings.algorithms().stream()
        .map(each -> each.definition(Objects.requireNonNullElse(config.te(), TeConfig.DEFAULT)))
        .filter(Objects::nonNull)
        .forEach(all::add);
    return all;
  }

  private List<Tlv> adjacencySids(Exit exit, Family family, Set<Integer> algorithms) {
    SystemId member = exit.circuit().isBroadcast() ? exit.hop().neighbor() : null;
    List<Tlv> sids = new ArrayList<>();
    Integer label = label(exit.hop(), family);
    if (label != null) {
      sids.add(
          new AdjacencySid(
              AdjacencySid.LABEL
                  | AdjacencySid.PERSISTENT
                  | (family == Family.IPV6 ? AdjacencySid.IPV6 : 0),
              0,
              member,
              label));
    }
    for (Locator locator : family == Family.IPV6 ? settings.locators() : List.<Locator>of()) {
      IpPrefix sid = endX(locator, exit.hop());
      if (sid != null && (locator.algorithm() == 0 || algorithms.contains(locator.algorithm()))) {
        sids.add(
            new Srv6Sid(
                member == null ? Srv6Sid.OF_LINK : Srv6Sid.OF_LAN,
                member,
                Srv6Sid.PERSISTENT,
                locator.algorithm(),
                0,
                Srv6Sid.END_X,
                sid.address(),
                structure(locator, false)));
      }
    }
    return sids;
  }

  private static void advertiseRisks(LspDraft draft, LspDraft.OwnLink link) {
    List<List<Long>> parts =
        Objects.requireNonNullElse(link.circuit().plan().settings().te(), LinkTe.NONE)
            .srlgs()
            .stream()
            .gather(Gatherers.windowFixed(RISKS_IN_A_TLV))
            .toList();
    for (int i = 0; i < parts.size(); i++) {
      draft.put(
          List.of(ApplicationRisks.TYPE, link, i),
          Item.whole(
              Item.Rank.LINK,
              new ApplicationRisks(
                  link.neighbor(),
                  Applications.of(Applications.FLEXIBLE_ALGORITHM),
                  new LinkAttributes(draft.attributes(link).key()),
                  parts.get(i))));
    }
  }

  private static Srv6Locators.Entry locator(Locator locator) {
    Octets sids =
        Tlvs.encode(
            List.of(
                endSid(locator, 0, locator.compressed() ? Srv6Sid.END_NEXT_CSID : Srv6Sid.END),
                endSid(locator, FUNCTION_DT6, Srv6Sid.END_DT6),
                endSid(locator, FUNCTION_DT4, Srv6Sid.END_DT4)));
    return new Srv6Locators.Entry(
        locator.prefix(),
        0,
        false,
        locator.algorithm(),
        locator.anycast() ? PrefixAttributes.of(sids).withAnycast().subTlvs() : sids);
  }

  private static Srv6Sid endSid(Locator locator, int function, int behavior) {
    return new Srv6Sid(
        Srv6Sid.OF_LOCATOR,
        null,
        0,
        0,
        0,
        behavior,
        sid(locator, function).address(),
        structure(locator, behavior == Srv6Sid.END_NEXT_CSID));
  }

  private static Octets structure(Locator locator, boolean compressed) {
    int length = locator.prefix().length();
    return Srv6Sid.structure(
        length - LocalSid.COMPRESSED_BITS,
        LocalSid.COMPRESSED_BITS,
        compressed ? 0 : Addresses.FUNCTION_BITS,
        compressed ? Family.IPV6.bits() - length : 0);
  }

  private static IpPrefix sid(Locator locator, int function) {
    return IpPrefix.host(Addresses.sid(locator.prefix(), function));
  }

  /**
   * The routers of an anycast locator must all have the same SIDs, so it has none for a link (RFC
   * 9352 6).
   */
  private @Nullable IpPrefix endX(Locator locator, NextHop hop) {
    Integer slot = slots.get(AdjacencySlots.key(hop));
    return slot == null || locator.anycast() ? null : sid(locator, FIRST_FUNCTION_X + slot);
  }

  private @Nullable Integer label(NextHop hop, Family family) {
    Integer slot = slots.get(AdjacencySlots.key(hop));
    MplsConfig mpls = settings.mpls();
    return slot == null || mpls == null
        ? null
        : mpls.localBlock().first() + 2 * slot + family.ordinal();
  }
}
