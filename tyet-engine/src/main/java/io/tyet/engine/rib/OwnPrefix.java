package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.RouteType;
import io.tyet.wire.Level;
import java.util.Map;
import java.util.function.Predicate;

/** A prefix that this router advertises of itself, and what it says at each level. */
record OwnPrefix(Origin origin, Map<Level, Reach> adverts) {
  /** One that is the router's own, and that nothing is said of. */
  static final OwnPrefix SILENT = new OwnPrefix(Origin.INTERFACE, Map.of());

  enum Origin {
    INTERFACE,
    REDISTRIBUTED,
    /** Redistributed from a kernel route that ours would outrank; see {@link Standby}. */
    STANDBY,
    /** A default route that is advertised whether or not the router has one. */
    UNCONDITIONAL
  }

  /**
   * Whether others' offers of a type go unused. Only one that outranks our own at every router on
   * its way cannot lead back here.
   *
   * @param honoursExternal whether the routers of a level see that a metric is external
   */
  boolean displaces(RouteType type, Predicate<Level> honoursExternal) {
    return origin != Origin.UNCONDITIONAL
        || adverts.entrySet().stream()
            .anyMatch(each ->
                RouteType.of(
                            each.getKey(),
                            each.getValue().down(),
                            each.getValue().externalMetric() && honoursExternal.test(each.getKey()))
                        .compareTo(type)
                    <= 0);
  }
}
