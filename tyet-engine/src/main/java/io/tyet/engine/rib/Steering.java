package io.tyet.engine.rib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.SegmentList;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How an extension puts segments on one topology's routes. */
public interface Steering {
  /** A standby, what to put on its packets, and what it is good for. */
  record Repair(NextHop hop, SegmentList segments, Protection protection) {}

  /**
   * Whether a prefix has segments of its own, and so shares no next hops with its router's others.
   */
  boolean steers(IpPrefix prefix);

  /** What to put on a prefix's packets for a neighbour. */
  SegmentList segments(IpPrefix prefix, Level level, NextHop hop);

  /**
   * A standby that may need segments, or null if none is found.
   *
   * @param offers what each router that the others would choose among adds to its distance
   * @param ownMetric that of our own offer, which would draw the traffic back here
   */
  @Nullable Repair repair(
      IpPrefix prefix,
      Level level,
      List<NextHop> primaries,
      Map<SystemId, Long> offers,
      long ownMetric);

  /**
   * Whether a flexible algorithm's SID may go with a prefix into a level. It may only if we have
   * its path at the other.
   */
  boolean passesOn(IpPrefix prefix, int algorithm, Level into);

  /** Whether we advertise a flexible algorithm at a level. */
  boolean takesPart(int algorithm, Level level);

  /** How many SPFs {@link #repair} has run since the last call. */
  int takeSpfRuns();

  /** The routes have been given their standbys. */
  void standbysPublished();
}
