package io.tyet.linux.fib;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteMove;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves that are best made by giving their groups other next hops, which the kernel does at once
 * for all their routes.
 *
 * @param size how many routes move
 * @param isWhole whether those are all that the groups have
 */
record Shift(List<Group> groups, NextHops to, List<RouteMove> moves, int size, boolean isWhole) {
  /**
   * Fewer routes than this are written sooner than a second group with the same next hops is worth.
   */
  private static final int MANY = 256;

  static List<Shift> among(List<RouteMove> moves, NexthopObjects nexthops) {
    Map<List<NextHops>, List<RouteMove>> byWay = new LinkedHashMap<>();
    for (RouteMove move : moves) {
      if (move.before() != null && move.nextHops() != null) {
        byWay
            .computeIfAbsent(List.of(move.before(), move.nextHops()), _ -> new ArrayList<>())
            .add(move);
      }
    }
    List<Shift> shifts = new ArrayList<>();
    Set<NextHops> taken = new HashSet<>();
    byWay.forEach((way, alike) -> {
      List<Group> groups = List.copyOf(nexthops.find(way.getFirst()));
      int size = alike.stream().mapToInt(move -> move.prefixes().size()).sum();
      int all = groups.stream().mapToInt(group -> group.wantedBy).sum();
      boolean isFirstThere =
          nexthops.find(way.getLast()).isEmpty() && !taken.contains(way.getLast());
      if (size <= all
          && (size == all
              ? size >= MANY || isFirstThere
              : size - (all - size) >= Math.max(MANY, all / 8))
          && groups.stream().allMatch(group -> nexthops.canRedirect(group, way.getLast()))) {
        shifts.add(new Shift(groups, way.getLast(), alike, size, size == all));
        taken.add(way.getLast());
      }
    });
    return shifts;
  }
}
