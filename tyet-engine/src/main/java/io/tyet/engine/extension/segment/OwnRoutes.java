package io.tyet.engine.extension.segment;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.MplsConfig;
import io.tyet.engine.config.RouteAttributes;
import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouteSource;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Summary;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.model.SegmentList;
import io.tyet.engine.rib.Steering;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.PrefixAttributes;
import io.tyet.wire.tlv.Srv6Locators;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that only segment routing knows: those of flexible algorithms, and those to locators.
 */
final class OwnRoutes {
  /** A router's advertisement of a prefix or a locator. */
  private record Offer(
      Level level,
      SystemId system,
      long metric,
      boolean down,
      Srv6Locators.@Nullable Entry locator) {
    RouteType type() {
      return RouteType.of(level, down, false);
    }
  }

  /** A route, with the offers of its type, the best first. */
  private record Choice(Entry entry, List<Offer> offers) {}

  /** What TLV 27 has room for, beside the longest locator. */
  private static final int MOST_SUB_TLVS = 229;

  private final Domain domain;
  private final RouterConfig config;
  private final List<Choice> choices = new ArrayList<>();
  private final List<Entry> summaries = new ArrayList<>();

  /**
   * The locators of our algorithms that have no path, and must not follow a default route instead
   * (RFC 9350 14.2).
   */
  private final List<Entry> cutOff = new ArrayList<>();

  private final Map<Object, String> deadEnds = new LinkedHashMap<>();
  private final Map<PrefixSids.Fec, RouteType> types = new HashMap<>();
  private final Map<Level, List<Srv6Locators.Entry>> passedOn = new EnumMap<>(Level.class);

  /**
   * A route whose next hops are as they were keeps its standby, until {@link #protect} is called.
   */
  OwnRoutes(Domain domain, boolean overloaded, List<Entry> before) {
    this.domain = domain;
    this.config = domain.config;
    addPrefixes();
    if (!config.segmentRouting().locators().isEmpty()) {
      addLocators(_ -> true);
    } else if (routesIpv6()) {
      // Others send an algorithm's SRv6 traffic through every router that takes part in it (RFC
      // 9350 11.1).
      addLocators(domain.flexible()::contains);
    }
    Map<Entry, NextHops> earlier = new HashMap<>();
    before.forEach(
        each -> earlier.put(each.with(each.nextHops().withStandby(null)), each.nextHops()));
    choices.replaceAll(each ->
        new Choice(
            each.entry.with(earlier.getOrDefault(each.entry, each.entry.nextHops())), each.offers));
    if (config.levels() == Levels.BOTH && !overloaded) {
      Levels.BOTH.list().forEach(level -> passedOn.put(level, passOn(level)));
    }
  }

  List<Entry> entries() {
    return Stream.of(cutOff.stream(), choices.stream().map(Choice::entry), summaries.stream())
        .flatMap(each -> each)
        .toList();
  }

  /**
   * Where an algorithm's path leads to a neighbour that takes no label for it. Going round that
   * neighbour would differ from the other routers' paths, and could loop.
   */
  Map<Object, String> deadEnds() {
    return deadEnds;
  }

  boolean leaksInto(PrefixSids.Fec fec, Level level) {
    return types.containsKey(fec) && types.get(fec).leaksInto(level);
  }

  /** The locators to advertise at each level, from the other. */
  Map<Level, List<Srv6Locators.Entry>> passedOn() {
    return passedOn;
  }

  /** A flexible algorithm's repair keeps to that algorithm's links and SIDs (RFC 9350 14). */
  void protect(Set<DataPlane> allowed) {
    choices.replaceAll(choice -> {
      Entry entry = choice.entry;
      IpPrefix prefix = requireNonNull(entry.prefix());
      Level level = choice.offers.getFirst().level;
      NextHops hops = entry.nextHops().withStandby(null);
      DataPlane kind = entry.label() != null ? DataPlane.MPLS : DataPlane.SRV6;
      Steering.Repair repair =
          !allowed.contains(kind)
                  || (entry.label() == null && domain.rib(Family.IPV6).route(prefix) != null)
              ? null
              : domain.repair(
                  level,
                  entry.algorithm(),
                  hops.list(),
                  new Repairs.Target(
                      prefix.family(),
                      choice.offers.stream()
                          .collect(
                              Collectors.toMap(
                                  Offer::system, Offer::metric, Math::min, TreeMap::new)),
                      Tree.UNREACHABLE,
                      system ->
                          kind == DataPlane.MPLS
                              ? domain.labelsFor(system, level, prefix, entry.algorithm())
                              : List.of()),
                  Set.of(kind));
      return new Choice(
          entry.with(
              repair == null
                  ? hops
                  : hops.withStandby(repair.hop()).withSegments(repair.hop(), repair.segments())),
          choice.offers);
    });
  }

