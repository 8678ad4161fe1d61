package io.tyet.engine.extension.segment;

import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.StoredLsp;
import io.tyet.engine.traffic.SegmentRouter;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.ApplicationRisks;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MaximumDepths;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.RouterCapability;
import io.tyet.wire.tlv.SegmentSubTlvs;
import io.tyet.wire.tlv.SharedRisks;
import io.tyet.wire.tlv.SidBinding;
import io.tyet.wire.tlv.Srv6Locators;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a router's or a LAN's LSPs say, as far as segment routing needs it.
 *
 * @param overloaded for each topology that it is in, whether it is overloaded there
 * @param preference that of its bindings, as a mapping server
 */
record Node(
    NodeId id,
    Map<Integer, Boolean> overloaded,
    Set<Family> families,
    List<Link> links,
    @Nullable LabelBlock globalBlock,
    @Nullable LabelBlock localBlock,
    boolean hasSrv6,
    NavigableSet<Integer> algorithms,
    Map<Integer, Integer> maximumDepths,
    List<AlgorithmDefinition> definitions,
    List<Prefix> prefixes,
    List<Srv6Locators> locators,
    List<SidBinding> bindings,
    int preference)
    implements SegmentRouter {
  private static final int USUAL_PREFERENCE = 128;

  /**
   * One direction of a link.
   *
   * @param risks its shared risk groups, for fast reroute
   * @param algorithmRisks the same, for flexible algorithms
   */
  record Link(
      int topology,
      NodeId to,
      int metric,
      LinkAttributes attributes,
      Set<Long> risks,
      Set<Long> algorithmRisks) {}

  /** One SID of one of its prefixes. */
  record Prefix(int topology, IpPrefix prefix, long metric, boolean down, PrefixSid sid) {}

  /** Null unless fragment 0 is live. Where a sub-TLV of TLV 242 is repeated, the first counts. */
  static @Nullable Node read(Database database, NodeId id) {
    StoredLsp first = database.get(id.fragment(0));
    if (first == null || first.lsp().isPurge()) {
      return null;
    }
    List<Tlv> tlvs = database.tlvsOf(id);
    List<Tlv> capabilities =
        Tlvs.all(tlvs, RouterCapability.class).stream()
            .filter(each -> !each.domainWide())
            .flatMap(each -> Tlvs.subTlvs(each.subTlvs()).stream())
            .map(SegmentSubTlvs::ofRouter)
            .toList();
    IntFunction<Optional<Tlv>> capability =
        type -> capabilities.stream().filter(each -> each.type() == type).findFirst();
    IntFunction<Optional<LabelBlock>> block =
        type ->
            capability.apply(type).filter(LabelBlock.class::isInstance).map(LabelBlock.class::cast);
    Map<Integer, Boolean> overloaded = new HashMap<>();
    MultiTopology.in(first.lsp().tlvs())
        .forEach(each ->
            overloaded.put(
                each.id(), each.id() == 0 ? first.lsp().flags().overload() : each.overloaded()));
    NavigableSet<Integer> algorithms = new TreeSet<>(Set.of(0));
    capability
        .apply(SegmentSubTlvs.ALGORITHMS)
        .map(Tlv::value)
        .ifPresent(
            value -> IntStream.range(0, value.length()).map(value::get).forEach(algorithms::add));
    Map<Integer, Integer> depths = new TreeMap<>();
    Tlvs.all(capabilities, MaximumDepths.class)
        .forEach(each -> each.depths().forEach(depths::putIfAbsent));
    return new Node(
        id,
        overloaded,
        ProtocolsSupported.familiesIn(first.lsp().tlvs()),
        links(tlvs),
        block.apply(LabelBlock.GLOBAL).orElse(null),
        block.apply(LabelBlock.LOCAL).orElse(null),
        capability.apply(SegmentSubTlvs.SRV6).isPresent(),
        Collections.unmodifiableNavigableSet(algorithms),
        Collections.unmodifiableMap(depths),
        definitions(capabilities),
        prefixes(tlvs, algorithms),
        List.copyOf(Tlvs.all(tlvs, Srv6Locators.class)),
        List.copyOf(Tlvs.all(tlvs, SidBinding.class)),
        capability
            .apply(SegmentSubTlvs.MAPPING_PREFERENCE)
            .map(Tlv::value)
            .filter(value -> value.length() == 1)
            .map(value -> value.get(0))
            .orElse(USUAL_PREFERENCE));
  }

  /** Every node of a database. */
  static Map<NodeId, Node> readAll(Database database) {
    Map<NodeId, Node> nodes = new TreeMap<>();
    database.all().stream()
        .map(each -> each.lsp().id())
        .filter(id -> id.fragment() == 0)
        .forEach(id -> nodes.compute(id.node(), (node, _) -> read(database, node)));
    return nodes;
  }

  @Override
  public SystemId system() {
    return id.system();
  }

  @Override
  public Map<IpPrefix, List<PrefixSid>> prefixSids() {
    return prefixes.stream()
        .collect(
            Collectors.groupingBy(
                Prefix::prefix,
                TreeMap::new,
                Collectors.mapping(Prefix::sid, Collectors.toList())));
  }

  boolean hasSegments() {
    return globalBlock != null
        || hasSrv6
        || !prefixes.isEmpty()
        || !locators.isEmpty()
        || !bindings.isEmpty()
        || !definitions.isEmpty();
  }

  /** Its label for an index, or null if it takes none for the family. */
  @Nullable Integer label(long index, Family family) {
    return globalBlock == null || !globalBlock.carries(family) ? null : globalBlock.label(index);
  }

  /** Its locators in a topology. One that is given two algorithms is none (RFC 9352 7.2). */
  List<Srv6Locators.Entry> locators(int topology) {
    List<Srv6Locators.Entry> all =
        locators.stream()
            .filter(each -> each.topology() == topology)
            .flatMap(each -> each.entries().stream())
            .toList();
    Map<IpPrefix, Set<Integer>> used =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    Srv6Locators.Entry::prefix,
                    Collectors.mapping(Srv6Locators.Entry::algorithm, Collectors.toSet())));
    return all.stream()
        .filter(each ->
            used.getOrDefault(each.prefix(), Set.of()).size() == 1
                && each.metric() <= ExtendedIpReach.MAX_PATH_METRIC
                && each.prefix().isRoutable())
        .toList();
  }

  private static List<Link> links(List<Tlv> tlvs) {
    List<SharedRisks> legacy = Tlvs.all(tlvs, SharedRisks.class);
    List<ApplicationRisks> specific = Tlvs.all(tlvs, ApplicationRisks.class);
    List<Link> links = new ArrayList<>();
    for (ExtendedIsReach reach : Tlvs.all(tlvs, ExtendedIsReach.class)) {
      for (ExtendedIsReach.Entry entry : reach.entries()) {
        LinkAttributes attributes =
            entry.subTlvs().isEmpty() ? LinkAttributes.NONE : LinkAttributes.of(entry.subTlvs());
        Set<Long> risks = Set.of();
        Set<Long> algorithmRisks = Set.of();
        if (!legacy.isEmpty() || !specific.isEmpty()) {
          Set<Long> ordinary =
              legacy.stream()
                  .filter(each ->
                      each.neighbor().equals(entry.neighbor()) && each.describes(attributes))
                  .flatMap(each -> each.groups().stream())
                  .collect(Collectors.toSet());
          List<ApplicationRisks> about =
              specific.stream()
                  .filter(each ->
                      each.neighbor().equals(entry.neighbor()) && each.describes(attributes))
                  .toList();
          risks =
              Stream.of(ordinary, risks(about, Applications.LFA, ordinary))
                  .flatMap(Set::stream)
                  .collect(Collectors.toSet());
          algorithmRisks = risks(about, Applications.FLEXIBLE_ALGORITHM, ordinary);
        }
        links.add(
            new Link(
                reach.topology(),
                entry.neighbor(),
                entry.metric(),
                attributes,
                risks,
                algorithmRisks));
      }
    }
    return links;
  }

  private static Set<Long> risks(
      List<ApplicationRisks> about, int application, Set<Long> ordinary) {
    List<ApplicationRisks> own =
        Applications.select(about, ApplicationRisks::applications, application);
    return own.stream().anyMatch(each -> each.applications().legacy())
        ? ordinary
        : own.stream().flatMap(each -> each.groups().stream()).collect(Collectors.toSet());
  }

  /** A SID counts only for an algorithm that its router takes part in (RFC 8667 2.1). */
  private static List<Prefix> prefixes(List<Tlv> tlvs, Set<Integer> algorithms) {
    List<Prefix> prefixes = new ArrayList<>();
    for (ExtendedIpReach reach : Tlvs.all(tlvs, ExtendedIpReach.class)) {
      for (ExtendedIpReach.Entry entry : reach.entries()) {
        for (PrefixSid sid : PrefixAttributes.of(entry.subTlvs()).sids()) {
          if (algorithms.contains(sid.algorithm())
              && entry.metric() <= ExtendedIpReach.MAX_PATH_METRIC) {
            prefixes.add(
                new Prefix(reach.topology(), entry.prefix(), entry.metric(), entry.down(), sid));
          }
        }
      }
    }
    return prefixes;
  }

  /** The parts of a definition are joined, under the first one's fixed fields (RFC 9350 6). */
  private static List<AlgorithmDefinition> definitions(List<Tlv> capabilities) {
    Map<Integer, AlgorithmDefinition> joined = new TreeMap<>();
    Tlvs.all(capabilities, AlgorithmDefinition.class)
        .forEach(each ->
            joined.merge(
                each.algorithm(),
                each,
                (first, more) ->
                    new AlgorithmDefinition(
                        first.algorithm(),
                        first.metricType(),
                        first.calculationType(),
                        first.priority(),
                        new OctetWriter()
                            .octets(first.subTlvs())
                            .octets(more.subTlvs())
                            .toOctets())));
    return List.copyOf(joined.values());
  }
}
