package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.SystemError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Our nexthop objects: a group for each set of next hops, and one object for each member. Plain
 * routes share groups too, which the kernel then knows nothing of.
 */
final class NexthopObjects {
  /** More equal paths would not share the buckets of a resilient group evenly. */
  private static final int MOST_RESILIENT_PATHS = 12;

  private static final int MOST_STRANDED = 100;

  private final NetlinkSocket netlink;

  /** Several groups have the same next hops after one has moved to where another was. */
  private final Map<NextHops, List<Group>> byHops = new HashMap<>();

  private final Set<Group> groups = new LinkedHashSet<>();
  private final Map<Gateway, Integer> members = new HashMap<>();
  private final Set<Integer> discarded = new HashSet<>();
  private final NexthopIds ids = new NexthopIds();

  /** The objects of an earlier form, groups first, which go once their routes have left them. */
  private final List<Integer> retired = new ArrayList<>();

  private final Set<Group> reshaped = new HashSet<>();
  private final Inheritance inheritance = new Inheritance();
  private RouteForm form;

  /** False once the kernel has shown that it has no resilient groups. */
  private boolean canStandBy = true;

  private boolean hasResilient;

  private @Nullable String refusal;
  private Set<NextHop> live = Set.of();

  NexthopObjects(NetlinkSocket netlink, RouteForm form) {
    this.netlink = netlink;
    this.form = form;
  }

