package io.tyet.engine.config;

import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Not exported, so that a release can add a setting without breaking a constructor or a pattern.
 */
record InterfaceConfigRecord(
    String name,
    CircuitType type,
    boolean passive,
    Levels levels,
    int metric,
    int priority,
    Duration helloInterval,
    int helloMultiplier,
    HelloPadding helloPadding,
    Duration csnpInterval,
    Duration retransmitInterval,
    TosMetrics tosMetrics,
    long tag,
    @Nullable Authentication authentication,
    Map<Level, ReplayProtection> replayProtection,
    boolean acceptReverseMetric,
    @Nullable ReverseMetric reverseMetric,
    Set<Topology> topologies,
    Map<Topology, Integer> topologyMetrics,
    Set<Integer> itids,
    @Nullable LinkTe te,
    @Nullable InterAs interAs,
    Set<Family> families)
    implements InterfaceConfig {
  InterfaceConfigRecord {
    Glob.check(name);
    Checks.that(
        "te",
        te == null || !passive || interAs != null,
        "a passive interface has no link to describe");
    Checks.that("inter-as", interAs == null || !Glob.isGlob(name), "needs an interface's own name");
    Checks.that(
        "te",
        interAs == null
            || Stream.of(te, interAs.reverse())
                .allMatch(each -> each == null || each.srlgs().isEmpty()),
        "no TLV can carry the srlgs of an inter-AS link");
    // RFC 9346 4: no hellos cross an inter-AS link.
    passive |= interAs != null;
    Checks.that("level", levels != Levels.NONE, "must be 1, 2 or 1-2");
    Checks.range("metric", metric, passive ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    replayProtection = Map.copyOf(replayProtection);
    Checks.that(
        "reverse-metric",
        reverseMetric == null || !reverseMetric.wholeLan() || type == CircuitType.BROADCAST,
        "whole-lan needs a broadcast interface");
    topologies = Set.copyOf(topologies);
    topologyMetrics = Map.copyOf(topologyMetrics);
    itids = Set.copyOf(itids);
    families = Set.copyOf(families);
    Checks.that("family", !families.isEmpty(), "name ipv4, ipv6 or both");
    for (Topology each : topologies) {
      Checks.that(
          "topologies",
          !Collections.disjoint(each.families(), families),
          "lists " + each + ", whose family the interface does not have");
    }
    for (int each : topologyMetrics.values()) {
      Checks.range("topology-metrics", each, passive ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    }
    Checks.that(
        "authentication",
        authentication == null || authentication.checksSnps(),
        "signs hellos; 'check-snps' belongs to the router's");
    Checks.range("tag", tag, 0, 0xFFFFFFFFL);
    Checks.that(
        "tos-metrics",
        passive || !tosMetrics.values().containsValue(0),
        "a link's metrics are from 1 to 63");
    Checks.range("priority", priority, 0, 127);
    Checks.range("hello-interval", helloInterval, Duration.ofMillis(50), Duration.ofMinutes(10));
    Checks.range("hello-multiplier", helloMultiplier, 2, 100);
    Checks.range("csnp-interval", csnpInterval, Duration.ofSeconds(1), Duration.ofMinutes(10));
    Checks.range(
        "retransmit-interval", retransmitInterval, Duration.ofMillis(100), Duration.ofMinutes(1));
  }
}
