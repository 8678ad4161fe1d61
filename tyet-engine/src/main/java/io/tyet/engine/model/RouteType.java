package io.tyet.engine.model;

import io.tyet.wire.Level;

/** The kinds of route. Those learned from others are in order of preference (RFC 5302 3.2). */
public enum RouteType {
  LEVEL_1,
  LEVEL_2,
  /** Learned at level 1 with the down bit set. */
  LEAKED_DOWN,
  LEVEL_1_EXTERNAL_METRIC,
  LEVEL_2_EXTERNAL_METRIC,
  LEAKED_DOWN_EXTERNAL_METRIC,
  /** The default route toward the nearest router that sets the attached bit. */
  ATTACHED_DEFAULT,
  /** This router's own summary, which discards what no longer prefix covers. */
  SUMMARY;

  /** The type of an advertisement. The down bit means nothing at level 2 (RFC 7775 2). */
  public static RouteType of(Level level, boolean down, boolean externalMetric) {
    if (level == Level.L2) {
      return externalMetric ? LEVEL_2_EXTERNAL_METRIC : LEVEL_2;
    }
    if (down) {
      return externalMetric ? LEAKED_DOWN_EXTERNAL_METRIC : LEAKED_DOWN;
    }
    return externalMetric ? LEVEL_1_EXTERNAL_METRIC : LEVEL_1;
  }

  /** Whether a route of this type may be passed on into a level. What came down never rises. */
  public boolean leaksInto(Level level) {
    return level == Level.L2
        ? this == LEVEL_1 || this == LEVEL_1_EXTERNAL_METRIC
        : this == LEVEL_2 || this == LEVEL_2_EXTERNAL_METRIC;
  }
}
