package io.tyet.linux.fib;

import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Removes the nexthop objects that an earlier run left in the kernel. */
final class Leftovers {
  private final NetlinkSocket netlink;
  private final Set<Integer> nexthopIds = new HashSet<>();

  /** Must be made before this run has written anything. */
  Leftovers(NetlinkSocket netlink) throws SystemError {
    this.netlink = netlink;
    KernelNexthop.dump(netlink).stream()
        .filter(each -> each.protocol() == Rtnetlink.RTPROT_ISIS)
        .forEach(each -> nexthopIds.add(each.id()));
  }

  /**
   * Deletes the old nexthop objects that nothing uses. One that is in use may be another daemon's,
   * and deleting it would take that daemon's routes.
   */
  void sweepNexthops() throws SystemError {
    if (nexthopIds.isEmpty()) {
      return;
    }
    List<KernelNexthop> objects = KernelNexthop.dump(netlink);
    Set<Integer> used =
        netlink
            .dump(
                Rtnetlink.RTM_GETROUTE,
                Rtnetlink.RTMSG,
                message -> message.intAttribute(Rtnetlink.RTMSG, Rtnetlink.RTA_NH_ID, 0))
            .stream()
            .collect(Collectors.toCollection(HashSet::new));
    objects.stream()
        .filter(each -> used.contains(each.id()) || !nexthopIds.contains(each.id()))
        .toList()
        .forEach(each -> used.addAll(each.members()));
    nexthopIds.retainAll(objects.stream().map(KernelNexthop::id).collect(Collectors.toSet()));
    for (int id : List.copyOf(nexthopIds)) {
      if (!used.contains(id)) {
        KernelNexthop.delete(netlink, id);
        nexthopIds.remove(id);
      }
    }
  }
}
