package io.tyet.engine.config;

/** When hellos are padded to the link's MTU, which proves that the link carries full frames. */
public enum HelloPadding {
  ALWAYS,
  /** Until every neighbour on the circuit is up (RFC 3719 6). */
  ADAPTIVE,
  NEVER
}
