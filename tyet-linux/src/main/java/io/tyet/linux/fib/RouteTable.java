package io.tyet.linux.fib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteKey;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Our routes: what should be in the kernel, what is, and the writing of the difference. */
final class RouteTable {
  /** Few enough that the socket's buffer holds an error for each. */
  private static final int BATCH = 256;

  private final NetlinkSocket netlink;
  private final NexthopObjects nexthops;
  private final SystemStatus status;
  private final Map<RouteKey, Slot> slots = new LinkedHashMap<>();
  private final Queue<Slot> queue = new ArrayDeque<>();
  private final Set<Slot> waiting = new LinkedHashSet<>();
  private @Nullable String refusal;
  private boolean surprised;

  private record Write(Slot slot, @Nullable Group group, boolean ofSurplus) {}

  RouteTable(NetlinkSocket netlink, NexthopObjects nexthops, SystemStatus status) {
    this.netlink = netlink;
    this.nexthops = nexthops;
    this.status = status;
  }

  int size() {
    return slots.size() - waiting.size();
  }

  /** Takes in changes. Where all routes of a group move together, the group moves instead. */
  void apply(List<RouteChange> changes) {
    @Nullable Group[] from = new Group[changes.size()];
    List<Group> left = new ArrayList<>();
    Group last = null;
    for (int i = 0; i < from.length; i++) {
      NextHops before = changes.get(i).before();
      NextHops after = changes.get(i).nextHops();
      if (before == null || after == null) {
        continue;
      }
      last = last != null && last.hops.equals(before) ? last : nexthops.find(before);
      from[i] = last;
      if (last != null) {
        if (last.leavingFor == null) {
          last.leavingFor = after;
          left.add(last);
        }
        last.leaving += after.equals(last.leavingFor) ? 1 : 0;
      }
    }
    for (Group group : left) {
      if (group.leaving == group.wantedBy) {
        nexthops.redirect(group, requireNonNull(group.leavingFor));
      }
      group.leaving = 0;
      group.leavingFor = null;
    }
    nexthops.write();
    for (int i = 0; i < from.length; i++) {
      NextHops hops = changes.get(i).nextHops();
      Group moved = from[i];
      if (moved == null || !moved.hops.equals(hops)) {
        Slot slot = slots.computeIfAbsent(changes.get(i).key(), Slot::new);
        slot.want(hops == null ? null : nexthops.obtain(hops));
        enqueue(slot);
      }
    }
  }

  void withdrawAll() {
    for (Slot slot : slots.values()) {
      slot.want(null);
      enqueue(slot);
    }
  }

  /** Lets go of the routes from before this run. */
  void disown() {
    for (Slot slot : slots.values()) {
      slot.inherited = false;
      enqueue(slot);
    }
  }

  /** Notes that the kernel dropped these groups' routes, which it does without a word. */
  void lose(Set<Group> groups) {
    for (Slot slot : groups.isEmpty() ? List.<Slot>of() : slots.values()) {
      if (slot.installed() != null && groups.contains(slot.installed())) {
        slot.record(false, null);
        enqueue(slot);
      }
    }
  }

  /** Notes that somebody else has put a route in one of our places. */
  void contest(RouteKey key) {
    Slot slot = slots.get(key);
    if (slot != null) {
      slot.contested = true;
    }
  }