  private void addPrefixes() {
    MplsConfig mpls = config.segmentRouting().mpls();
    domain
        .sids
        .all()
        .forEach((fec, segment) -> {
          if (mpls == null
              || fec.algorithm() == 0
              || segment.index() >= mpls.globalBlock().size()
              || domain.rib(fec.prefix().family()).isOnInterface(fec.prefix())) {
            return;
          }
          Choice choice =
              choose(
                  fec.prefix(),
                  fec.algorithm(),
                  segment.offers().stream()
                      .map(each ->
                          new Offer(
                              each.level(),
                              each.system(),
                              each.advert().metric(),
                              each.advert().down(),
                              null))
                      .toList());
          if (choice == null) {
            return;
          }
          Map<NextHop, List<Integer>> labels = new TreeMap<>();
          choice
              .entry
              .nextHops()
              .list()
              .forEach(hop ->
                  labels.compute(
                      hop,
                      (_, _) ->
                          domain.labelsFor(
                              hop.neighbor(),
                              choice.offers.getFirst().level,
                              fec.prefix(),
                              fec.algorithm())));
          NextHops hops = NextHops.of(labels.keySet());
          for (Map.Entry<NextHop, List<Integer>> each : labels.entrySet()) {
            hops = hops.withSegments(each.getKey(), SegmentList.ofLabels(each.getValue()));
          }
          if (labels.isEmpty()) {
            SystemId neighbor = choice.entry.nextHops().list().getFirst().neighbor();
            deadEnds.putIfAbsent(
                List.of(fec.algorithm(), neighbor),
                "labelled packets for "
                    + fec.prefix()
                    + " in algorithm "
                    + fec.algorithm()
                    + " are dropped here, because the path leads to "
                    + neighbor
                    + ", which takes part in the algorithm but has no label for them; give it SR-MPLS with a block that holds the index "
                    + segment.index());
          } else {
            types.put(fec, choice.offers.getFirst().type());
            choices.add(
                new Choice(
                    new Entry(
                        mpls.globalBlock().first() + (int) segment.index(),
                        fec.prefix(),
                        fec.algorithm(),
                        choice.entry.metric(),
                        hops),
                    choice.offers));
          }
        });
  }

