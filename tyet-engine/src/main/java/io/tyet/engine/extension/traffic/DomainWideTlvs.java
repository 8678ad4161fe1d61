package io.tyet.engine.extension.traffic;

import io.tyet.engine.lsdb.LspContents;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.InterAsLink;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.ScopedTlv;
import io.tyet.wire.tlv.Tlv;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The TLVs 141 and 242 that a border router passes between levels (RFC 7981 3, RFC 6823 4.1). */
final class DomainWideTlvs {
  private final Map<Level, Map<LspId, List<Heard>>> heard = new EnumMap<>(Level.class);

  /** A TLV, with the octet of its flags as it came. */
  record Heard(ScopedTlv tlv, int flags) {
    /** The TLV with its reserved flags, which are passed on unchanged. It must fit in one. */
    Tlv encoded() {
      byte[] value = tlv.value().toArray();
      int at = LspContents.flagsOffset(tlv);
      value[at] = (byte) (value[at] | (flags & (tlv instanceof InterAsLink ? 0x3F : 0xFC)));
      return new OpaqueTlv(tlv.type(), Octets.of(value));
    }
  }

  /** Takes in another router's LSP, or its removal, and tells whether that matters here. */
  boolean update(Level level, LspId id, @Nullable LspContents contents) {
    List<ScopedTlv> scoped =
        contents == null || id.node().isPseudonode() ? List.of() : contents.domainWide();
    if (contents == null || scoped.isEmpty()) {
      return at(level).remove(id) != null;
    }
    List<Heard> tlvs = scoped.stream().map(tlv -> new Heard(tlv, contents.flagsOf(tlv))).toList();
    return !tlvs.equals(at(level).put(id, tlvs));
  }

  boolean isEmpty() {
    return at(Level.L1).isEmpty() && at(Level.L2).isEmpty();
  }

  void forget(Level level) {
    at(level).clear();
  }

  /** What to repeat at a level, each TLV once. */
  List<Heard> leaked(Level into, BiPredicate<Level, SystemId> reachable) {
    Map<ScopedTlv, Heard> ofArea = new LinkedHashMap<>();
    usable(Level.L1, reachable)
        .filter(each -> !each.tlv.down())
        .forEach(each -> ofArea.putIfAbsent(each.tlv, each));
    if (into == Level.L2) {
      return List.copyOf(ofArea.values());
    }
    // What another border router took up from this area need not come down again.
    Map<ScopedTlv, Heard> down = new LinkedHashMap<>();
    usable(Level.L2, reachable)
        .filter(each -> !ofArea.containsKey(each.tlv.withDown(false)))
        .map(each -> new Heard(each.tlv.withDown(true), each.flags))
        .forEach(each -> down.putIfAbsent(each.tlv, each));
    return List.copyOf(down.values());
  }

  private Stream<Heard> usable(Level level, BiPredicate<Level, SystemId> reachable) {
    return at(level).entrySet().stream()
        .filter(each -> reachable.test(level, each.getKey().system()))
        .flatMap(each -> each.getValue().stream());
  }

  private Map<LspId, List<Heard>> at(Level level) {
    return heard.computeIfAbsent(level, _ -> new TreeMap<>());
  }
}