  /** Takes in the kernel's routes. An unknown one of our protocol in one of our tables is ours. */
  void compare(List<KernelRoute> dump, Set<Long> tables, boolean keepUnknown) {
    Map<Integer, Group> groups = nexthops.byId();
    for (Slot slot : slots.values()) {
      slot.record(false, null);
      slot.contested = false;
      slot.surplus = 0;
    }
    for (KernelRoute route : dump) {
      if (route.isInOurPlace() && route.isIsis()) {
        Slot slot = slots.get(route.key());
        if (slot == null && tables.contains(route.key().table())) {
          slot = new Slot(route.key());
          slot.inherited = keepUnknown;
          slots.put(route.key(), slot);
        }
        if (slot != null && slot.isPresent()) {
          slot.surplus++;
        } else if (slot != null) {
          slot.record(
              true,
              route.discards() ? nexthops.obtain(NextHops.DISCARD) : groups.get(route.nexthopId()));
        }
      }
    }
    dump.stream()
        .filter(route -> route.isInOurPlace() && !route.isIsis())
        .forEach(route -> contest(route.key()));
    slots.values().forEach(this::enqueue);
  }

  /** Queues again what could not be written. */
  void retry() {
    waiting.forEach(this::enqueue);
    waiting.clear();
    refusal = null;
  }

  boolean hasQueued() {
    return !queue.isEmpty();
  }

  int waitingCount() {
    return waiting.size();
  }

  @Nullable String refusal() {
    return waiting.isEmpty() ? null : refusal;
  }

  /** Whether, since the last call, the kernel has refused something for no reason that we knew. */
  boolean takeSurprise() {
    boolean was = surprised;
    surprised = false;
    return was;
  }

  /** Writes one batch of what is queued. */
  void writeBatch() throws SystemError {
    List<Write> writes = new ArrayList<>();
    while (!queue.isEmpty() && writes.size() < BATCH) {
      Slot slot = queue.remove();
      slot.queued = false;
      prepare(slot, writes);
    }
    if (writes.isEmpty()) {
      return;
    }
    Map<Integer, SystemError> errors = netlink.sendAll();
    status.add("route-writes", writes.size());
    for (int i = 0; i < writes.size(); i++) {
      conclude(writes.get(i), errors.isEmpty() ? null : errors.get(i));
    }
  }

  private void enqueue(Slot slot) {
    if (!slot.queued && (slot.wanted() == null || !slot.isSettled() || !waiting.isEmpty())) {
      slot.queued = true;
      queue.add(slot);
    }
  }

  private void prepare(Slot slot, List<Write> writes) {
    Group group = slot.wanted();
    waiting.remove(slot);
    if (slot.isSettled() || slot.inherited) {
      dropIfEmpty(slot);
      return;
    }
    if (group != null && group.id == 0 && !group.hops.discards()) {
      waiting.add(slot);
      return;
    }
    // A deletion takes the first match, so of doubled routes the last is kept and replaced.
    if (slot.surplus > 0) {
      slot.surplus--;
      slot.record(true, null);
      KernelRoute.delete(netlink.requests(), slot.key);
      writes.add(new Write(slot, null, true));
      return;
    }
    if (group == null || (slot.contested && slot.isPresent())) {
      KernelRoute.delete(netlink.requests(), slot.key);
      writes.add(new Write(slot, null, false));
    }
    if (group != null) {
      KernelRoute.add(netlink.requests(), slot.key, group, slot.isPresent() && !slot.contested);
      writes.add(new Write(slot, group, false));
    }
  }

  private void conclude(Write write, @Nullable SystemError error) {
    Slot slot = write.slot;
    if (write.ofSurplus) {
      enqueue(slot);
      return;
    }
    if (error == null || (write.group == null && error.errno() == SystemError.ESRCH)) {
      slot.record(write.group != null, write.group);
      dropIfEmpty(slot);
      return;
    }
    boolean taken = error.errno() == SystemError.EEXIST;
    surprised |= !(taken && slot.contested);
    waiting.add(slot);
    status.add("route-refusals", 1);
    refusal =
        "the route to "
            + slot.key.prefix()
            + " ("
            + (taken
                ? "another route to it has metric " + KernelRoute.PRIORITY
                : error.getMessage())
            + ")";
  }

  private void dropIfEmpty(Slot slot) {
    if (slot.wanted() == null && !slot.isPresent()) {
      slots.remove(slot.key, slot);
    }
  }
}
