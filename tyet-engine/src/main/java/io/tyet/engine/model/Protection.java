package io.tyet.engine.model;

/**
 * What a route survives before it is calculated anew, or why it has no standby (RFC 5286). Releases
 * add more.
 */
public enum Protection {
  /** Its equal paths share no link, neighbour or risk. */
  EQUAL_PATHS(true),
  /** The standby avoids the primary neighbour and the link to it. */
  NODE(true),
  /** The standby avoids the primary link, and may pass through the primary neighbour. */
  LINK(true),
  /** The standby avoids the primary neighbour, and is on the same LAN. */
  NODE_ON_SAME_LAN(true),
  /** The only standby shares a risk group with the primary link. */
  SHARED_RISK(true),
  /** The alternates are still being calculated. */
  PENDING(false),
  /** The router has no other adjacency at the route's level, for its topology and family. */
  NO_OTHER_NEIGHBOR(false),
  /** Every other neighbour is overloaded, or its link is drained. */
  NEIGHBORS_EXCLUDED(false),
  /** Every other neighbour would send the traffic back here, or has no path. */
  WOULD_LOOP(false),
  /** Every loop-free neighbour depends on both the primary neighbour and its LAN. */
  SAME_FAILURE(false);

  private final boolean isProtected;

  Protection(boolean isProtected) {
    this.isProtected = isProtected;
  }

  public boolean isProtected() {
    return isProtected;
  }
}
