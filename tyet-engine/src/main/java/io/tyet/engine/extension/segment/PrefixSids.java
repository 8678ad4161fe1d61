package io.tyet.engine.extension.segment;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.PrefixSid;
import io.tyet.wire.tlv.SidBinding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which index each prefix has, once conflicts are settled (RFC 8660 2.5), and who advertises it.
 */
final class PrefixSids {
  static final PrefixSids NONE = new PrefixSids();

  /** So that bindings, each of which may name 65,535 prefixes, cannot exhaust the memory. */
  static final int MOST_MAPPED = 100_000;

  private final SortedMap<Fec, Segment> segments = new TreeMap<>(Fec.ORDER);
  private final Map<Object, String> conflicts = new LinkedHashMap<>();
  private int mappedCount;

  /** What a label stands for. */
  record Fec(IpPrefix prefix, int algorithm) {
    /** The first keeps a label that several claim (RFC 8660 2.5.1). */
    static final Comparator<Fec> ORDER =
        Comparator.comparing((Fec each) -> each.prefix.family())
            .thenComparingInt(each -> each.prefix.length())
            .thenComparing(each -> each.prefix.address())
            .thenComparingInt(Fec::algorithm);

    @Override
    public String toString() {
      return prefix + (algorithm == 0 ? "" : " in algorithm " + algorithm);
    }
  }

  record Offer(Level level, SystemId system, Node.Prefix advert) {}

  private record Server(Level level, Node node) {}

  /**
   * @param levels those at which the prefix is given this index, so that their routers know it
   * @param binding the mapping server's, for a prefix whose routers give it no SID
   */
  record Segment(long index, Set<Level> levels, List<Offer> offers, @Nullable SidBinding binding) {
    /** A later binding adds its level if it has the same index, and otherwise nothing. */
    private Segment and(Segment later) {
      return later.index != index || levels.containsAll(later.levels)
          ? this
          : new Segment(index, Set.of(Level.L1, Level.L2), offers, binding);
    }

    Optional<PrefixSid> sidOf(Level level, SystemId system) {
      return offers.stream()
          .filter(each -> each.level == level && each.system.equals(system))
          .map(each -> each.advert.sid())
          .findFirst();
    }
  }

  private PrefixSids() {}

  /**
   * Takes the reachable routers of each level. What {@code self} only passes on says nothing new.
   */
  PrefixSids(
      Map<Level, List<Node>> routers, ToIntFunction<Family> topology, @Nullable SystemId self) {
    Map<Fec, List<Offer>> offers = new HashMap<>();
    routers.forEach((level, nodes) ->
        nodes.forEach(node ->
            node.prefixes().stream()
                .filter(each ->
                    each.topology() == topology.applyAsInt(each.prefix().family())
                        && !each.sid().isLabel()
                        && !(node.system().equals(self) && each.sid().has(PrefixSid.READVERTISED)))
                .forEach(each ->
                    offers
                        .computeIfAbsent(
                            new Fec(each.prefix(), each.sid().algorithm()), _ -> new ArrayList<>(1))
                        .add(new Offer(level, node.system(), each)))));
    offers.forEach(this::add);
    routers.entrySet().stream()
        .flatMap(each -> each.getValue().stream().map(node -> new Server(each.getKey(), node)))
        .filter(server -> !server.node.bindings().isEmpty() && server.node.preference() > 0)
        .sorted(
            Comparator.comparingInt((Server server) -> -server.node.preference())
                .thenComparing(server -> server.node.system()))
        .flatMap(server ->
            server.node.bindings().stream()
                .filter(each -> each.topology() == topology.applyAsInt(each.prefix().family()))
                .map(each -> Map.entry(server.level, each)))
        .flatMap(each -> mapped(Set.of(each.getKey()), each.getValue()))
        .limit(MOST_MAPPED + 1)
        .forEach(each -> {
          if (++mappedCount <= MOST_MAPPED) {
            segments.merge(each.getKey(), each.getValue(), Segment::and);
          }
        });
    settleCollisions();
  }

  Map<Fec, Segment> all() {
    return segments;
  }

  @Nullable Segment get(IpPrefix prefix, int algorithm) {
    return segments.get(new Fec(prefix, algorithm));
  }

  boolean hasIgnoredBindings() {
    return mappedCount > MOST_MAPPED;
  }

  /** A message for each conflict, by its subject. */
  Map<Object, String> conflicts() {
    return conflicts;
  }

  private void add(Fec fec, List<Offer> offers) {
    Offer lowest =
        Collections.min(offers, Comparator.comparingLong(each -> each.advert.sid().sid()));
    long index = lowest.advert.sid().sid();
    offers.stream()
        .filter(each -> each.advert.sid().sid() != index)
        .findFirst()
        .ifPresent(other ->
            conflicts.put(
                fec,
                fec
                    + " has the index "
                    + index
                    + " from "
                    + lowest.system
                    + " and "
                    + other.advert.sid().sid()
                    + " from "
                    + other.system
                    + "; the lower is used, and routers that see only the other will lose its traffic"));
    Set<Level> levels =
        offers.stream()
            .filter(each -> each.advert.sid().sid() == index)
            .map(Offer::level)
            .collect(Collectors.toUnmodifiableSet());
    segments.put(fec, new Segment(index, levels, offers, null));
  }

  /** A SID that a prefix's own router gives comes before a mapping server's. */
  private void settleCollisions() {
    Map<Long, Fec> owners = new HashMap<>();
    for (Map.Entry<Fec, Segment> each :
        segments.entrySet().stream()
            .sorted(Comparator.comparing(entry -> entry.getValue().binding != null))
            .map(Map.Entry::copyOf)
            .toList()) {
      Fec owner = owners.putIfAbsent(each.getValue().index, each.getKey());
      if (owner != null) {
        segments.remove(each.getKey());
        conflicts.putIfAbsent(
            each.getValue().index,
            owner
                + " and "
                + each.getKey()
                + " both have the index "
                + each.getValue().index
                + "; the first keeps the label, and the second has none");
      }
    }
  }

  private static Stream<Map.Entry<Fec, Segment>> mapped(Set<Level> levels, SidBinding binding) {
    IpPrefix first = binding.prefix();
    BigInteger start = new BigInteger(1, first.address().toArray());
    int octets = first.family().bits() / 8;
    return binding.sids().stream()
        .filter(sid -> !sid.isLabel())
        .flatMap(sid ->
            IntStream.range(0, binding.range())
                .boxed()
                .<Map.Entry<Fec, Segment>>mapMulti((i, sink) -> {
                  BigInteger address =
                      start.add(
                          BigInteger.valueOf(i).shiftLeft(first.family().bits() - first.length()));
                  if (address.bitLength() <= first.family().bits()) {
                    byte[] padded = address.setBit(8 * octets).toByteArray();
                    sink.accept(
                        Map.entry(
                            new Fec(
                                IpPrefix.of(
                                    IpAddress.of(Arrays.copyOfRange(padded, 1, padded.length)),
                                    first.length()),
                                sid.algorithm()),
                            new Segment(sid.sid() + i, levels, List.of(), binding)));
                  }
                }));
  }
}
