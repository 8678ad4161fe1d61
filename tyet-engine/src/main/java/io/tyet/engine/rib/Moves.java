package io.tyet.engine.rib;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteMove;
import io.tyet.wire.IpPrefix;
import java.util.ArrayList;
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
  private final Map<Way, RouteMove> byWay = new HashMap<>();
  private @Nullable RouteMove last;

  private record Way(@Nullable NextHops before, @Nullable NextHops after) {}

  Moves(long table, int tos, List<RouteMove> into) {
    this.table = table;
    this.tos = tos;
    this.into = into;
  }

  void add(IpPrefix prefix, @Nullable NextHops after, @Nullable NextHops before) {
    if (last == null
        || !Objects.equals(last.nextHops(), after)
        || !Objects.equals(last.before(), before)) {
      last =
          byWay.computeIfAbsent(
              new Way(before, after),
              _ -> {
                into.add(new RouteMove(table, tos, new ArrayList<>(), after, before));
                return into.getLast();
              });
    }
    last.prefixes().add(prefix);
  }
}
