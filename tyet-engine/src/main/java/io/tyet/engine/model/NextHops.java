package io.tyet.engine.model;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of equal-cost next hops, in a fixed order, and perhaps a standby for them. Many routes
 * share one.
 */
public final class NextHops {
  /** No next hop: packets are dropped, as for the unreachable part of a summary. */
  public static final NextHops DISCARD = new NextHops(List.of(), null);

  private final List<NextHop> hops;
  private final @Nullable NextHop standby;
  private final int hash;

  private NextHops(List<NextHop> hops, @Nullable NextHop standby) {
    this.hops = hops;
    this.standby = standby;
    this.hash = hops.hashCode() + Objects.hashCode(standby);
  }

  public static NextHops of(Collection<NextHop> hops) {
    return new NextHops(List.copyOf(new TreeSet<>(hops)), null);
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
    return Objects.equals(hop, standby) ? this : new NextHops(hops, hop);
  }

  /**
   * Where traffic should go now: by those next hops that work, or else by the standby if that does.
   * With neither, nothing changes.
   */
  public List<NextHop> inUse(Predicate<NextHop> works) {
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
            && Objects.equals(standby, set.standby));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return hops + (standby == null ? "" : " or else " + standby);
  }
}