  /** Starts afresh if the form asks for other objects. Every route must then be written again. */
  void follow(RouteForm newForm) {
    boolean same = newForm.hasObjectsOf(form);
    form = newForm;
    if (same) {
      return;
    }
    inheritance.clear();
    for (Group group : groups) {
      if (group.id != 0) {
        retired.add(group.id);
      }
      group.id = 0;
      group.members = Members.NONE;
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

  List<Group> find(NextHops hops) {
    return byHops.getOrDefault(hops, List.of());
  }

  Group obtain(NextHops hops) {
    List<Group> alike = byHops.computeIfAbsent(hops, _ -> new ArrayList<>(1));
    if (alike.isEmpty()) {
      alike.add(new Group(hops));
      groups.add(alike.getFirst());
    }
    return alike.getFirst();
  }

  /** For each group that has a twin with more routes, that twin. It also gets any new routes. */
  Map<Group, Group> findTwins() {
    Map<Group, Group> successors = new HashMap<>();
    for (List<Group> alike : byHops.values()) {
      alike.sort(Comparator.comparingInt(group -> -group.wantedBy));
      alike.stream()
          .skip(1)
          .filter(alike.getFirst()::isTwinOf)
          .forEach(group -> successors.put(group, alike.getFirst()));
    }
    return successors;
  }

  boolean canRedirect(Group group, NextHops hops) {
    return !form.plain()
        && (group.id == 0 || group.resilient == needsBuckets(hops))
        && !hops.discards()
        && !group.hops.discards();
  }

  /** Gives a group other next hops, which moves all its routes at once. */
  void redirect(Group group, NextHops hops) {
    setAside(group);
    byHops.computeIfAbsent(hops, _ -> new ArrayList<>(1)).add(group);
    group.hops = hops;
    group.complete = false;
  }

  /** Gives a group no more routes. */
  void setAside(Group group) {
    byHops.computeIfPresent(
        group.hops, (_, alike) -> alike.remove(group) && alike.isEmpty() ? null : alike);
  }

  /** Takes a lost neighbour out of its groups, or puts it back, without waiting for SPF. */
  void follow(Set<NextHop> nowLive) {
    for (Group group : nowLive.equals(live) ? Set.<Group>of() : groups) {
      group.complete &=
          all(group.hops).allMatch(hop -> live.contains(hop) == nowLive.contains(hop));
    }
    live = nowLive;
  }

  /**
   * Deletes the objects of next hops that have failed, as the kernel does when a carrier goes. That
   * one write moves every group, where a change to each would wait for the kernel's readers first.
   * It is left undone if it would take more than a few routes that have no other way.
   *
   * @return whether anything was deleted, so that the kernel must be asked what remains
   */
  boolean dropFailed(Set<NextHop> nowLive) throws SystemError {
    Set<Integer> failed = new LinkedHashSet<>();
    for (NextHop hop : form.standbys() && !nowLive.equals(live) ? live : Set.<NextHop>of()) {
      if (!nowLive.contains(hop)) {
        members.forEach((gateway, id) -> {
          if (gateway.leadsTo(hop) && nowLive.stream().noneMatch(gateway::leadsTo)) {
            failed.add(id);
          }
        });
      }
    }
    int stranded = 0;
    int saved = 0;
    for (Group group : failed.isEmpty() ? Set.<Group>of() : groups) {
      if (failed.containsAll(group.members.ids())) {
        stranded += group.id == 0 ? 0 : group.usedBy;
      } else if (!Collections.disjoint(failed, group.members.ids())) {
        saved += group.usedBy;
      }
    }
    if (saved == 0 || stranded > MOST_STRANDED) {
      return false;
    }
    for (int id : failed) {
      KernelNexthop.delete(netlink, id);
    }
    return true;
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
        .anyMatch(group ->
            all(group.hops).anyMatch(hop -> hop.link() == link)
                || (group.hops.localSid() != null && group.hops.localSid().link() == link));
  }

  /** Takes note of the groups that routes of an earlier run use. */
  void inherit(List<KernelNexthop> dump, Set<Integer> used) {
    inheritance.find(dump, form.plain() ? Set.of() : used, form.mark().protocol());
  }

  /** Lets go of what has not been taken over. */
  void disinherit() {
    inheritance.clear();
  }

  /** Whether the kernel has refused the kind of group that holds a standby. */
  boolean lacksStandbys() {
    return form.standbys() && !canStandBy;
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
    inheritance.keepOnly(dump);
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
      Members actual = found == null ? Members.NONE : found.members();
      group.complete &= actual.equals(group.members) && sound.containsAll(actual.ids());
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
        needed.addAll(group.members.ids());
        continue;
      }
      groups.remove(group);
      setAside(group);
      if (group.id != 0) {
        KernelNexthop.delete(netlink, group.id);
      }
    }
    members.values().stream().filter(inheritance::needs).forEach(needed::add);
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
    List<NextHop> usable = group.hops.inUse(live::contains);
    if (form.plain()) {
      List<Gateway> gateways =
          usable.stream().map(hop -> Gateway.of(hop, group.hops)).distinct().toList();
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
        written.add(member(Gateway.of(hop, group.hops)));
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
    NextHop standby = group.hops.standby();
    boolean standsBy = false;
    if (standby != null
        && live.contains(standby)
        && !usable.contains(standby)
        && (group.id == 0 ? needsBuckets(group.hops) : group.resilient)) {
      try {
        standsBy = written.add(member(Gateway.of(standby, group.hops))) && written.size() > 1;
      } catch (SystemError linkIsGone) {
        complete = false;
      }
    }
    try {
      Members wanted = new Members(List.copyOf(written), standsBy);
      if (!written.isEmpty() && group.id == 0) {
        create(group, wanted);
      } else if (!written.isEmpty() && !wanted.equals(group.members)) {
        KernelNexthop.writeGroup(
            netlink, group.id, false, form.mark().protocol(), wanted, group.resilient);
        group.members = wanted;
      }
      group.complete = complete;
    } catch (SystemError e) {
      refusal = "a nexthop group (" + e.getMessage() + ")";
    }
  }

  /** Before Linux 5.13 a group cannot be resilient, and the standby is then left to us. */
  private void create(Group group, Members wanted) throws SystemError {
    boolean resilient = needsBuckets(group.hops);
    try {
      place(group, wanted, resilient);
    } catch (SystemError e) {
      if (!resilient || e.errno() != SystemError.EINVAL) {
        throw e;
      }
      // This fails too if the reason was a member that has just gone.
      place(group, wanted.withoutStandby(), false);
      canStandBy = hasResilient;
    }
  }

  private void place(Group group, Members wanted, boolean resilient) throws SystemError {
    int inherited = inheritance.takeGroup(wanted, resilient);
    group.id =
        inherited != 0
            ? inherited
            : ids.create(id ->
                KernelNexthop.writeGroup(
                    netlink, id, true, form.mark().protocol(), wanted, resilient));
    group.members = wanted;
    group.resilient = resilient;
    hasResilient |= resilient;
  }

  /**
   * With fast reroute a group is resilient from the start, so that it can gain a standby in place.
   */
  private boolean needsBuckets(NextHops hops) {
    return form.standbys() && canStandBy && hops.list().size() <= MOST_RESILIENT_PATHS;
  }

  private static Stream<NextHop> all(NextHops hops) {
    return Stream.concat(hops.list().stream(), Stream.ofNullable(hops.standby()));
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
    int inherited = inheritance.takeMember(gateway);
    return inherited != 0
        ? inherited
        : ids.create(id -> KernelNexthop.create(netlink, id, form.mark().protocol(), gateway));
  }
}
