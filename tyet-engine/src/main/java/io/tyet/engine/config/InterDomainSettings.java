package io.tyet.engine.config;

import io.tyet.wire.Octets;
import io.tyet.wire.tlv.Tlv;

/** What to put in TLV 131 (RFC 1195 annex A): an AS number or 0, and octets of local meaning. */
public record InterDomainSettings(int asNumber, Octets local) {
  public static final InterDomainSettings NONE = new InterDomainSettings(0, Octets.EMPTY);

  public InterDomainSettings {
    Checks.range("as", asNumber, 0, 0xFFFF);
    Checks.that("local", local.length() < Tlv.MAX_VALUE, "has room for 254 octets");
  }
}
