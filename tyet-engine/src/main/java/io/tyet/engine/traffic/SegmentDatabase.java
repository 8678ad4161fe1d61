package io.tyet.engine.traffic;

import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import io.tyet.wire.Level;
import java.util.List;
import java.util.Optional;

/**
 * A snapshot of what the routers advertise for segment routing. Any thread may use it, and later
 * releases may add methods.
 */
public interface SegmentDatabase {
  /** The reachable routers that advertise any of it. */
  List<SegmentRouter> routers(Level level);

  /**
   * The fewest labels that hold a family's packets to a path, as its first router pushes them
   * toward the second. Empty if some router lacks a SID that is needed.
   */
  Optional<SegmentList> labels(List<TeLink> path, Family family);

  /** The same with SRv6 SIDs, for a packet that the first router routes by the first of them. */
  Optional<SegmentList> sids(List<TeLink> path);
}
