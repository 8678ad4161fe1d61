package io.tyet.linux.fib;

import java.util.List;

/**
 * The IDs of a group's members, in the kernel's order.
 *
 * @param hasStandby whether the last carries nothing while another remains
 */
record Members(List<Integer> ids, boolean hasStandby) {
  static final Members NONE = new Members(List.of(), false);

  Members withoutStandby() {
    return hasStandby ? new Members(ids.subList(0, ids.size() - 1), false) : this;
  }
}
