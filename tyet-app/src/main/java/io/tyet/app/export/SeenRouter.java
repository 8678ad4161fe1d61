package io.tyet.app.export;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.Topology;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.MultiTopology;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A router, with what it advertises at each level that was seen. */
record SeenRouter(String name, SystemId system, SortedMap<Level, Advertised> levels) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SeenRouter router && system.equals(router.system);
  }

  @Override
  public int hashCode() {
    return system.hashCode();
  }

  Advertised any() {
    return requireNonNull(levels.get(levels.firstKey()));
  }

  List<Tlv> tlvs() {
    return levels.values().stream().flatMap(each -> each.tlvs().stream()).toList();
  }

  /** Whether it has a level 2 that was not seen, as its attached bit shows. */
  boolean hidesLevel2() {
    return !levels.containsKey(Level.L2)
        && (any().flags().attached()
            || MultiTopology.in(any().tlvs()).stream().anyMatch(MultiTopology.Entry::attached));
  }

  Levels runs() {
    return levels.size() == 2 || hidesLevel2() ? Levels.BOTH : Levels.of(levels.firstKey());
  }

  Set<Family> families() {
    return ProtocolsSupported.familiesIn(any().tlvs());
  }

  boolean isWide() {
    return tlvs().stream().noneMatch(tlv -> tlv instanceof IsReach || tlv instanceof IpReach);
  }

  boolean hasIpv6Apart() {
    return MultiTopology.in(any().tlvs()).stream()
        .anyMatch(each -> each.id() == Topology.IPV6_UNICAST.id());
  }

  /** The prefixes of the ordinary topologies. */
  List<Advertised.Prefix> prefixes(Level level) {
    Advertised at = levels.get(level);
    int ipv6 = hasIpv6Apart() ? Topology.IPV6_UNICAST.id() : 0;
    return at == null
        ? List.of()
        : at.prefixes().stream()
            .filter(each -> each.topology() == (each.prefix().family() == Family.IPV6 ? ipv6 : 0))
            .toList();
  }

  /** One number if the levels agree, and otherwise one for each. */
  static Object byLevel(Map<Level, ? extends Number> values) {
    Map<String, Object> each = new TreeMap<>();
    values.forEach((level, value) -> each.put("level-" + level.number(), value));
    return Set.copyOf(values.values()).size() == 1 ? values.values().iterator().next() : each;
  }

  static Object word(Levels levels) {
    return levels == Levels.BOTH ? "1-2" : (Object) levels.list().getFirst().number();
  }
}
