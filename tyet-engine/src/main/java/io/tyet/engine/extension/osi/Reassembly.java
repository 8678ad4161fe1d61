package io.tyet.engine.extension.osi;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Clnp;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts together the segments of PDUs for this router, in bounded memory (RFC 994 6.8). */
final class Reassembly {
  private static final int MOST_AT_ONCE = 32;

  private final Timers timers;
  private final Consumer<Clnp> expired;
  private final SequencedMap<List<Object>, Partial> partials = new LinkedHashMap<>();

  private static final class Partial {
    final byte[] data;
    final BitSet filled = new BitSet();
    final Timers.Timer expiry;

    Partial(int length, Timers.Timer expiry) {
      this.data = new byte[length];
      this.expiry = expiry;
    }
  }

  /** The listener gets a segment of each PDU whose lifetime ends before it is whole. */
  Reassembly(Timers timers, Consumer<Clnp> expired) {
    this.timers = timers;
    this.expired = expired;
  }

  /** The whole PDU, or null while some of it is missing. */
  @Nullable Clnp add(Clnp pdu) {
    Clnp.Segment part = pdu.segment();
    if (part == null || pdu.length() == part.total()) {
      return pdu;
    }
    int length = part.total() - pdu.headerLength();
    List<Object> key = List.of(pdu.source(), pdu.destination(), part.unit(), length);
    Partial partial =
        partials.computeIfAbsent(
            key,
            _ ->
                new Partial(
                    length,
                    timers.create(() -> {
                      partials.remove(key);
                      expired.accept(pdu);
                    })));
    partial.expiry.noLaterThan(timers.now() + 500L * Math.max(1, pdu.lifetime()));
    pdu.data().copyTo(partial.data, part.offset());
    partial.filled.set(part.offset(), part.offset() + pdu.data().length());
    boolean whole = partial.filled.cardinality() == length;
    if (whole || partials.size() > MOST_AT_ONCE) {
      requireNonNull(partials.remove(whole ? key : partials.firstEntry().getKey())).expiry.cancel();
    }
    return whole
        ? pdu.with(new Clnp.Segment(part.unit(), 0, part.total(), false), Octets.of(partial.data))
        : null;
  }

  void close() {
    partials.values().forEach(each -> each.expiry.cancel());
    partials.clear();
  }
}
