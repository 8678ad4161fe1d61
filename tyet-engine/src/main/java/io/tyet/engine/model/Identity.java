package io.tyet.engine.model;

import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.RouterFingerprint;

/** What an autoconfigured router has chosen to be. It should be kept for the next start. */
public record Identity(SystemId system, Octets fingerprint) {
  public Identity {
    if (fingerprint.length() < RouterFingerprint.SHORTEST || fingerprint.length() > 64) {
      throw new IllegalArgumentException("a fingerprint has 32 to 64 octets");
    }
  }
}
