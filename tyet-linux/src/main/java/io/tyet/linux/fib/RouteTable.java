package io.tyet.linux.fib;

import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteMove;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Requests;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.IpPrefix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.agrona.collections.Object2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Our routes: what should be in the kernel, what is, and the writing of the difference. */
final class RouteTable {
  /** Few enough that the socket's buffer holds an error for each. */
  private static final int BATCH = 256;

  private final NetlinkSocket netlink;
  private final NexthopObjects nexthops;
  private final SystemStatus status;
  private final Map<RouteKey, Slot> slots = new Object2ObjectHashMap<>(16, 0.6f, false);
  private final Queue<Slot> queue = new ArrayDeque<>();

  /**
   * The routes that could not be written, among some that no longer wait, and the number that do.
   */
  private final List<Slot> waiting = new ArrayList<>();

  private int waitingCount;
  private @Nullable String refusal;
  private int confirmedCount;
  private boolean surprised;
  private boolean displaced;

  private RouteForm form;

  private enum Purpose {
    CHANGE,
    CHECK,
    REMOVE_SURPLUS,
    REMOVE_FORMER
  }

  /** A request, which with no group is a deletion. */
  private record Write(Slot slot, @Nullable Group group, Purpose purpose) {}

  RouteTable(NetlinkSocket netlink, NexthopObjects nexthops, SystemStatus status, RouteForm form) {
    this.form = form;
    this.netlink = netlink;
    this.nexthops = nexthops;
    this.status = status;
  }

  int size() {
    return slots.size() - waitingCount;
  }

  /** Writes every route in another form, each before its old one goes. */
  void follow(RouteForm newForm) {
    RouteForm before = form;
    form = newForm;
    nexthops.follow(form);
    for (Slot slot : slots.values()) {
      if (slot.isPresent() && !before.mark().equals(form.mark())) {
        slot.former = before.mark();
        slot.record(false, null);
      }
      slot.contested &= before.mark().priority() == form.mark().priority();
      slot.outdated |=
          !before.hasObjectsOf(form)
              || !Objects.equals(before.source(slot.key), form.source(slot.key));
      enqueue(slot);
    }
  }

  /** Writes again the plain routes whose groups have other next hops now. */
  void followGroups() {
    Set<Group> reshaped = nexthops.takeReshaped();
    for (Slot slot : reshaped.isEmpty() ? List.<Slot>of() : slots.values()) {
      if (slot.installed() != null && reshaped.contains(slot.installed())) {
        slot.outdated = true;
        enqueue(slot);
      }
    }
  }

  /**
   * Takes in changes. Where all or most routes of a group move together, the group moves instead.
   */
  void apply(List<RouteMove> moves) throws SystemError {
    List<Shift> shifts = Shift.among(moves, nexthops);
    shifts.stream()
        .filter(Shift::isWhole)
        .forEach(shift -> shift.groups().forEach(group -> nexthops.redirect(group, shift.to())));
    nexthops.write();
    Set<RouteMove> shifted = Collections.newSetFromMap(new IdentityHashMap<>());
    shifts.forEach(shift -> shifted.addAll(shift.moves()));
    moves.stream().filter(move -> !shifted.contains(move)).forEach(this::rewrite);
    for (Shift shift : shifts) {
      if (!shift.isWhole()) {
        shiftMost(shift);
      }
    }
  }

  private void rewrite(RouteMove move) {
    NextHops hops = move.nextHops();
    Group group = hops == null ? null : nexthops.obtain(hops);
    for (IpPrefix prefix : move.prefixes()) {
      reassign(slots.computeIfAbsent(move.key(prefix), Slot::new), group);
    }
  }

  /**
   * The routes that stay are the fewer, so they are written to a new group, and the old one then
   * takes the rest along.
   */
  private void shiftMost(Shift shift) throws SystemError {
    NextHops from = shift.groups().getFirst().hops;
    int leaving = 0;
    for (RouteMove move : shift.moves()) {
      for (IpPrefix prefix : move.prefixes()) {
        Slot slot = slots.get(move.key(prefix));
        if (slot != null && slot.wanted() != null && shift.groups().contains(slot.wanted())) {
          slot.leaving = true;
          leaving++;
        }
      }
    }
    shift.groups().forEach(nexthops::setAside);
    for (Slot slot : slots.values()) {
      if (!slot.leaving && slot.wanted() != null && shift.groups().contains(slot.wanted())) {
        slot.want(nexthops.obtain(from));
        enqueue(slot);
      }
      slot.leaving = false;
    }
    nexthops.write();
    while (hasQueued()) {
      writeBatch();
    }
    if (leaving == shift.size()
        && shift.groups().stream().allMatch(group -> group.usedBy <= group.wantedBy)) {
      shift.groups().forEach(group -> nexthops.redirect(group, shift.to()));
      nexthops.write();
    } else {
      shift.moves().forEach(this::rewrite);
    }
  }

