package io.tyet.engine.security;

import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PduType;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.Tlvs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The last extended sequence number of each kind of PDU from each neighbour (RFC 7602 4). */
final class ReplayWindow {
  private static final int MOST_SOURCES = 65_536;

  private final SequencedMap<Source, ExtendedSequence> last = new LinkedHashMap<>();

  private record Source(String interfaceName, SystemId system, PduType type) {}

  /** Why a PDU is refused, or null, in which case its number is remembered. */
  @Nullable String objection(String interfaceName, SystemId system, Pdu pdu) {
    List<ExtendedSequence> numbers = Tlvs.all(pdu.tlvs(), ExtendedSequence.class);
    if (numbers.size() != 1 || numbers.getFirst().session() == 0) {
      return "it does not have exactly one valid extended sequence number";
    }
    Source source = new Source(interfaceName, system, pdu.type());
    ExtendedSequence known = last.get(source);
    if (known != null && numbers.getFirst().compareTo(known) <= 0) {
      return "its extended sequence number is not new";
    }
    last.putLast(source, numbers.getFirst());
    if (last.size() > MOST_SOURCES) {
      last.pollFirstEntry();
    }
    return null;
  }

  void clear() {
    last.clear();
  }
}
