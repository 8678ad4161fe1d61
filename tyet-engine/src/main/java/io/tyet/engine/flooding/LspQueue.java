package io.tyet.engine.flooding;

import io.tyet.engine.runtime.Timers;
import io.tyet.wire.LspId;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.SequencedMap;
import java.util.SequencedSet;

/** The LSPs that one circuit still has to get: ISO 10589's SRM flags, in the order of sending. */
final class LspQueue {
  /** An LSP sent this recently, in ms, may have crossed the neighbour's request for it. */
  private static final long IN_FLIGHT = 1_000;

  private final SequencedSet<LspId> ready = new LinkedHashSet<>();
  private final SequencedSet<LspId> held = new LinkedHashSet<>();
  private final SequencedMap<LspId, Long> unacknowledged = new LinkedHashMap<>();

  /** Queues a new version of an LSP. */
  void add(LspId id) {
    held.remove(id);
    unacknowledged.remove(id);
    ready.add(id);
  }

  /** Queues an LSP ahead of all others. */
  void addFirst(LspId id) {
    add(id);
    ready.addFirst(id);
  }

  /** Queues an LSP that the neighbour lacks, unless it is on its way. */
  void request(LspId id, long now) {
    Long sent = unacknowledged.get(id);
    if (sent == null || now - sent >= IN_FLIGHT) {
      add(id);
    }
  }

  /** Keeps an LSP back until {@link #release}, as the neighbour may turn out to have it. */
  void hold(LspId id) {
    held.add(id);
  }

  void release() {
    ready.addAll(held);
    held.clear();
  }

  /** Notes that the neighbour has an LSP, and tells whether that acknowledges a sending. */
  boolean clear(LspId id) {
    ready.remove(id);
    held.remove(id);
    return unacknowledged.remove(id) != null;
  }

  boolean hasReady() {
    return !ready.isEmpty();
  }

  LspId takeReady() {
    return ready.removeFirst();
  }

  void awaitAcknowledgement(LspId id, long now) {
    unacknowledged.putLast(id, now);
  }

  /** When the oldest unacknowledged LSP is due to be sent again. */
  long nextRetransmission(long interval) {
    return unacknowledged.isEmpty()
        ? Timers.NEVER
        : unacknowledged.firstEntry().getValue() + interval;
  }

  void retransmitOldest() {
    ready.add(unacknowledged.pollFirstEntry().getKey());
  }
}
