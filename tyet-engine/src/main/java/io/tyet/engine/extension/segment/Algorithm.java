package io.tyet.engine.extension.segment;

import io.tyet.engine.lsdb.Neighbor;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.Applications;
import io.tyet.wire.tlv.LinkAttributes;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How an algorithm weighs links, and which it leaves out (RFC 9350 13). */
record Algorithm(
    int id,
    int metricType,
    Set<Integer> excluded,
    Set<Integer> anyOf,
    Set<Integer> allOf,
    Set<Long> excludedRisks) {
  static final Algorithm SHORTEST_PATH =
      new Algorithm(0, AlgorithmDefinition.IGP_METRIC, Set.of(), Set.of(), Set.of(), Set.of());

  static Algorithm of(AlgorithmDefinition definition) {
    return new Algorithm(
        definition.algorithm(),
        definition.metricType(),
        definition.groups(AlgorithmDefinition.EXCLUDE),
        definition.groups(AlgorithmDefinition.INCLUDE_ANY),
        definition.groups(AlgorithmDefinition.INCLUDE_ALL),
        Set.copyOf(definition.excludedSrlgs()));
  }

  /** The definition with the highest priority and then system ID, and its router (RFC 9350 5.3). */
  static Optional<Map.Entry<SystemId, AlgorithmDefinition>> elect(int id, Stream<Node> routers) {
    return routers
        .flatMap(node ->
            node.definitions().stream()
                .filter(each -> each.algorithm() == id)
                .map(each -> Map.entry(node.system(), each)))
        .max(
            Comparator.comparingInt(
                    (Map.Entry<SystemId, AlgorithmDefinition> each) -> each.getValue().priority())
                .thenComparing(Map.Entry::getKey));
  }

  /** What keeps this router from following a definition, or null. */
  static @Nullable String objection(AlgorithmDefinition definition) {
    Octets flags = definition.flags();
    return definition.metricType() > AlgorithmDefinition.TE_METRIC
        ? "metric type " + definition.metricType()
        : definition.calculationType() != 0
            ? "calculation type " + definition.calculationType()
            : !definition.unknown().isEmpty()
                ? "sub-TLV " + definition.unknown().getFirst().type()
                : IntStream.range(0, flags.length()).anyMatch(i -> flags.get(i) != 0)
                    ? "prefix metrics or another flag"
                    : null;
  }

  /** The cost of a router's link, or null if it is not used. */
  @Nullable Integer cost(Node.Link link) {
    Integer igp = Neighbor.isUsable(link.metric()) ? link.metric() : null;
    if (id == 0) {
      return igp;
    }
    LinkAttributes attributes = link.attributes().forApplication(Applications.FLEXIBLE_ALGORITHM);
    Set<Integer> groups = attributes.groups();
    if (!Collections.disjoint(groups, excluded)
        || !Collections.disjoint(link.algorithmRisks(), excludedRisks)
        || (!anyOf.isEmpty() && Collections.disjoint(groups, anyOf))
        || !groups.containsAll(allOf)) {
      return null;
    }
    Integer cost =
        metricType == AlgorithmDefinition.IGP_METRIC
            ? igp
            : metricType == AlgorithmDefinition.DELAY_METRIC
                ? attributes.minDelay()
                : attributes.teMetric();
    // Over a link that costs nothing, each end would take the other for an equal path.
    return cost == null ? null : Math.max(1, cost);
  }

  /** The same from a LAN to a member, which has no attributes. */
  @Nullable Integer costFromLan(Node.Link link) {
    return metricType != AlgorithmDefinition.IGP_METRIC
        ? Integer.valueOf(0)
        : Neighbor.isUsable(link.metric()) ? link.metric() : null;
  }
}