  private boolean routesIpv6() {
    return domain.routers.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            node -> node.system().equals(config.system()) && node.families().contains(Family.IPV6));
  }

  /** Of a prefix that routers give different algorithms, the lowest counts. */
  private void addLocators(IntPredicate wanted) {
    Map<IpPrefix, List<Offer>> offers = new TreeMap<>();
    domain.routers.forEach((level, nodes) ->
        nodes.forEach(node ->
            node.locators(config.unicastTopology(Family.IPV6).id())
                .forEach(each ->
                    offers
                        .computeIfAbsent(each.prefix(), _ -> new ArrayList<>())
                        .add(new Offer(level, node.system(), each.metric(), each.down(), each)))));
    config.segmentRouting().locators().forEach(own -> offers.remove(own.prefix()));
    offers.forEach((prefix, all) -> {
      int algorithm =
          all.stream()
              .mapToInt(each -> requireNonNull(each.locator).algorithm())
              .min()
              .orElseThrow();
      if (!wanted.test(algorithm)) {
        return;
      }
      Optional.ofNullable(
              choose(
                  prefix,
                  algorithm,
                  all.stream()
                      .filter(each -> requireNonNull(each.locator).algorithm() == algorithm)
                      .toList()))
          .ifPresentOrElse(
              choices::add,
              () -> {
                if (all.stream()
                    .anyMatch(each ->
                        !each.system.equals(config.system())
                            && domain.flexibleAt(each.level).contains(algorithm))) {
                  cutOff.add(new Entry(null, prefix, algorithm, 0, NextHops.DISCARD));
                }
              });
    });
  }

  private @Nullable Choice choose(IpPrefix prefix, int algorithm, List<Offer> all) {
    Map<Offer, Long> costs = new LinkedHashMap<>();
    Map<Offer, NextHops> ways = new HashMap<>();
    for (Offer offer : all) {
      Domain.Paths paths = domain.paths(offer.level, prefix.family(), algorithm);
      NextHops hops = paths == null ? null : paths.nextHops(offer.system);
      if (paths != null && hops != null) {
        costs.put(offer, paths.distance(offer.system) + offer.metric);
        ways.put(offer, hops);
      }
    }
    List<Offer> ranked =
        costs.keySet().stream()
            .sorted(
                Comparator.comparing(Offer::type)
                    .thenComparing(each -> requireNonNull(costs.get(each))))
            .toList();
    if (ranked.isEmpty()) {
      return null;
    }
    List<Offer> rivals =
        ranked.stream().filter(each -> each.type() == ranked.getFirst().type()).toList();
    long cost = requireNonNull(costs.get(ranked.getFirst()));
    return new Choice(
        new Entry(
            null,
            prefix,
            algorithm,
            cost,
            NextHops.of(
                rivals.stream()
                    .filter(each -> requireNonNull(costs.get(each)) == cost)
                    .flatMap(each -> requireNonNull(ways.get(each)).list().stream())
                    .distinct()
                    .sorted()
                    .limit(config.maximumPaths())
                    .toList())),
        rivals);
  }

  /**
   * Locators cross by the rules for prefixes. A summary has one algorithm, the lowest among its
   * locators, and hides no other.
   */
  private List<Srv6Locators.Entry> passOn(Level into) {
    RoutePolicies policies = domain.rib(Family.IPV6).plan().policies();
    Map<IpPrefix, Srv6Locators.Entry> out = new TreeMap<>();
    for (Choice choice :
        choices.stream()
            .filter(
                each -> each.entry.label() == null && each.offers.getFirst().type().leaksInto(into))
            .sorted(
                Comparator.comparingInt((Choice each) -> each.entry.algorithm())
                    .thenComparingLong(each -> each.entry.metric()))
            .toList()) {
      Offer best = choice.offers.getFirst();
      Srv6Locators.Entry locator = requireNonNull(best.locator);
      if (locator.algorithm() != 0 && !domain.flexibleAt(into).contains(locator.algorithm())) {
        continue;
      }
      long metric = Math.min(choice.entry.metric(), ExtendedIpReach.MAX_PATH_METRIC);
      Summary summary =
          policies.summaries().stream()
              .filter(each ->
                  each.into() == into
                      && each.prefix().length() > 0
                      && each.prefix().contains(locator.prefix())
                      && !each.prefix().equals(locator.prefix()))
              .max(Comparator.comparingInt(each -> each.prefix().length()))
              .orElse(null);
      if (summary != null && !out.containsKey(summary.prefix())) {
        out.put(
            summary.prefix(),
            new Srv6Locators.Entry(
                summary.prefix(),
                Objects.requireNonNullElse(summary.metric(), metric),
                into == Level.L1,
                locator.algorithm(),
                PrefixAttributes.NONE.withReadvertised().subTlvs()));
        summaries.add(new Entry(null, summary.prefix(), locator.algorithm(), 0, NextHops.DISCARD));
      }
      if (summary != null
          && requireNonNull(out.get(summary.prefix())).algorithm() == locator.algorithm()) {
        continue;
      }
      PrefixAttributes attributes = PrefixAttributes.of(locator.subTlvs());
      RouteAttributes set =
          (into == Level.L2 ? policies.leakUp() : policies.leakDown())
              .decide(
                  locator.prefix(),
                  attributes,
                  List.of(
                      new RouteSource.Advertiser(best.system),
                      attributes.isExternal()
                          ? RouteSource.Kind.EXTERNAL
                          : RouteSource.Kind.INTERNAL));
      if (set != null) {
        Octets carried = attributes.forAnotherLevel().withReadvertised().subTlvs();
        // The flags may be what makes a full TLV overflow, and the route matters more than its
        // SIDs.
        out.put(
            locator.prefix(),
            new Srv6Locators.Entry(
                locator.prefix(),
                Objects.requireNonNullElse(set.metric(), metric),
                into == Level.L1,
                locator.algorithm(),
                carried.length() <= MOST_SUB_TLVS
                    ? carried
                    : PrefixAttributes.NONE.withReadvertised().subTlvs()));
      }
    }
    // The summary of ours that another border router also advertises is no route to follow.
    choices.removeIf(each ->
        each.entry.label() == null
            && summaries.stream()
                .anyMatch(summary -> Objects.equals(summary.prefix(), each.entry.prefix())));
    return List.copyOf(out.values());
  }
}
