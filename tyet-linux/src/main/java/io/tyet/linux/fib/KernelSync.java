package io.tyet.linux.fib;

import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the kernel's routes equal to the engine's. The kernel drops routes and nexthop objects with
 * no notice when a link goes, so any hint of a change by others leads to an audit: a fresh look at
 * what it holds.
 */
final class KernelSync implements AutoCloseable {
  private static final long NEVER = Long.MAX_VALUE;
  private static final long FIRST_RETRY = 20;
  private static final long LONGEST_RETRY = 2_000;

  /** How long after a link event, in ms, routes are audited as well as nexthop objects. */
  private static final long AUDIT_DELAY = 500;

  /** Refusals while a link comes or goes are normal. They are a problem if they last this long. */
  private static final long PATIENCE = 1_000;

  private static final int TOLERATED_MEDDLINGS = 10;
  private static final int MOST_WITHDRAWAL_TRIES = 5;

  private final SystemStatus status;
  private final NetlinkSocket netlink = new NetlinkSocket();
  private final NetlinkSocket monitor = new NetlinkSocket();
  private final NexthopObjects nexthops = new NexthopObjects(netlink);
  private final RouteTable routes;
  private final Leftovers leftovers;
  private final Set<Long> earlierTables;
  private Set<Long> tables = Set.of();
  private boolean inStep;
  private boolean nexthopsSuspect;
  private boolean meddled;
  private int meddlings;
  private long auditAt;
  private long nextAuditAllowed;
  private long retryAt = NEVER;
  private long retryDelay = FIRST_RETRY;
  private long failingSince = NEVER;
  private long surpriseDelay = FIRST_RETRY;

  KernelSync(SystemStatus status, Set<Long> earlierTables) throws SystemError {
    this.status = status;
    this.earlierTables = new HashSet<>(earlierTables);
    this.routes = new RouteTable(netlink, nexthops, status);
    this.leftovers = new Leftovers(netlink);
    monitor.socket().attach(othersChanges());
    monitor.subscribe(
        Rtnetlink.RTNLGRP_LINK,
        Rtnetlink.RTNLGRP_IPV4_IFADDR,
        Rtnetlink.RTNLGRP_IPV4_ROUTE,
        Rtnetlink.RTNLGRP_IPV6_ROUTE,
        Rtnetlink.RTNLGRP_NEXTHOP);
    List.of("routes", "nexthop-objects", "route-writes", "route-refusals", "audits")
        .forEach(counter -> status.set(counter, 0));
  }

  int fd() {
    return monitor.socket().fd();
  }

  long deadline() {
    return nexthopsSuspect || routes.hasQueued()
        ? 0
        : Math.min(retryAt, Math.max(auditAt, nextAuditAllowed));
  }

  void follow(FibUpdate update) {
    if (!update.tables().equals(tables)) {
      auditNow();
    }
    tables = update.tables();
    nexthops.follow(update.live());
    routes.apply(update.changes());
    if (update.inStep() && !inStep) {
      inStep = true;
      routes.disown();
      auditNow();
    }
  }

  void readNotifications() throws SystemError {
    if (monitor.readNotifications(1_000, this::notice)) {
      auditNow();
    }
  }

  /** Audits if that is due, and writes what differs. */
  void work() throws SystemError {
    try {
      readNotifications();
      long now = Clock.millis();
      boolean audits = now >= Math.max(auditAt, nextAuditAllowed);
      if (audits) {
        audit();
      } else if (nexthopsSuspect) {
        auditNexthops();
      }
      write();
      if (audits && inStep) {
        leftovers.sweepNexthops();
        earlierTables.clear();
      }
    } catch (SystemError e) {
      if (e.errno() != SystemError.EAGAIN) {
        throw e;
      }
      // An answer was lost, so what the kernel holds is unknown.
      auditAt = Clock.millis() + FIRST_RETRY;
    }
  }

  /** Removes every route and nexthop object of ours. */
  void withdrawAll() throws IOException {
    inStep = true;
    routes.withdrawAll();
    for (int tries = 0; tries < MOST_WITHDRAWAL_TRIES; tries++) {
      auditNow();
      work();
      if (routes.size() + routes.waitingCount() + nexthops.count() == 0) {
        return;
      }
    }
    throw new IOException("some routes could not be removed; the next start will sweep them");
  }

  @Override
  public void close() {
    netlink.close();
    monitor.close();
  }

  /** Passes link and nexthop messages, and routes that bear on ours, unless we caused them. */
  private Filter othersChanges() {
    boolean little = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    Filter filter =
        new Filter()
            .loadWord(12)
            .dropIf(little ? Integer.reverseBytes(netlink.portId()) : netlink.portId());
    KernelRoute.startFilter(filter)
        .loadByte(Rtnetlink.NLMSGHDR + 5)
        .acceptIf(Rtnetlink.RTPROT_ISIS);
    return filter
        .loadAttribute(Rtnetlink.NLMSGHDR + Rtnetlink.RTMSG, Rtnetlink.RTA_PRIORITY)
        .dropUnless(little ? Integer.reverseBytes(KernelRoute.PRIORITY) : KernelRoute.PRIORITY);
  }

