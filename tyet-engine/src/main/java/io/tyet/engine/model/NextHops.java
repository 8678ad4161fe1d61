package io.tyet.engine.model;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A set of equal-cost next hops, in a fixed order. Many routes share one. */
public final class NextHops {
  /** No next hop: packets are dropped, as for the unreachable part of a summary. */
  public static final NextHops DISCARD = new NextHops(List.of());

  private final List<NextHop> hops;
  private final int hash;

  private NextHops(List<NextHop> hops) {
    this.hops = hops;
    this.hash = hops.hashCode();
  }

  public static NextHops of(Collection<NextHop> hops) {
    return new NextHops(List.copyOf(new TreeSet<>(hops)));
  }

  public boolean discards() {
    return hops.isEmpty();
  }

  public List<NextHop> list() {
    return hops;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof NextHops set && hash == set.hash && hops.equals(set.hops));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return hops.toString();
  }
}
