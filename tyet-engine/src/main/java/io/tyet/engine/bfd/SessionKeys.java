package io.tyet.engine.bfd;

import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.KeyChain;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.BfdPacket;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The authentication of one session (RFC 5880 6.7.4). */
final class SessionKeys {
  private int sequence;
  private @Nullable BfdPacket lastSigned;
  private int received;
  private long knownUntil = Long.MIN_VALUE;

  SessionKeys(int firstSequence) {
    sequence = firstSequence;
  }

  byte[] sign(BfdPacket packet, AuthKey key, boolean meticulous) {
    if (meticulous || !packet.equals(lastSigned)) {
      sequence++;
    }
    lastSigned = packet;
    return packet.encode(key, meticulous, sequence);
  }

  /** Why a packet is not authentic, or null if it is. */
  @Nullable String objection(
      BfdPacket packet, byte[] octets, BfdConfig settings, Instant wallClock, long now) {
    KeyChain chain = settings.keys();
    if (packet.has(BfdPacket.AUTHENTICATED) != (chain != null)) {
      return chain == null
          ? "the neighbour signs its packets, and this end has no keys"
          : "the neighbour does not sign its packets";
    }
    for (KeyChain.Entry entry : chain == null ? List.<KeyChain.Entry>of() : chain.keys()) {
      OptionalInt theirs =
          entry.accept().includes(wallClock)
              ? BfdPacket.verify(octets, entry.key(), settings.meticulous())
              : OptionalInt.empty();
      if (theirs.isPresent()) {
        int ahead = theirs.getAsInt() - received;
        if (now < knownUntil
            && (ahead < (settings.meticulous() ? 1 : 0) || ahead > 3 * packet.multiplier())) {
          return "the neighbour's sequence number is out of turn";
        }
        received = theirs.getAsInt();
        return null;
      }
    }
    return chain == null
        ? null
        : "the neighbour signs with no key that is valid now, or differs in 'meticulous'";
  }

  /** After this time any sequence number is taken, as from a neighbour that has restarted. */
  void rememberUntil(long time) {
    knownUntil = time;
  }
}