  /** The routes that should use any of some groups. */
  Queue<Slot> using(Set<Group> groups) {
    Queue<Slot> found = new ArrayDeque<>();
    for (Slot slot : groups.isEmpty() ? List.<Slot>of() : slots.values()) {
      if (slot.wanted() != null && groups.contains(slot.wanted())) {
        found.add(slot);
      }
    }
    return found;
  }

  void reassign(Slot slot, @Nullable Group group) {
    slot.want(group);
    enqueue(slot);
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

  boolean has(RouteKey key) {
    return slots.containsKey(key);
  }

  /** Notes that somebody else has put a route in one of our places. */
  void contest(RouteKey key) {
    Slot slot = slots.get(key);
    if (slot != null) {
      slot.contested = true;
    }
  }

  /** Must precede the dumps whose routes are given to {@link #confirm} and {@link #compare}. */
  void startComparison() {
    slots.values().forEach(slot -> slot.confirmed = false);
    confirmedCount = 0;
  }

  /** Tells whether a route of a dump is just what we believe is there, and notes that if so. */
  boolean confirm(KernelRoute route) {
    Slot slot = route.nexthopId() == 0 || route.discards() ? null : slots.get(route.key());
    Group group = slot == null ? null : slot.installed();
    if (slot == null
        || group == null
        || group.id != route.nexthopId()
        || !route.mark().equals(form.mark())
        || !Objects.equals(route.source(), form.source(slot.key))) {
      return false;
    }
    slot.confirmed = true;
    confirmedCount++;
    return true;
  }

  int confirmedCount() {
    return confirmedCount;
  }

  /**
   * Takes in the kernel's other routes of our mark and of earlier ones. An unknown one in one of
   * our tables is ours. A dump may skip routes, so one that it lacks is only doubted.
   *
   * @return whether any were unknown, or had an earlier mark
   */
  boolean compare(Set<KernelRoute> dump, Set<Long> tables, boolean keepUnknown) {
    Map<Integer, Group> groups = nexthops.byId();
    for (Slot slot : slots.values()) {
      slot.doubted = slot.isPresent();
      slot.surplus = (short) (slot.confirmed ? 0 : -1);
      if (slot.confirmed) {
        slot.record(true, slot.installed());
      }
    }
    boolean leftovers = false;
    for (KernelRoute route : dump) {
      Slot slot = slots.get(route.key());
      if (slot == null && tables.contains(route.key().table())) {
        slot = new Slot(route.key());
        slot.inherited = keepUnknown;
        slot.surplus = -1;
        slots.put(route.key(), slot);
        leftovers = true;
      }
      if (slot != null && !route.mark().equals(form.mark())) {
        slot.former = route.mark();
        leftovers = true;
      } else if (slot != null && ++slot.surplus == 0) {
        slot.record(true, groupOf(route, slot, groups));
        slot.found = slot.installed() == null ? route : null;
        slot.outdated =
            !route.discards()
                && route.sid() == null
                && !Objects.equals(route.source(), form.source(slot.key));
      }
    }
    for (Slot slot : slots.values()) {
      slot.surplus = (short) Math.max(0, slot.surplus);
      enqueue(slot);
    }
    return leftovers;
  }

  /** Notes that these, and no others, are the places where somebody else has a route. */
  void contestOnly(Collection<RouteKey> keys) {
    slots.values().forEach(slot -> slot.contested = false);
    keys.forEach(this::contest);
  }

  private @Nullable Group groupOf(KernelRoute route, Slot slot, Map<Integer, Group> byId) {
    if (route.discards()) {
      return nexthops.obtain(NextHops.DISCARD);
    }
    Group wanted = slot.wanted();
    return route.nexthopId() != 0
        ? byId.get(route.nexthopId())
        : wanted != null && route.isWrittenAs(wanted) ? wanted : null;
  }

  /** Queues again what could not be written. */
  void retry() {
    for (Slot slot : waiting) {
      if (slot.waiting) {
        enqueue(slot);
      }
    }
    waiting.forEach(slot -> slot.waiting = false);
    waiting.clear();
    waitingCount = 0;
    refusal = null;
  }

  boolean hasQueued() {
    return !queue.isEmpty();
  }

  int waitingCount() {
    return waitingCount;
  }

  @Nullable String refusal() {
    return waitingCount == 0 ? null : refusal;
  }

  /** Whether, since the last call, the kernel has refused something for no reason that we knew. */
  boolean takeSurprise() {
    boolean was = surprised;
    surprised = false;
    return was;
  }

  /** Whether the last refusal was for another route in the same place. */
  boolean isDisplaced() {
    return displaced;
  }

  /** Writes one batch of what is queued. */
  void writeBatch() throws SystemError {
    List<Write> writes = new ArrayList<>();
    while (!queue.isEmpty()
        && writes.size() < BATCH
        && netlink.requests().room() >= RouteRequests.LONGEST) {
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
    if (!slot.queued && (slot.wanted() == null || !slot.isSettled() || slot.waiting)) {
      slot.queued = true;
      queue.add(slot);
    }
  }

  private void setWaiting(Slot slot, boolean waits) {
    if (waits == slot.waiting) {
      return;
    }
    slot.waiting = waits;
    waitingCount += waits ? 1 : -1;
    if (waits) {
      waiting.add(slot);
    } else if (waitingCount == 0) {
      waiting.clear();
    }
  }

  private void prepare(Slot slot, List<Write> writes) {
    Group group = slot.wanted();
    setWaiting(slot, false);
    slot.adopt();
    if (slot.isSettled() || slot.inherited) {
      dropIfEmpty(slot);
      return;
    }
    if (group != null && !group.isUsable()) {
      setWaiting(slot, true);
      return;
    }
    Requests out = netlink.requests();
    // A deletion takes the first match, so of doubled routes the last is kept and replaced.
    if (slot.surplus > 0) {
      slot.surplus--;
      slot.record(true, null);
      RouteRequests.delete(out, slot.key, form.mark());
      writes.add(new Write(slot, null, Purpose.REMOVE_SURPLUS));
      return;
    }
    Mark former = slot.former;
    boolean formerInPlace = former != null && former.priority() == form.mark().priority();
    if (formerInPlace && slot.contested) {
      removeFormer(slot, writes);
    }
    if (!slot.isCurrent()) {
      if (slot.isPresent() && (group == null || slot.contested)) {
        RouteRequests.delete(out, slot.key, form.mark());
        writes.add(new Write(slot, null, Purpose.CHANGE));
      }
      if (group != null) {
        RouteRequests.add(
            out, slot.key, form, group, (slot.isPresent() || formerInPlace) && !slot.contested);
        writes.add(new Write(slot, group, Purpose.CHANGE));
      }
    } else if (slot.doubted && group != null) {
      RouteRequests.add(out, slot.key, form, group, false);
      writes.add(new Write(slot, group, Purpose.CHECK));
    }
    removeFormer(slot, writes);
  }

  private void removeFormer(Slot slot, List<Write> writes) {
    if (slot.former != null) {
      RouteRequests.delete(netlink.requests(), slot.key, slot.former);
      writes.add(new Write(slot, null, Purpose.REMOVE_FORMER));
      slot.former = null;
    }
  }

  private void conclude(Write write, @Nullable SystemError error) {
    Slot slot = write.slot;
    Group group = write.group;
    if (write.purpose == Purpose.REMOVE_SURPLUS) {
      enqueue(slot);
      return;
    }
    if (write.purpose == Purpose.REMOVE_FORMER) {
      dropIfEmpty(slot);
      return;
    }
    if (error == null || (group == null && error.errno() == SystemError.ESRCH)) {
      slot.record(group != null, group);
      slot.contested &= group == null;
      dropIfEmpty(slot);
      return;
    }
    boolean taken = error.errno() == SystemError.EEXIST;
    if (write.purpose == Purpose.CHECK) {
      slot.doubted = false;
      if (taken && !slot.contested) {
        return;
      }
      // It has gone, or may have, and another route is in its place.
      slot.outdated = true;
    }
    if (group != null
        && (error.errno() == SystemError.ENETUNREACH || error.errno() == SystemError.EINVAL)) {
      group.gateways = group.gateways.stream().map(Gateway::regardlessOfSubnet).toList();
    }
    surprised |= !(taken && slot.contested);
    displaced = taken;
    setWaiting(slot, true);
    status.add("route-refusals", 1);
    refusal =
        "the route to "
            + slot.key.prefix()
            + " ("
            + (taken
                ? "another route to it has metric "
                    + Integer.toUnsignedString(form.mark().priority())
                : error.getMessage())
            + ")";
  }

  private void dropIfEmpty(Slot slot) {
    if (slot.wanted() == null && !slot.isPresent() && slot.former == null) {
      slots.remove(slot.key, slot);
    }
  }
}