  private void notice(Message message) {
    switch (message.type()) {
      case Rtnetlink.RTM_NEWROUTE, Rtnetlink.RTM_DELROUTE -> {
        KernelRoute route = KernelRoute.read(message);
        if (route != null && tables.contains(route.key().table())) {
          if (route.isInOurPlace() && !route.isIsis()) {
            routes.contest(route.key());
          }
          meddled |= route.isInOurPlace() && route.isIsis();
          auditAt = route.isInOurPlace() ? 0 : Math.min(auditAt, Clock.millis() + LONGEST_RETRY);
        }
      }
      case Rtnetlink.RTM_NEWNEXTHOP, Rtnetlink.RTM_DELNEXTHOP ->
          nexthopsSuspect |= nexthops.owns(KernelNexthop.read(message).id());
      default -> {
        if (nexthops.usesLink(message.s32(4))) {
          nexthopsSuspect = true;
          auditAt = Math.min(auditAt, Clock.millis() + AUDIT_DELAY);
        }
      }
    }
  }

  private void auditNow() {
    auditAt = 0;
    nextAuditAllowed = 0;
  }

  private void auditNexthops() throws SystemError {
    nexthopsSuspect = false;
    routes.lose(nexthops.compare(KernelNexthop.dump(netlink)));
    retryAt = 0;
  }

  private void audit() throws SystemError {
    long began = Clock.millis();
    auditAt = NEVER;
    auditNexthops();
    List<KernelRoute> dump =
        netlink.dump(
            Rtnetlink.RTM_GETROUTE,
            Rtnetlink.RTMSG,
            message -> {
              KernelRoute route = KernelRoute.read(message);
              return route != null && (route.isIsis() || route.isInOurPlace()) ? route : null;
            });
    Set<Long> ours = new HashSet<>(tables);
    ours.addAll(earlierTables);
    routes.compare(dump, ours, !inStep);
    long others =
        dump.stream()
            .filter(route ->
                route.isIsis() && !route.isInOurPlace() && tables.contains(route.key().table()))
            .count();
    status.report(
        "other-daemon",
        null,
        others == 0
            ? null
            : others
                + " IS-IS routes in our table have a metric other than "
                + KernelRoute.PRIORITY
                + ", so they are another daemon's; they are left alone, and may override ours");
    meddlings = meddled ? meddlings + 1 : 0;
    if (meddled) {
      auditAt = Clock.millis() + 5 * LONGEST_RETRY;
    }
    meddled = false;
    status.report(
        "meddling",
        null,
        meddlings < TOLERATED_MEDDLINGS
            ? null
            : "something keeps changing our routes; does another Tyet use the same table?");
    status.add("audits", 1);
    // However often they are provoked, audits take a small share of the time.
    nextAuditAllowed = Clock.millis() + Math.max(FIRST_RETRY, 4 * (Clock.millis() - began));
  }

  private void write() throws SystemError {
    nexthops.write();
    if (nexthops.refusal() != null) {
      // Most likely the kernel has just dropped an object with its link.
      auditNexthops();
      nexthops.write();
    }
    if (Clock.millis() >= retryAt) {
      routes.retry();
    }
    while (routes.hasQueued()) {
      routes.writeBatch();
      readNotifications();
    }
    nexthops.collect();
    review();
  }

  /** Plans the next try, and reports what the kernel keeps refusing. */
  private void review() {
    long now = Clock.millis();
    String refusal = nexthops.refusal() != null ? nexthops.refusal() : routes.refusal();
    if (refusal == null && routes.waitingCount() == 0) {
      retryAt = NEVER;
      failingSince = NEVER;
      retryDelay = FIRST_RETRY;
      surpriseDelay = FIRST_RETRY;
    } else if (retryAt == NEVER || retryAt <= now) {
      failingSince = Math.min(failingSince, now);
      retryAt = now + retryDelay;
      retryDelay = Math.min(2 * retryDelay, LONGEST_RETRY);
    }
    if (routes.takeSurprise() && auditAt == NEVER) {
      auditAt = now + surpriseDelay;
      surpriseDelay = Math.min(4 * surpriseDelay, 30 * LONGEST_RETRY);
    }
    boolean lasting = refusal != null && now - failingSince >= PATIENCE;
    status.report(
        "routes",
        null,
        lasting
            ? "the kernel refuses "
                + refusal
                + "; retrying, with "
                + routes.waitingCount()
                + " routes waiting"
            : null);
    status.set("routes", routes.size());
    status.set("nexthop-objects", nexthops.count());
  }
}
