package io.tyet.engine.model;

/** Where a router stands in a start or a graceful restart (RFC 8706). */
public enum RestartPhase {
  RUNNING,
  /** It has no routes from before, and keeps traffic away until its database is complete. */
  STARTING,
  /** It has announced that its process is about to end and return. */
  PLANNED,
  /**
   * It forwards by the routes of its earlier run, while it gets its adjacencies and database back.
   */
  RESTARTING
}
