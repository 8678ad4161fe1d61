package io.tyet.engine.config;

import io.tyet.wire.Levels;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import java.util.Collections;
import java.util.List;

/** An interface's settings, checked against each other. */
final class InterfaceValues extends Values implements InterfaceConfig {
  InterfaceValues(Values given) {
    super(given);
    LinkTe te = te();
    InterAs interAs = interAs();
    ReverseMetric reverseMetric = reverseMetric();
    Authentication authentication = authentication();
    Glob.check(name());
    Checks.that(
        "te",
        te == null || !passive() || interAs != null,
        "a passive interface has no link to describe");
    Checks.that(
        "inter-as", interAs == null || !Glob.isGlob(name()), "needs an interface's own name");
    Checks.that(
        List.of("inter-as", "reverse"),
        interAs == null || interAs.reverse().srlgs().isEmpty(),
        "give the srlgs under the interface's 'te'; they hold for both directions");
    // RFC 9346 4: no hellos cross an inter-AS link.
    set(InterfaceConfig.Builder.PASSIVE, passive() || interAs != null);
    Checks.that("level", levels() != Levels.NONE, "must be 1, 2 or 1-2");
    Checks.range("metric", metric(), passive() ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    Checks.that(
        "reverse-metric",
        reverseMetric == null || !reverseMetric.wholeLan() || type() == CircuitType.BROADCAST,
        "whole-lan needs a broadcast interface");
    Checks.that(
        "bfd", bfd() == null || !passive(), "a passive interface has no neighbour to watch");
    levelMetrics()
        .values()
        .forEach(
            each -> Checks.range("metric", each, passive() ? 0 : 1, ExtendedIsReach.MAX_METRIC));
    levelPriorities().values().forEach(each -> Checks.range("priority", each, 0, 127));
    Checks.that(
        "mesh-group",
        meshGroup() == null || (type() == CircuitType.POINT_TO_POINT && !passive()),
        "needs a point-to-point link");
    String description = description();
    Checks.that(
        "description",
        description == null || description.matches("\\P{Cc}{1,200}"),
        "is one line of up to 200 characters");
    Checks.that("family", !families().isEmpty(), "name ipv4, ipv6 or both");
    for (Topology each : topologies()) {
      Checks.that(
          "topologies",
          !Collections.disjoint(each.families(), families()),
          "lists " + each + ", whose family the interface does not have");
    }
    for (int each : topologyMetrics().values()) {
      Checks.range("topology-metrics", each, passive() ? 0 : 1, ExtendedIsReach.MAX_METRIC);
    }
    Checks.that(
        "authentication",
        authentication == null || authentication.checksSnps(),
        "signs hellos; 'check-snps' belongs to the router's");
    Checks.that(
        "tos-metrics",
        passive() || !tosMetrics().values().containsValue(0),
        "a link's metrics are from 1 to 63");
  }
}
