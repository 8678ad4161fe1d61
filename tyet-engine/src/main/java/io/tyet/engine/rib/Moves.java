package io.tyet.engine.rib;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteMove;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers one table's changes into moves. */
final class Moves {
  private final long table;
  private final int tos;
  private final List<RouteMove> into;
  private final Map<Way, PrefixRuns> byWay = new HashMap<>();
  private Way lastWay = new Way(null, null);
  private PrefixRuns last = new PrefixRuns();

  private record Way(@Nullable NextHops before, @Nullable NextHops after) {}

  Moves(long table, int tos, List<RouteMove> into) {
    this.table = table;
    this.tos = tos;
    this.into = into;
  }

  /** The prefixes of a move, to be added to. The next hops must differ. */
  PrefixRuns of(@Nullable NextHops after, @Nullable NextHops before) {
    if (!Objects.equals(lastWay.after, after) || !Objects.equals(lastWay.before, before)) {
      lastWay = new Way(before, after);
      last =
          byWay.computeIfAbsent(
              lastWay,
              _ -> {
                PrefixRuns prefixes = new PrefixRuns();
                into.add(new RouteMove(table, tos, prefixes, after, before));
                return prefixes;
              });
    }
    return last;
  }
}
