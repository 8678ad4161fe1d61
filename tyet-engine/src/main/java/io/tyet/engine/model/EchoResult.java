package io.tyet.engine.model;

import io.tyet.wire.Nsap;
import org.jspecify.annotations.Nullable;

/**
 * What became of a CLNP echo request (RFC 1575).
 *
 * @param from who answered or reported the error, or null if nobody did in time
 * @param error why the request was discarded, or null
 */
public record EchoResult(@Nullable Nsap from, @Nullable Discard error) {
  public boolean isAnswered() {
    return from != null && error == null;
  }
}
