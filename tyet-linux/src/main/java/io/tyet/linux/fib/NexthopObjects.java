package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.linux.fib.KernelNexthop.Gateway;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Family;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Our nexthop objects: a group for each set of next hops, and one object for each member. */
final class NexthopObjects {
  private final NetlinkSocket netlink;
  private final Map<NextHops, Group> byHops = new HashMap<>();
  private final Set<Group> groups = new LinkedHashSet<>();
  private final Map<Gateway, Integer> members = new HashMap<>();
  private final Set<Integer> discarded = new HashSet<>();
  private @Nullable String refusal;
  private Set<NextHop> live = Set.of();

  NexthopObjects(NetlinkSocket netlink) {
    this.netlink = netlink;
  }

  @Nullable Group find(NextHops hops) {
    return byHops.get(hops);
  }

  Group obtain(NextHops hops) {
    Group group = byHops.get(hops);
    if (group == null) {
      group = new Group(hops);
      byHops.put(hops, group);
      groups.add(group);
    }
    return group;
  }

  /** Gives a group other next hops, which moves all its routes at once, unless one has those. */
  void redirect(Group group, NextHops hops) {
    if (!byHops.containsKey(hops) && !hops.discards() && !group.hops.discards()) {
      byHops.remove(group.hops);
      byHops.put(hops, group);
      group.hops = hops;
      group.complete = false;
    }
  }

  /** Takes a lost neighbour out of its groups, or puts it back, without waiting for SPF. */
  void follow(Set<NextHop> nowLive) {
    for (Group group : nowLive.equals(live) ? Set.<Group>of() : groups) {
      group.complete &=
          group.hops.list().stream().allMatch(hop -> live.contains(hop) == nowLive.contains(hop));
    }
    live = nowLive;
  }

  int count() {
    return members.size() + (int) groups.stream().filter(group -> group.id != 0).count();
  }

  boolean owns(int id) {
    return members.containsValue(id) || groups.stream().anyMatch(group -> group.id == id);
  }

  boolean usesLink(int link) {
    return groups.stream()
        .anyMatch(group -> group.hops.list().stream().anyMatch(hop -> hop.link() == link));
  }

  Map<Integer, Group> byId() {
    return groups.stream()
        .filter(group -> group.id != 0)
        .collect(Collectors.toMap(group -> group.id, group -> group));
  }

  /** Why the last {@link #write} left something out, or null if it did not. */
  @Nullable String refusal() {
    return refusal;
  }

  /** Brings the kernel's groups in line, each with as many of its members as the kernel takes. */
  void write() {
    refusal = null;
    for (Group group : groups) {
      if (!group.complete && group.wantedBy > 0) {
        write(group);
      }
    }
  }

  /** Takes in what the kernel has, and gives the groups that it has lost with their routes. */
  Set<Group> compare(List<KernelNexthop> dump) {
    Map<Integer, KernelNexthop> kernel = new HashMap<>();
    dump.stream()
        .filter(each -> each.protocol() == Rtnetlink.RTPROT_ISIS)
        .forEach(each -> kernel.put(each.id(), each));
    members
        .entrySet()
        .removeIf(member -> {
          KernelNexthop found = kernel.get(member.getValue());
          boolean altered = found != null && !member.getKey().leadsTheSameWayAs(found.gateway());
          if (altered) {
            discarded.add(member.getValue());
          }
          return found == null || altered;
        });
    Set<Integer> sound = Set.copyOf(members.values());
    Set<Group> lost = new HashSet<>();
    for (Group group : groups) {
      KernelNexthop found = kernel.get(group.id);
      if (found == null && group.id != 0) {
        group.id = 0;
        lost.add(group);
      }
      List<Integer> actual = found == null ? List.of() : found.members();
      group.complete &= actual.equals(group.members) && sound.containsAll(actual);
      group.members = actual;
    }
    return lost;
  }

  /** Deletes the objects that no route uses or waits for. */
  void collect() throws SystemError {
    Set<Integer> needed = new HashSet<>();
    for (Group group : List.copyOf(groups)) {
      if (group.wantedBy > 0 || group.usedBy > 0) {
        needed.addAll(group.members);
        continue;
      }
      groups.remove(group);
      byHops.remove(group.hops, group);
      if (group.id != 0) {
        KernelNexthop.delete(netlink, group.id);
      }
    }
    members.values().stream().filter(id -> !needed.contains(id)).forEach(discarded::add);
    members.values().retainAll(needed);
    for (int id : List.copyOf(discarded)) {
      if (!needed.contains(id)) {
        discarded.remove(id);
        KernelNexthop.delete(netlink, id);
      }
    }
  }

  private void write(Group group) {
    Set<Integer> ids = new LinkedHashSet<>();
    boolean complete = true;
    List<NextHop> usable = group.hops.list().stream().filter(live::contains).toList();
    for (NextHop hop : usable.isEmpty() ? group.hops.list() : usable) {
      try {
        ids.add(member(Gateway.of(hop)));
      } catch (SystemError e) {
        refusal =
            "the next hop "
                + hop.gateway()
                + " on "
                + hop.interfaceName()
                + " ("
                + e.getMessage()
                + ")";
        complete = false;
      }
    }
    try {
      List<Integer> wanted = List.copyOf(ids);
      if (!wanted.isEmpty() && !wanted.equals(group.members)) {
        group.id = KernelNexthop.writeGroup(netlink, group.id, wanted);
        group.members = wanted;
      }
      group.complete = complete;
    } catch (SystemError e) {
      refusal = "a nexthop group (" + e.getMessage() + ")";
    }
  }

  private int member(Gateway gateway) throws SystemError {
    Integer id = members.get(gateway);
    if (id == null) {
      try {
        id = KernelNexthop.create(netlink, gateway);
      } catch (SystemError e) {
        if (gateway.onLink() || gateway.address().family() != Family.IPV4) {
          throw e;
        }
        // The subnet may have no route, as with noprefixroute. The neighbour is there regardless.
        id = KernelNexthop.create(netlink, new Gateway(gateway.link(), gateway.address(), true));
      }
      members.put(gateway, id);
    }
    return id;
  }
}
