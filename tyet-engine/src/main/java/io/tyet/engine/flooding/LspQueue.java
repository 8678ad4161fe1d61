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
  private static final long IN_FLIGHT = 300;

  /** New versions go before the backlog, so that news never waits for a database exchange. */
  private final SequencedSet<LspId> news = new LinkedHashSet<>();

  private final SequencedSet<LspId> backlog = new LinkedHashSet<>();
  private final SequencedSet<LspId> held = new LinkedHashSet<>();
  private final SequencedMap<LspId, Long> unacknowledged = new LinkedHashMap<>();

  /** When each LSP that was asked for while in flight is sent again, if still unacknowledged. */
  private final SequencedMap<LspId, Long> doubted = new LinkedHashMap<>();

  /** Queues a new version of an LSP. */
  void add(LspId id) {
    clear(id);
    news.add(id);
  }

  /** Queues an LSP ahead of all others. */
  void addFirst(LspId id) {
    clear(id);
    news.addFirst(id);
  }

  /** Queues an LSP that the neighbour lacks. */
  void request(LspId id, long now) {
    Long sent = unacknowledged.get(id);
    if (sent != null && now - sent < IN_FLIGHT) {
      doubted.putIfAbsent(id, now + IN_FLIGHT);
    } else if (!news.contains(id) && !backlog.contains(id)) {
      clear(id);
      backlog.add(id);
    }
  }

  /** Keeps an LSP back until {@link #release}, as the neighbour may turn out to have it. */
  void hold(LspId id) {
    held.add(id);
  }

  void release() {
    backlog.addAll(held);
    held.clear();
  }

  /** Notes that the neighbour has an LSP, and tells whether that acknowledges a sending. */
  boolean clear(LspId id) {
    // Most of these are empty most of the time, and this runs twice for each LSP on each circuit.
    var _ = !news.isEmpty() && news.remove(id);
    var _ = !backlog.isEmpty() && backlog.remove(id);
    var _ = !held.isEmpty() && held.remove(id);
    var _ = !doubted.isEmpty() && doubted.remove(id) != null;
    return unacknowledged.remove(id) != null;
  }

  int inFlight() {
    return unacknowledged.size();
  }

  boolean hasReady() {
    return !news.isEmpty() || !backlog.isEmpty();
  }

  LspId takeReady() {
    return news.isEmpty() ? backlog.removeFirst() : news.removeFirst();
  }

  void awaitAcknowledgement(LspId id, long now) {
    unacknowledged.putLast(id, now);
  }

  /** When an unacknowledged LSP is next due to be sent again. */
  long nextRetransmission(long interval) {
    return Math.min(
        doubted.isEmpty() ? Timers.NEVER : doubted.firstEntry().getValue(),
        unacknowledged.isEmpty()
            ? Timers.NEVER
            : unacknowledged.firstEntry().getValue() + interval);
  }

  /** Queues one LSP that {@link #nextRetransmission} says is due. */
  void retransmit(long now) {
    LspId id =
        (!doubted.isEmpty() && doubted.firstEntry().getValue() <= now ? doubted : unacknowledged)
            .firstEntry()
            .getKey();
    clear(id);
    backlog.add(id);
  }
}
