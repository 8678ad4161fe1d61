package io.tyet.engine.config;

/** How routes get a standby next hop. Releases add more. */
public enum FastReroute {
  NONE,
  /** Loop-free alternates (RFC 5286, 8518). */
  LFA
}
