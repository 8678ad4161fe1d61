package io.tyet.engine.config;

/** How routes get a standby next hop. Releases add more. */
public enum FastReroute {
  NONE,
  /** Loop-free alternates (RFC 5286, 8518). */
  LFA,

  /**
   * Standbys that follow the post-convergence path, with segments where they need them (RFC 9855).
   */
  TI_LFA
}
