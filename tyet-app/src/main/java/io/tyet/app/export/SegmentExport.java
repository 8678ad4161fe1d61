package io.tyet.app.export;

import io.tyet.engine.config.MplsConfig;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.AlgorithmDefinition;
import io.tyet.wire.tlv.LabelBlock;
import io.tyet.wire.tlv.LabelRange;
import io.tyet.wire.tlv.PrefixSid;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A router's segments as the setting {@code segment-routing}. */
record SegmentExport(
    SeenRouter router, Set<IpPrefix> ownPrefixes, List<Srv6Locators.Entry> locators) {
  /** Empty if it has none. */
  Map<String, Object> settings() {
    List<Tlv> capabilities = router.any().capabilities();
    Set<Integer> algorithms =
        capabilities.stream()
            .filter(each -> each.type() == SegmentSubTlvs.ALGORITHMS)
            .flatMap(each -> IntStream.range(0, each.value().length()).mapToObj(each.value()::get))
            .filter(id -> id >= AlgorithmDefinition.FIRST)
            .collect(Collectors.toCollection(TreeSet::new));
    IntPredicate isKnown = algorithm -> algorithm == 0 || algorithms.contains(algorithm);
    Map<String, Object> settings = new LinkedHashMap<>();
    block(capabilities, LabelBlock.GLOBAL)
        .ifPresent(global ->
            settings.put("mpls", mpls(global, block(capabilities, LabelBlock.LOCAL), isKnown)));
    List<Object> own = new ArrayList<>();
    for (Srv6Locators.Entry each : locators) {
      if (isKnown.test(each.algorithm())
          && locators.subList(0, locators.indexOf(each)).stream()
              .noneMatch(other ->
                  other.prefix().contains(each.prefix())
                      || each.prefix().contains(other.prefix()))) {
        own.add(
            mapping(
                "prefix",
                each.prefix().toString(),
                "algorithm",
                each.algorithm(),
                "compressed",
                each.prefix().length() == 48
                    && each.sids().stream().anyMatch(Srv6Sid::isCompressed)));
      }
    }
    if (!own.isEmpty()) {
      settings.put("srv6", Map.of("locators", own));
    }
    if (!settings.isEmpty() && !algorithms.isEmpty()) {
      settings.put(
          "algorithms", algorithms.stream().map(id -> algorithm(id, capabilities)).toList());
    }
    return settings;
  }

  private static Optional<LabelRange> block(List<Tlv> capabilities, int type) {
    return Tlvs.all(capabilities, LabelBlock.class).stream()
        .filter(each -> each.type() == type)
        .flatMap(each -> each.ranges().stream())
        .findFirst();
  }

  private Map<String, Object> mpls(
      LabelRange global, Optional<LabelRange> local, IntPredicate isKnown) {
    Map<Long, Object> prefixes = new TreeMap<>();
    Set<List<Object>> seen = new HashSet<>();
    for (Advertised.Prefix each : router.prefixes(router.levels().firstKey())) {
      for (PrefixSid sid :
          ownPrefixes.contains(each.prefix()) ? each.attributes().sids() : List.<PrefixSid>of()) {
        if (!sid.isLabel()
            && sid.sid() < global.size()
            && isKnown.test(sid.algorithm())
            && seen.add(List.of(each.prefix(), sid.algorithm()))) {
          prefixes.put(
              sid.sid(),
              mapping(
                  "prefix",
                  each.prefix().toString(),
                  "index",
                  sid.sid(),
                  "algorithm",
                  sid.algorithm(),
                  "last-hop",
                  !sid.has(PrefixSid.NO_PHP)
                      ? (Object) false
                      : sid.has(PrefixSid.EXPLICIT_NULL) ? "explicit-null" : "keep",
                  "anycast",
                  each.prefix().length() == each.prefix().family().bits()
                      && !sid.has(PrefixSid.NODE)));
        }
      }
    }
    LabelRange adjacencies =
        Stream.concat(
                local.stream(),
                Stream.of(
                    MplsConfig.DEFAULT.localBlock(),
                    new LabelRange(LabelRange.LOWEST, 1015),
                    new LabelRange(LabelRange.HIGHEST - 999, LabelRange.HIGHEST)))
            .filter(each -> each.size() > 1 && !each.overlaps(global))
            .findFirst()
            .orElse(global);
    return mapping(
        "global-block",
        global.toString(),
        "local-block",
        adjacencies.toString(),
        "prefixes",
        List.copyOf(prefixes.values()));
  }

  private static Map<String, Object> algorithm(int id, List<Tlv> capabilities) {
    return Tlvs.all(capabilities, AlgorithmDefinition.class).stream()
        .filter(
            each -> each.algorithm() == id && each.metricType() <= AlgorithmDefinition.TE_METRIC)
        .findFirst()
        .map(each ->
            mapping(
                "id",
                id,
                "metric",
                each.metricName(),
                "priority",
                (long) each.priority(),
                "exclude-groups",
                List.copyOf(each.groups(AlgorithmDefinition.EXCLUDE)),
                "include-any",
                List.copyOf(each.groups(AlgorithmDefinition.INCLUDE_ANY)),
                "include-all",
                List.copyOf(each.groups(AlgorithmDefinition.INCLUDE_ALL)),
                "exclude-srlgs",
                each.excludedSrlgs()))
        .orElse(Map.of("id", id));
  }

  /**
   * Names and values in turn, less those that are the integer 0, false or empty, as the defaults
   * are.
   */
  private static Map<String, Object> mapping(Object... pairs) {
    Map<String, Object> mapping = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      if (!List.of(0, false, List.of()).contains(pairs[i + 1])) {
        mapping.put((String) pairs[i], pairs[i + 1]);
      }
    }
    return mapping;
  }
}
