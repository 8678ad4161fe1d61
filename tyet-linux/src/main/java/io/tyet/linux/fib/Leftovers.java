package io.tyet.linux.fib;

import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Removes the nexthop objects that an earlier run left in the kernel. */
final class Leftovers {
  /** A dump may skip an IPv6 route, so an object has to be unused in so many. */
  private static final int DUMPS = 3;

  private final NetlinkSocket netlink;
  private final Set<Integer> nexthopIds = new HashSet<>();

  /** Must be made before this run has written anything. */
  Leftovers(NetlinkSocket netlink, Set<Mark> marks) throws SystemError {
    this.netlink = netlink;
    // Release 0.1.0 let the kernel choose the IDs.
    KernelNexthop.dump(netlink).stream()
        .filter(each -> marks.stream().anyMatch(mark -> mark.protocol() == each.protocol()))
        .filter(each -> NexthopIds.includes(each.id()) || each.protocol() == Rtnetlink.RTPROT_ISIS)
        .forEach(each -> nexthopIds.add(each.id()));
  }

  /**
   * Deletes the old nexthop objects that nothing uses. One that is in use may be another daemon's,
   * and deleting it would take that daemon's routes.
   */
  void sweepNexthops(IntPredicate isOurs) throws SystemError {
    if (nexthopIds.isEmpty()) {
      return;
    }
    List<KernelNexthop> objects = KernelNexthop.dump(netlink);
    nexthopIds.retainAll(objects.stream().map(KernelNexthop::id).collect(Collectors.toSet()));
    // One that went with its link may have left its ID to an object of this run.
    nexthopIds.removeIf(isOurs::test);
    Set<Integer> used = new HashSet<>();
    for (Family family : Family.values()) {
      for (int i = 0; i < (family == Family.IPV6 ? DUMPS : 1); i++) {
        used.addAll(
            KernelRoute.dump(
                netlink,
                family,
                0,
                route -> nexthopIds.contains(route.nexthopId()) ? route.nexthopId() : null));
      }
    }
    objects.stream()
        .filter(each -> used.contains(each.id()) || !nexthopIds.contains(each.id()))
        .toList()
        .forEach(each -> used.addAll(each.members().ids()));
    for (int id : List.copyOf(nexthopIds)) {
      if (!used.contains(id)) {
        KernelNexthop.delete(netlink, id);
        nexthopIds.remove(id);
      }
    }
  }
}
