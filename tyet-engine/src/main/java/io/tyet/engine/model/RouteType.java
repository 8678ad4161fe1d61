package io.tyet.engine.model;

/** The kinds of route, most preferred first (RFC 5302 3.2, RFC 7775 3.3). */
public enum RouteType {
  LEVEL_1,
  LEVEL_2,
  /** Learned at level 1 with the down bit set. */
  LEAKED_DOWN,
  /** The default route toward the nearest router that sets the attached bit. */
  ATTACHED_DEFAULT
}
