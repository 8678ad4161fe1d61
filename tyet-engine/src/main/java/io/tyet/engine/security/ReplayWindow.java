package io.tyet.engine.security;

import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.ExtendedSequence;
import io.tyet.wire.tlv.Tlvs;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * The last extended sequence number from each source, such as one kind of PDU from one neighbour
 * (RFC 7602 4).
 */
final class ReplayWindow {
  private static final int MOST_SOURCES = 65_536;

  private final SequencedMap<Object, ExtendedSequence> last = new LinkedHashMap<>();

  /** Why a PDU is refused, or null, in which case its number is remembered. */
  @Nullable String objection(Object source, Pdu pdu) {
    List<ExtendedSequence> numbers = Tlvs.all(pdu.tlvs(), ExtendedSequence.class);
    if (numbers.size() != 1 || numbers.getFirst().session() == 0) {
      return "it does not have exactly one valid extended sequence number";
    }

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
