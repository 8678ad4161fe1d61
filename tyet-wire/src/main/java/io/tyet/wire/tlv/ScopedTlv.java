package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import org.jspecify.annotations.Nullable;

/** A TLV that border routers pass between levels if its S bit is set (RFC 7981 2, RFC 9346 3.2). */
public sealed interface ScopedTlv extends Tlv permits RouterCapability, InterAsLink {
  /** The router ID field of a router that has no IPv4. */
  IpAddress NO_ID = new IpAddress(Family.IPV4, 0, 0);

  /** The S bit. */
  boolean domainWide();

  /** The D bit: it has come down from level 2. */
  boolean down();

  /** The same, with or without the D bit. */
  ScopedTlv withDown(boolean set);

  /** The router that it speaks of. Null means that it names none, and must not be used. */
  @Nullable IpAddress subject();
}
