package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.SystemError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Our nexthop objects: a group for each set of next hops, and one object for each member. Plain
 * routes share groups too, which the kernel then knows nothing of.
 */
final class NexthopObjects {
  private final NetlinkSocket netlink;
  private final Map<NextHops, Group> byHops = new HashMap<>();
  private final Set<Group> groups = new LinkedHashSet<>();
  private final Map<Gateway, Integer> members = new HashMap<>();
  private final Set<Integer> discarded = new HashSet<>();
  private final NexthopIds ids = new NexthopIds();

  /** The objects of an earlier form, groups first, which go once their routes have left them. */
  private final List<Integer> retired = new ArrayList<>();

  private final Set<Group> reshaped = new HashSet<>();
  private int protocol;
  private boolean plain;
  private @Nullable String refusal;
  private Set<NextHop> live = Set.of();

  NexthopObjects(NetlinkSocket netlink, RouteForm form) {
    this.netlink = netlink;
    this.protocol = form.mark().protocol();
    this.plain = form.plain();
  }

  /** Starts afresh if the form asks for other objects. Every route must then be written again. */
  void follow(RouteForm form) {
    if (protocol == form.mark().protocol() && plain == form.plain()) {
      return;
    }
    protocol = form.mark().protocol();
    plain = form.plain();
    for (Group group : groups) {
      if (group.id != 0) {
        retired.add(group.id);
      }
      group.id = 0;
      group.members = List.of();
      group.gateways = List.of();
      group.complete = false;
    }
    retired.addAll(members.values());
    members.clear();
  }

  /** The groups whose plain routes have other next hops than at the last call. */
  Set<Group> takeReshaped() {
    Set<Group> taken = Set.copyOf(reshaped);
    reshaped.clear();
    return taken;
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
    if (!plain && !byHops.containsKey(hops) && !hops.discards() && !group.hops.discards()) {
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
    return retired.size()
        + members.size()
        + (int) groups.stream().filter(group -> group.id != 0).count();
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
    dump.forEach(each -> kernel.put(each.id(), each));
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
    while (!retired.isEmpty()) {
      KernelNexthop.delete(netlink, retired.getFirst());
      retired.removeFirst();
    }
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
    List<NextHop> up = group.hops.list().stream().filter(live::contains).toList();
    List<NextHop> usable = up.isEmpty() ? group.hops.list() : up;
    if (plain) {
      List<Gateway> gateways = usable.stream().map(Gateway::of).distinct().toList();
      if (!group.gateways.isEmpty() && !gateways.equals(group.gateways)) {
        reshaped.add(group);
      }
      group.gateways = gateways;
      group.complete = true;
      return;
    }
    Set<Integer> written = new LinkedHashSet<>();
    boolean complete = true;
    for (NextHop hop : usable) {
      try {
        written.add(member(Gateway.of(hop)));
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
      List<Integer> wanted = List.copyOf(written);
      if (!wanted.isEmpty() && !wanted.equals(group.members)) {
        if (group.id == 0) {
          group.id =
              ids.create(id -> KernelNexthop.writeGroup(netlink, id, true, protocol, wanted));
        } else {
          KernelNexthop.writeGroup(netlink, group.id, false, protocol, wanted);
        }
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
        id = create(gateway);
      } catch (SystemError e) {
        if (gateway.equals(gateway.regardlessOfSubnet())) {
          throw e;
        }
        id = create(gateway.regardlessOfSubnet());
      }
      members.put(gateway, id);
    }
    return id;
  }

  private int create(Gateway gateway) throws SystemError {
    return ids.create(id -> KernelNexthop.create(netlink, id, protocol, gateway));
  }
}
