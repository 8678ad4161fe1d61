package io.tyet.engine.runtime;

import io.tyet.engine.model.Event;
import io.tyet.engine.model.Transmission;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What the stations of one instance share. */
public record Context(
    Timers timers,
    Postponed postponed,
    RandomGenerator random,
    Counters counters,
    Problems problems,
    Consumer<Transmission> frames,
    Consumer<Event> events,
    SigningKeys signingKeys) {
  public Context with(SigningKeys other) {
    return new Context(timers, postponed, random, counters, problems, frames, events, other);
  }

  public long now() {
    return timers.now();
  }

  /** An interval less up to a quarter, so that routers do not fall into step (ISO 10589 10.1). */
  public long jittered(long interval) {
    return interval - random.nextLong(interval / 4 + 1);
  }
}
