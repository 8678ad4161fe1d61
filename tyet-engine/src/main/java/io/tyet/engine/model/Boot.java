package io.tyet.engine.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an engine is told of the world when it starts.
 *
 * @param seed for all its randomness
 * @param wallClock the date, for the lifetimes of keys
 * @param session for extended sequence numbers: not 0, and at least 65,536 above the last start's
 * @param identity from the last {@link Event.IdentityChosen}, or null
 */
public record Boot(long seed, Instant wallClock, long session, @Nullable Identity identity) {
  /** A start with nothing remembered, whose session number relies on the clock alone. */
  public static Boot at(Instant wallClock, long seed) {
    return new Boot(seed, wallClock, (wallClock.toEpochMilli() + 1) << 16, null);
  }

  public Boot withIdentity(@Nullable Identity kept) {
    return new Boot(seed, wallClock, session, kept);
  }
}
