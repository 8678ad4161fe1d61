package io.tyet.engine.model;

import java.util.stream.Stream;

/** Why a CLNP PDU was discarded (RFC 994 7.9.1.4). */
public enum Discard {
  UNSPECIFIED(0),
  PROTOCOL_ERROR(1),
  WRONG_CHECKSUM(2),
  CONGESTION(3),
  SEGMENTATION_NOT_PERMITTED(5),
  DUPLICATE_OPTION(7),
  UNREACHABLE(0x80),
  UNKNOWN_DESTINATION(0x81),
  LIFETIME_EXPIRED(0xA0),
  REASSEMBLY_EXPIRED(0xA1),
  UNSUPPORTED_SECURITY(0xB2),
  UNSUPPORTED_SOURCE_ROUTE(0xB3),
  UNSUPPORTED_RECORD_ROUTE(0xB4);

  private final int code;

  Discard(int code) {
    this.code = code;
  }

  /** A code that is not listed counts as unspecified. */
  public static Discard of(int code) {
    return Stream.of(values()).filter(each -> each.code == code).findFirst().orElse(UNSPECIFIED);
  }

  public int code() {
    return code;
  }
}
