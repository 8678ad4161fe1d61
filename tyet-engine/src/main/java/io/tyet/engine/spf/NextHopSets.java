package io.tyet.engine.spf;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Unites sets of next hops, and makes equal results one object. */
public final class NextHopSets {
  private final int mostPaths;
  private final Map<NextHops, NextHops> known = new HashMap<>();
  private final Map<Pair, NextHops> unions = new HashMap<>();

  private record Pair(NextHops first, NextHops second) {}

  public NextHopSets(int mostPaths) {
    this.mostPaths = mostPaths;
  }

  public NextHops of(NextHop hop) {
    return shared(List.of(hop));
  }

  /** The next hops must be in order. */
  NextHops of(List<NextHop> hops) {
    return shared(hops.subList(0, Math.min(hops.size(), mostPaths)));
  }

  /** Whether it remembers so many that a new one would be better. */
  public boolean isCrowded() {
    return known.size() + unions.size() > 4096;
  }

  /** Past the limit, the first in a fixed order are kept, whichever were found first. */
  public NextHops union(NextHops first, NextHops second) {
    if (first.equals(second)) {
      return first;
    }
    return unions.computeIfAbsent(
        new Pair(first, second),
        _ ->
            shared(
                Stream.concat(first.list().stream(), second.list().stream())
                    .distinct()
                    .sorted()
                    .limit(mostPaths)
                    .toList()));
  }

  private NextHops shared(List<NextHop> hops) {
    return known.computeIfAbsent(NextHops.of(hops), set -> set);
  }
}
