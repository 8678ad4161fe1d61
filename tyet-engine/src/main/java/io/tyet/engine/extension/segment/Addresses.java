package io.tyet.engine.extension.segment;

import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;

/** Builds SRv6 SIDs from their parts. */
final class Addresses {
  static final int FUNCTION_BITS = 16;

  private Addresses() {}

  /** The SID with a function after a locator. */
  static IpAddress sid(IpPrefix locator, int function) {
    return place(
        locator.address(),
        locator.length(),
        new IpAddress(Family.IPV6, (long) function << (Long.SIZE - FUNCTION_BITS), 0),
        0,
        FUNCTION_BITS);
  }

  /** An address with some bits of another copied into it at an offset. */
  static IpAddress place(IpAddress into, int offset, IpAddress source, int from, int to) {
    byte[] target = into.toArray();
    byte[] bits = source.toArray();
    for (int i = 0; i < to - from; i++) {
      target[(offset + i) / 8] |=
          (byte) ((bits[(from + i) / 8] >> (7 - (from + i) % 8) & 1) << (7 - (offset + i) % 8));
    }
    return IpAddress.of(target);
  }
}
