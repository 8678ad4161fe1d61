package io.tyet.engine.extension.traffic;

import io.tyet.engine.lsdb.LspContents;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ScopedTlv;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The TLVs 141 and 242 that a border router passes between levels (RFC 7981 3, RFC 6823 4.1). */
final class DomainWideTlvs {
  private final Map<Level, Map<LspId, List<ScopedTlv>>> heard = new EnumMap<>(Level.class);

  /** Takes in another router's LSP, or its removal, and tells whether that matters here. */
  boolean update(Level level, LspId id, @Nullable LspContents contents) {
    List<ScopedTlv> tlvs =
        contents == null || id.node().isPseudonode() ? List.of() : contents.domainWide();
    return tlvs.isEmpty() ? at(level).remove(id) != null : !tlvs.equals(at(level).put(id, tlvs));
  }

  boolean isEmpty() {
    return at(Level.L1).isEmpty() && at(Level.L2).isEmpty();
  }

  void forget(Level level) {
    at(level).clear();
  }

  /** What to repeat at a level, each TLV once. */
  List<ScopedTlv> leaked(Level into, BiPredicate<Level, SystemId> reachable) {
    List<ScopedTlv> ofArea =
        usable(Level.L1, reachable).filter(tlv -> !tlv.down()).distinct().toList();
    if (into == Level.L2) {
      return ofArea;
    }
    // What another border router took up from this area need not come down again.
    Set<ScopedTlv> known = Set.copyOf(ofArea);
    return usable(Level.L2, reachable)
        .filter(tlv -> !known.contains(tlv.withDown(false)))
        .map(tlv -> tlv.withDown(true))
        .distinct()
        .toList();
  }

  private Stream<ScopedTlv> usable(Level level, BiPredicate<Level, SystemId> reachable) {
    return at(level).entrySet().stream()
        .filter(each -> reachable.test(level, each.getKey().system()))
        .flatMap(each -> each.getValue().stream());
  }

  private Map<LspId, List<ScopedTlv>> at(Level level) {
    return heard.computeIfAbsent(level, _ -> new TreeMap<>());
  }
}
