package io.tyet.engine.model;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong that an operator can fix. It is reported when it starts, and listed while it
 * lasts.
 *
 * @param interfaceName null if it concerns the whole router
 */
public record Problem(Kind kind, @Nullable String interfaceName, String message) {
  /** The kinds of problem. Releases add more. */
  public enum Kind {
    AREA_MISMATCH,
    LEVEL_MISMATCH,
    CIRCUIT_TYPE_MISMATCH,
    DUPLICATE_SYSTEM_ID,
    LOOPED_LINK,
    UNEXPECTED_NEIGHBOR,
    TOO_MANY_NEIGHBORS,
    MTU_MISMATCH,
    ONE_WAY_LINK,
    PROTOCOL_MISMATCH,
    TOPOLOGY_MISMATCH,
    AUTOCONF_MISMATCH,
    AUTHENTICATION_FAILED,
    REPLAY,
    NO_VALID_KEY,
    MTU_TOO_SMALL,
    UNSUPPORTED_LINK,
    BAD_PDU,
    LSP_TOO_LARGE,
    CORRUPT_LIFETIME,
    LSP_SPACE_FULL,
    SEQUENCE_EXHAUSTED,
    DATABASE_FULL,
    MULTI_PART_NEEDED,
    MULTI_PART_RECEIVED,
    ADMIN_GROUP_MISMATCH,
    PULSE_UNSUPPORTED,
    KERNEL,
    METRIC_STYLE_MISMATCH,
    LINK_NOT_ADVERTISED,
    PARTIAL_LAN,
    PARTITION,
    PATH_TOO_LONG,
    LEAK_MAY_LOOP,
    BARRED_LINK_MAY_LOOP,
    ROUTE_WITHHELD,
    BFD_DOWN,
    NO_ROUTER_ID,
    INTERFACE_ABSENT,
    SID_CONFLICT,
    SEGMENT_UNUSABLE,
    BGP_LS
  }

  @Override
  public String toString() {
    return interfaceName == null ? message : interfaceName + ": " + message;
  }
}
