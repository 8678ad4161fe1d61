package io.tyet.linux.fib;

import io.tyet.engine.model.RouteKey;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.Family;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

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

  private static final int MOST_WITHDRAWAL_TRIES = 5;

  private final SystemStatus status;
  private final NetlinkSocket netlink = new NetlinkSocket();
  private final NetlinkSocket monitor = new NetlinkSocket();
  private final NexthopObjects nexthops;
  private final Rivals rivals;
  private final RouteTable routes;
  private final Twins twins;
  private final Leftovers leftovers;
  private final LabelTable labels;

  /**
   * Whether this run or an earlier one may have written labels. Otherwise those of our protocol are
   * another router's.
   */
  private boolean ownsLabels;

  private final Set<Long> earlierTables;
  private Set<Long> tables = Set.of();
  private boolean inStep;
  private boolean nexthopsSuspect;
  private final Set<Mark> earlierMarks;

  /** The form that the settings ask for, and the one in use. */
  private RouteForm asked;

  private RouteForm form;

  /** Whether routes or objects of an earlier run or of earlier settings may remain. */
  private boolean sweeping = true;

  /** Whether the next audit lists every protocol's routes, to find those that are in our places. */
  private boolean surveyDue;

  private boolean firstAudit = true;
  private long auditAt;
  private long nextAuditAllowed;
  private long retryAt = NEVER;
  private long retryDelay = FIRST_RETRY;
  private long failingSince = NEVER;
  private long surpriseDelay = FIRST_RETRY;

  KernelSync(SystemStatus status, RouteForm form, Set<Long> earlierTables, Set<Mark> earlierMarks)
      throws SystemError {
    this.status = status;
    this.asked = form;
    this.form = form;
    this.earlierTables = new HashSet<>(earlierTables);
    this.earlierMarks = new HashSet<>(earlierMarks);
    this.rivals = new Rivals(status);
    this.nexthops = new NexthopObjects(netlink, form);
    this.routes = new RouteTable(netlink, nexthops, status, form);
    this.twins = new Twins(nexthops, routes);
    this.labels = new LabelTable(netlink, status);
    this.ownsLabels = earlierTables.contains(FibUpdate.LABELS);
    netlink.filterDumps();
    this.leftovers = new Leftovers(netlink, marks());
    monitor.socket().attach(othersChanges());
    monitor.subscribe(
        Rtnetlink.RTNLGRP_LINK,
        Rtnetlink.RTNLGRP_IPV4_IFADDR,
        Rtnetlink.RTNLGRP_IPV6_IFADDR,
        Rtnetlink.RTNLGRP_IPV4_ROUTE,
        Rtnetlink.RTNLGRP_IPV6_ROUTE,
        Rtnetlink.RTNLGRP_NEXTHOP,
        LabelTable.RTNLGRP_MPLS_ROUTE);
    List.of(
            "routes",
            "nexthop-objects",
            "route-writes",
            "route-refusals",
            "audits",
            "routes-listed")
        .forEach(counter -> status.set(counter, 0));
  }

  int fd() {
    return monitor.socket().fd();
  }

  long deadline() {
    return nexthopsSuspect || routes.hasQueued() || (rivals.hasConceded() && !form.plain())
        ? 0
        : Math.min(Math.min(retryAt, twins.deadline()), Math.max(auditAt, nextAuditAllowed));
  }

  void follow(FibUpdate update) throws SystemError {
    asked = update.form();
    followForm();
    if (!update.tables().equals(tables)) {
      auditNow();
    }
    tables = update.tables();
    if (nexthops.dropFailed(update.live())) {
      auditNexthops();
    }
    nexthops.follow(update.live());
    routes.apply(KernelSid.withStandIns(update.moves()));
    twins.postpone();
    ownsLabels |= tables.contains(FibUpdate.LABELS);
    labels.follow(update.labels(), update.live());
    if (update.inStep() && !inStep) {
      inStep = true;
      routes.disown();
      auditNow();
    }
  }

  void readNotifications() throws SystemError {
    if (monitor.readNotifications(1_000, this::notice)) {
      surveyDue = true;
      auditNow();
    }
  }

  /** Audits if that is due, and writes what differs. */
  void work() throws SystemError {
    try {
      readNotifications();
      followForm();
      boolean audits = Clock.millis() >= Math.max(auditAt, nextAuditAllowed);
      boolean clean = audits && audit();
      if (!audits && nexthopsSuspect) {
        auditNexthops();
      }
      write();
      if (audits && inStep && sweeping) {
        sweep(clean);
      }
    } catch (SystemError e) {
      if (e.errno() != SystemError.EAGAIN && e.errno() != SystemError.EMSGSIZE) {
        throw e;
      }
      // An answer was lost or too large, so what the kernel holds is unknown.
      auditAt = Clock.millis() + (e.errno() == SystemError.EAGAIN ? FIRST_RETRY : LONGEST_RETRY);
    }
  }

  /** Removes every route and nexthop object of ours. */
  void withdrawAll() throws IOException {
    inStep = true;
    routes.withdrawAll();
    labels.follow(Map.of(), Set.of());
    for (int tries = 0; tries < MOST_WITHDRAWAL_TRIES; tries++) {
      sweeping = true;
      auditNow();
      work();
      if (!sweeping
          && routes.size() + routes.waitingCount() + nexthops.count() + labels.size() == 0) {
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

  private Set<Mark> marks() {
    Set<Mark> marks = new HashSet<>(earlierMarks);
    marks.add(form.mark());
    return marks;
  }

  private void followForm() throws SystemError {
    RouteForm wanted = rivals.hasConceded() && !asked.plain() ? asked.asPlain() : asked;
    if (wanted.equals(form)) {
      return;
    }
    Mark before = form.mark();
    form = wanted;
    routes.follow(form);
    if (!before.equals(form.mark())) {
      earlierMarks.add(before);
      sweeping = true;
      auditAt = Math.min(auditAt, Clock.millis() + AUDIT_DELAY);
      monitor.socket().attach(othersChanges());
    }
  }

  /** A dump may skip a route, so the sweep ends only with an audit that finds nothing left. */
  private void sweep(boolean clean) throws SystemError {
    sweeping = !clean;
    if (clean) {
      earlierTables.clear();
      earlierMarks.clear();
      nexthops.disinherit();
      leftovers.sweepNexthops(nexthops::owns);
    } else {
      auditAt = Math.min(auditAt, Clock.millis() + FIRST_RETRY);
    }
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
        .acceptIf(form.mark().protocol());
    int priority = form.mark().priority();
    return filter
        .loadAttribute(Rtnetlink.NLMSGHDR + Rtnetlink.RTMSG, Rtnetlink.RTA_PRIORITY)
        .dropUnless(little ? Integer.reverseBytes(priority) : priority);
  }

  private void notice(Message message) {
    switch (message.type()) {
      case Rtnetlink.RTM_NEWROUTE, Rtnetlink.RTM_DELROUTE -> {
        if (ownsLabels && message.u8(0) == LabelTable.AF_MPLS) {
          auditAt = 0;
        }
        KernelRoute route = KernelRoute.read(message);
        if (route != null && tables.contains(route.key().table())) {
          boolean inOurPlace = route.mark().priority() == form.mark().priority();
          if (route.mark().equals(form.mark())) {
            rivals.routeChanged();
          } else if (inOurPlace && !routes.has(route.key())) {
            // Another daemon has our metric, and a prefix that is none of our business.
            return;
          } else if (inOurPlace) {
            routes.contest(route.key());
            surveyDue |= message.type() == Rtnetlink.RTM_DELROUTE;
          }
          auditAt = inOurPlace ? 0 : Math.min(auditAt, Clock.millis() + LONGEST_RETRY);
        }
      }
      case Rtnetlink.RTM_NEWNEXTHOP, Rtnetlink.RTM_DELNEXTHOP -> {
        KernelNexthop object = KernelNexthop.read(message);
        boolean ours = nexthops.owns(object.id());
        // One change brings a notice for each group that it touches, and counts once.
        rivals.nexthopChanged(
            object, message.type() == Rtnetlink.RTM_NEWNEXTHOP, ours && !nexthopsSuspect);
        nexthopsSuspect |= ours;
      }
      case Rtnetlink.RTM_DELADDR -> {
        // With a source address go its IPv4 routes, and the source of its IPv6 ones.
        boolean mayBeSource = !form.sources().isEmpty();
        if (mayBeSource || nexthops.usesLink(message.s32(4))) {
          nexthopsSuspect = true;
          auditAt = Math.min(auditAt, Clock.millis() + (mayBeSource ? FIRST_RETRY : AUDIT_DELAY));
        }
      }
      default -> {
        if (nexthops.usesLink(message.s32(4)) || labels.usesLink(message.s32(4))) {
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

  private List<KernelNexthop> auditNexthops() throws SystemError {
    nexthopsSuspect = false;
    List<KernelNexthop> objects = KernelNexthop.dump(netlink);
    rivals.nexthopsListed(objects);
    routes.lose(nexthops.compare(objects));
    retryAt = 0;
    return objects;
  }

  /** Tells whether the kernel had nothing of an earlier run or of earlier settings. */
  private boolean audit() throws SystemError {
    long began = Clock.millis();
    auditAt = NEVER;
    List<KernelNexthop> objects = auditNexthops();
    Set<Mark> marks = marks();
    // A route that a dump repeats counts once: the kernel never has the very same one twice.
    Set<KernelRoute> dump = new LinkedHashSet<>();
    long others = 0;
    routes.startComparison();
    for (int protocol : marks.stream().mapToInt(Mark::protocol).distinct().toArray()) {
      for (Family family : Family.values()) {
        // Nearly all routes are as they should be, and those need not be kept in memory.
        List<KernelRoute> listed =
            KernelRoute.dump(
                netlink, family, protocol, route -> routes.confirm(route) ? null : route);
        status.add("routes-listed", listed.size());
        for (KernelRoute route : listed) {
          if (marks.contains(route.mark())) {
            dump.add(route);
          } else if (protocol == form.mark().protocol() && tables.contains(route.key().table())) {
            others++;
          }
        }
      }
    }
    status.add("routes-listed", routes.confirmedCount());
    if (ownsLabels) {
      labels.audit(marks.stream().map(Mark::protocol).collect(Collectors.toSet()));
    }
    Set<Long> ours = new HashSet<>(tables);
    ours.addAll(earlierTables);
    boolean clean = !routes.compare(dump, ours, !inStep);
    if (firstAudit) {
      nexthops.inherit(
          objects,
          dump.stream()
              .filter(route -> ours.contains(route.key().table()))
              .map(KernelRoute::nexthopId)
              .filter(id -> id != 0)
              .collect(Collectors.toSet()));
    }
    // An exclusive write finds a rival, but inherited routes are replaced without one.
    if (surveyDue || (firstAudit && !clean)) {
      survey();
    }
    firstAudit &= tables.isEmpty();
    if (rivals.audited(form.mark(), others)) {
      auditAt = Clock.millis() + 5 * LONGEST_RETRY;
    }
    status.add("audits", 1);
    // However often they are provoked, audits take a small share of the time.
    nextAuditAllowed = Clock.millis() + Math.max(FIRST_RETRY, 4 * (Clock.millis() - began));
    return clean;
  }

  /** Finds others' routes in our places. The kernel cannot filter by metric, so this is rare. */
  private void survey() throws SystemError {
    surveyDue = false;
    Mark mark = form.mark();
    Set<Mark> marks = marks();
    List<RouteKey> taken = new ArrayList<>();
    for (Family family : Family.values()) {
      taken.addAll(
          KernelRoute.dump(
              netlink,
              family,
              0,
              route ->
                  route.mark().priority() == mark.priority() && !marks.contains(route.mark())
                      ? route.key()
                      : null));
    }
    routes.contestOnly(taken);
  }

  private void write() throws SystemError {
    nexthops.write();
    if (nexthops.refusal() != null) {
      // Most likely the kernel has just dropped an object with its link.
      auditNexthops();
      nexthops.write();
    }
    routes.followGroups();
    twins.step();
    if (Clock.millis() >= retryAt) {
      routes.retry();
      labels.retry();
    }
    // Nothing is written before the first audit has shown which labels are right already.
    if (ownsLabels && (!firstAudit || tables.isEmpty())) {
      labels.write(form.mark().protocol(), inStep);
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
    String refusal =
        nexthops.refusal() != null
            ? nexthops.refusal()
            : routes.refusal() != null ? routes.refusal() : labels.refusal();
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
      surveyDue |= routes.isDisplaced();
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
                + "; Tyet keeps trying"
                + (routes.waitingCount() > 1
                    ? ", with " + routes.waitingCount() + " routes waiting"
                    : "")
            : null);
    status.report(
        "standbys",
        null,
        nexthops.lacksStandbys()
            ? "this kernel has no resilient nexthop groups, which came with Linux 5.13, so it is the daemon that switches to a standby"
            : null);
    rivals.review(asked, !tables.isEmpty());
    status.set("routes", routes.size());
    status.set("nexthop-objects", nexthops.count());
  }
}
