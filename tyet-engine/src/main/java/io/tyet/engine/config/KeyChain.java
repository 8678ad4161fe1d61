package io.tyet.engine.config;

import io.tyet.wire.pdu.AuthKey;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Keys, each with the times at which it is sent and accepted. */
public record KeyChain(String name, List<Entry> keys) {
  public KeyChain {
    keys = List.copyOf(keys);
    Checks.that(List.of(), !keys.isEmpty(), "a key chain needs a key");
    Checks.that(
        List.of(),
        keys.stream().map(entry -> entry.key.id()).distinct().count() == keys.size(),
        "two keys have the same ID");
  }

  /** From a moment, and until just before another. */
  public record Lifetime(Instant from, Instant until) {
    public static final Lifetime ALWAYS = new Lifetime(Instant.MIN, Instant.MAX);

    public Lifetime {
      Checks.that("until", from.isBefore(until), "must be later than 'from'");
    }

    public boolean includes(Instant time) {
      return !time.isBefore(from) && time.isBefore(until);
    }
  }

  /** A key and its lifetimes. */
  public record Entry(AuthKey key, Lifetime send, Lifetime accept) {}

  /** A chain of one key that is always valid. */
  public static KeyChain of(String name, AuthKey key) {
    return new KeyChain(name, List.of(new Entry(key, Lifetime.ALWAYS, Lifetime.ALWAYS)));
  }

  /** The key to send with: of those valid, the one that started last, and then the first listed. */
  public Optional<AuthKey> sendKey(Instant time) {
    Entry best = null;
    for (Entry entry : keys) {
      if (entry.send.includes(time) && (best == null || entry.send.from.isAfter(best.send.from))) {
        best = entry;
      }
    }
    return best == null ? Optional.empty() : Optional.of(best.key);
  }

  /** The next moment at which {@link #sendKey} may change. */
  public Instant nextChange(Instant time) {
    return keys.stream()
        .flatMap(entry -> Stream.of(entry.send.from, entry.send.until))
        .filter(time::isBefore)
        .min(Comparator.naturalOrder())
        .orElse(Instant.MAX);
  }
}
