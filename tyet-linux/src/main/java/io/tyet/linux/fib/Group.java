package io.tyet.linux.fib;

import io.tyet.engine.model.NextHops;
import java.util.List;

/**
 * The nexthop object that all routes with the same next hops share. It is a group even with one
 * member, because the kernel cannot turn a single next hop into a group in place. Routes that
 * discard need no object, and neither do plain ones, so their group never has an ID.
 */
final class Group {
  NextHops hops;

  /** The kernel's ID and members for the group; 0 and none while it does not have it. */
  int id;

  Members members = Members.NONE;

  /** Whether the kernel's group is a resilient one, which it cannot change in place. */
  boolean resilient;

  /** The next hops that each plain route lists for itself; none if routes use the object. */
  List<Gateway> gateways = List.of();

  /** Whether the kernel has every one of the next hops. */
  boolean complete;

  /** How many routes should use the group, and how many in the kernel do. */
  int wantedBy;

  int usedBy;

  Group(NextHops hops) {
    this.hops = hops;
  }

  /** Whether the kernel has both groups, and forwards alike by them. */
  boolean isTwinOf(Group other) {
    return id != 0
        && other.id != 0
        && complete
        && other.complete
        && hops.equals(other.hops)
        && members.equals(other.members)
        && resilient == other.resilient;
  }

  /** Whether a route can be written with it now. */
  boolean isUsable() {
    return id != 0 || !gateways.isEmpty() || hops.discards();
  }
}
