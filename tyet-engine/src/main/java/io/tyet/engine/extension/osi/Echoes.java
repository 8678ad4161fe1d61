package io.tyet.engine.extension.osi;

import io.tyet.engine.model.Discard;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Clnp;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * This router's own echo requests that await an answer (RFC 1575). An error report may quote only a
 * header, so each is known by its data unit identifier.
 */
final class Echoes {
  private static final long PATIENCE = 2_000;

  private final Timers timers;
  private final Map<Integer, Request> waiting = new HashMap<>();

  private record Request(Nsap destination, Timers.Timer timer, Consumer<EchoResult> listener) {}

  Echoes(Timers timers) {
    this.timers = timers;
  }

  void await(int unit, Nsap destination, Consumer<EchoResult> listener) {
    finish(unit, new EchoResult(null, null));
    Timers.Timer timer = timers.create(() -> finish(unit, new EchoResult(null, null)));
    timer.after(PATIENCE);
    waiting.put(unit, new Request(destination, timer, listener));
  }

  /** Takes an echo response or an error report, either of which quotes the request. */
  void hear(Clnp answer) {
    try {
      Clnp request = Clnp.decodeQuoted(answer.data().toArray());
      Clnp.Segment part = request.segment();
      Request sent =
          part == null || request.type() != Clnp.ECHO_REQUEST ? null : waiting.get(part.unit());
      Octets reason = answer.option(Clnp.REASON);
      if (part != null && sent != null && sent.destination.equals(request.destination())) {
        finish(
            part.unit(),
            new EchoResult(
                answer.source(),
                answer.type() == Clnp.ECHO_RESPONSE
                    ? null
                    : Discard.of(reason == null || reason.isEmpty() ? 0 : reason.get(0))));
      }
    } catch (MalformedException notOurs) {
      // It answers no request of ours.
    }
  }

  void close() {
    List.copyOf(waiting.keySet()).forEach(unit -> finish(unit, new EchoResult(null, null)));
  }

  private void finish(int unit, EchoResult result) {
    Request request = waiting.remove(unit);
    if (request != null) {
      request.timer.cancel();
      request.listener.accept(result);
    }
  }
}
