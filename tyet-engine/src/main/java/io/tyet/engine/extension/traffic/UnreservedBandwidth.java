package io.tyet.engine.extension.traffic;

import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Bandwidth;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The unreserved bandwidths that were set at run time, released with damping (RFC 5305 3.6). */
final class UnreservedBandwidth {
  private final Timers timers;
  private final Supplier<Duration> damping;
  private final Runnable listener;
  private final Timers.Timer timer;
  private final Map<String, List<Bandwidth>> wanted = new HashMap<>();
  private Map<String, List<Bandwidth>> advertised = Map.of();
  private long quietUntil = Long.MIN_VALUE;

  UnreservedBandwidth(Timers timers, Supplier<Duration> damping, Runnable listener) {
    this.timers = timers;
    this.damping = damping;
    this.listener = listener;
    this.timer = timers.create(this::release);
  }

  /** Sets an interface's eight values. None returns it to its configuration. */
  void set(String interfaceName, List<Bandwidth> values) {
    wanted.compute(interfaceName, (_, _) -> values.isEmpty() ? null : values);
    timer.noLaterThan(Math.max(timers.now(), quietUntil));
  }

  Map<String, List<Bandwidth>> advertised() {
    return advertised;
  }

  private void release() {
    if (!wanted.equals(advertised)) {
      advertised = Map.copyOf(wanted);
      quietUntil = timers.now() + damping.get().toMillis();
      listener.run();
    }
  }
}
