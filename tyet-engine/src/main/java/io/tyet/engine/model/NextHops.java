package io.tyet.engine.model;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of equal-cost next hops, in a fixed order, and perhaps a standby for them. Many routes
 * share one.
 */
public final class NextHops {
  /** No next hop: packets are dropped, as for the unreachable part of a summary. */
  public static final NextHops DISCARD = new NextHops(List.of(), null, Map.of(), null);

  private final List<NextHop> hops;
  private final @Nullable NextHop standby;
  private final Map<NextHop, SegmentList> segments;
  private final @Nullable LocalSid localSid;
  private final int hash;
  private final int primaryHash;

  private NextHops(
      List<NextHop> hops,
      @Nullable NextHop standby,
      Map<NextHop, SegmentList> segments,
      @Nullable LocalSid localSid) {
    this.segments = segments;
    this.localSid = localSid;
    this.hops = hops;
    this.standby = standby;
    this.primaryHash = hops.hashCode();
    this.hash =
        primaryHash + Objects.hashCode(standby) + segments.hashCode() + Objects.hashCode(localSid);
  }

  public static NextHops of(Collection<NextHop> hops) {
    return new NextHops(List.copyOf(new TreeSet<>(hops)), null, Map.of(), null);
  }

  /**
   * For one of the router's own SIDs. It has no next hop, so a table that knows no SIDs discards.
   */
  public static NextHops of(LocalSid sid) {
    return new NextHops(List.of(), null, Map.of(), sid);
  }

  /** Null unless the route is for one of the router's own SIDs. */
  public @Nullable LocalSid localSid() {
    return localSid;
  }

  /**
   * What is put on the packets that go by a next hop or the standby. A standby is not safe without
   * it.
   */
  public SegmentList segments(NextHop hop) {
    return segments.isEmpty() ? SegmentList.NONE : segments.getOrDefault(hop, SegmentList.NONE);
  }

  /** Whether any packet gets segments, or the route is for one of the router's own SIDs. */
  public boolean hasSegments() {
    return !segments.isEmpty() || localSid != null;
  }

  public NextHops withSegments(NextHop hop, SegmentList list) {
    if (list.equals(segments(hop))) {
      return this;
    }
    Map<NextHop, SegmentList> changed = new HashMap<>(segments);
    changed.compute(hop, (_, _) -> list.isEmpty() ? null : list);
    return new NextHops(hops, standby, Map.copyOf(changed), localSid);
  }

  /** Whether two differ in their standbys at most. */
  public boolean hasPrimariesOf(NextHops other) {
    return primaryHash == other.primaryHash
        && hops.equals(other.hops)
        && ((segments.isEmpty() && other.segments.isEmpty())
            || hops.stream().allMatch(hop -> segments(hop).equals(other.segments(hop))));
  }

  public boolean discards() {
    return hops.isEmpty();
  }

  public List<NextHop> list() {
    return hops;
  }

  /**
   * The next hop to use once all the others have failed, or null. It carries nothing until then.
   */
  public @Nullable NextHop standby() {
    return standby;
  }

  public NextHops withStandby(@Nullable NextHop hop) {
    return Objects.equals(hop, standby)
        ? this
        : new NextHops(
            hops,
            hop,
            standby == null || hops.contains(standby)
                ? segments
                : withSegments(standby, SegmentList.NONE).segments,
            localSid);
  }

  /**
   * Where traffic should go now: by those next hops that work, or else by the standby if that does.
   * With neither, nothing changes.
   */
  public List<NextHop> inUse(Predicate<NextHop> works) {
    if (hops.size() == 1 && standby == null) {
      return hops;
    }
    List<NextHop> working = hops.stream().filter(works).toList();
    return !working.isEmpty()
        ? working
        : standby != null && works.test(standby) ? List.of(standby) : hops;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof NextHops set
            && hash == set.hash
            && hops.equals(set.hops)
            && Objects.equals(standby, set.standby)
            && segments.equals(set.segments)
            && Objects.equals(localSid, set.localSid));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return localSid != null
        ? localSid.toString()
        : hops
            + (standby == null ? "" : " or else " + standby)
            + (segments.isEmpty() ? "" : " with " + new TreeMap<>(segments).values());
  }
}
