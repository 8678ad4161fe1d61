package io.tyet.linux.fib;

import io.tyet.linux.sys.Clock;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;

/**
 * Unites groups that have come to have the same next hops. They could be left, but after each write
 * to a group the kernel walks its whole table, and in the next change the second group's routes
 * would wait for that. The routes are written in small steps while there is nothing else to do, and
 * go the same way before and after.
 */
final class Twins {
  private static final long NEVER = Long.MAX_VALUE;

  /** How long, in ms, the routes must have been at rest. */
  private static final long CALM = 500;

  private static final int ROUTES_A_STEP = 256;

  private final NexthopObjects nexthops;
  private final RouteTable routes;
  private Queue<Slot> strays = new ArrayDeque<>();
  private Map<Group, Group> successors = Map.of();
  private long dueAt = NEVER;

  Twins(NexthopObjects nexthops, RouteTable routes) {
    this.nexthops = nexthops;
    this.routes = routes;
  }

  long deadline() {
    return dueAt;
  }

  /** Gives way to a change of routes, and starts afresh after it. */
  void postpone() {
    strays = new ArrayDeque<>();
    dueAt = Clock.millis() + CALM;
  }

  /** Queues some routes to be written, if that is due. */
  void step() {
    if (Clock.millis() < dueAt) {
      return;
    }
    if (strays.isEmpty()) {
      successors = nexthops.findTwins();
      strays = routes.using(successors.keySet());
    }
    for (int i = 0; i < ROUTES_A_STEP && !strays.isEmpty(); i++) {
      Slot slot = strays.remove();
      Group from = slot.wanted();
      Group to = from == null ? null : successors.get(from);
      // A contested route cannot be replaced in place.
      if (from != null && to != null && to.isTwinOf(from) && slot.isSettled() && !slot.contested) {
        routes.reassign(slot, to);
      }
    }
    dueAt = strays.isEmpty() ? NEVER : dueAt;
  }
}
