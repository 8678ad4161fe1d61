package io.tyet.linux.fib;

import io.tyet.engine.Engine;
import io.tyet.engine.config.RouterConfig;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.linux.sys.Worker;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the kernel routes that the configuration redistributes, on a thread of its own. Each
 * notice is applied by itself. The routes are listed only at the start, when notices were lost, and
 * after the changes to links, addresses and nexthop objects that take IPv4 routes without a notice.
 */
public final class ForeignRouteWatcher implements AutoCloseable {
  private static final long NEVER = Long.MAX_VALUE;

  /** A link's notice can come before its routes have gone, so they are listed again, in ms. */
  private static final long SECOND_LOOK = 200;

  /** How long, in ms, room under the limit waits before it is filled, and a failed list too. */
  private static final long LATER_LOOK = 5_000;

  /** How many lists in a row must lack an IPv6 route whose notice may have been lost. */
  private static final int ABSENCES = 3;

  /** So many prefixes go to the engine in a round, so that its hellos never wait long. */
  private static final int MOST_A_ROUND = 500;

  /** IFF_RUNNING and IFF_LOWER_UP. */
  private static final int CARRIER = 0x10040;

  private final Poller poller = new Poller();
  private final NetlinkSocket monitor = new NetlinkSocket();
  private final NetlinkSocket netlink = new NetlinkSocket();
  private final SystemStatus status;
  private final Runnable wakeOwner;
  private final Worker worker;
  private final AtomicReference<@Nullable Settings> nextSettings;
  private final SequencedMap<IpPrefix, ForeignTable.Change> news = new LinkedHashMap<>();
  private final ForeignTable table = new ForeignTable(this::publish);

  /** The prefixes that the last list brought, and that no notice has accounted for. */
  private final Set<IpPrefix> unexplained = new HashSet<>();

  private Map<Entry, Integer> absences = Map.of();
  private boolean noticesLost;
  private volatile boolean listedOnce;
  private long listAt;
  private long secondLookAt = NEVER;
  private long allowedAt;

  private record Settings(RouterConfig config, Set<Mark> ownMarks) {}

  private record Entry(IpPrefix prefix, ForeignTable.Way way) {}

  public ForeignRouteWatcher(
      RouterConfig config, Set<Mark> ownMarks, SystemStatus status, Runnable wakeOwner)
      throws SystemError {
    this.nextSettings = new AtomicReference<>(new Settings(config, Set.copyOf(ownMarks)));
    this.status = status;
    this.wakeOwner = wakeOwner;
    netlink.filterDumps();
    ignoreOwn(config);
    monitor.subscribe(
        Rtnetlink.RTNLGRP_LINK,
        Rtnetlink.RTNLGRP_IPV4_IFADDR,
        Rtnetlink.RTNLGRP_IPV4_ROUTE,
        Rtnetlink.RTNLGRP_IPV6_ROUTE,
        Rtnetlink.RTNLGRP_NEXTHOP);
    // The round reads the notices, after any new settings.
    poller.add(monitor.socket().fd(), () -> {});
    worker = new Worker("tyet-redistribution", poller, this::round, () -> {}, wakeOwner);
    worker.start();
  }

  /** The marks are all that our own routes may still have, from earlier settings too. */
  public void configure(RouterConfig config, Set<Mark> ownMarks) {
    nextSettings.set(new Settings(config, Set.copyOf(ownMarks)));
    poller.wake();
  }

  /** Gives the engine some of the changes since the last call. Throws if the watcher has died. */
  public void deliver(Engine engine, long now) throws IOException {
    worker.check();
    List<ForeignTable.Change> taken = new ArrayList<>();
    synchronized (news) {
      while (!news.isEmpty() && taken.size() < MOST_A_ROUND) {
        taken.add(news.pollFirstEntry().getValue());
      }
      if (!news.isEmpty()) {
        wakeOwner.run();
      }
    }
    taken.forEach(
        each -> engine.updateForeignRoutes(each.prefix(), each.preferred(), each.standby(), now));
  }

  /** Whether the routes that the kernel had at the start have all been given to the engine. */
  public boolean hasDelivered() {
    synchronized (news) {
      return listedOnce && news.isEmpty();
    }
  }

  @Override
  public void close() throws IOException {
    try (poller;
        monitor;
        netlink) {
      worker.stop();
    } finally {
      status.report("redistribution-limit", null, null);
      status.report("redistribution-list", null, null);
    }
  }

  private void ignoreOwn(RouterConfig config) throws SystemError {
    monitor
        .socket()
        .attach(
            KernelRoute.startFilter(new Filter())
                .loadByte(Rtnetlink.NLMSGHDR + 5)
                .dropIf(config.kernel().protocol()));
  }

  private void publish(ForeignTable.Change change) {
    synchronized (news) {
      if (news.isEmpty()) {
        wakeOwner.run();
      }
      news.put(change.prefix(), change);
    }
  }

  private void round() throws IOException {
    poller.poll(Math.max(Math.min(listAt, secondLookAt), allowedAt) - Clock.millis());
    Settings settings = nextSettings.getAndSet(null);
    if (settings != null) {
      ignoreOwn(settings.config);
      table.configure(settings.config, settings.ownMarks);
      listAt = 0;
    }
    readNotices();
    long began = Clock.millis();
    if (began >= Math.max(Math.min(listAt, secondLookAt), allowedAt)) {
      listAt = NEVER;
      secondLookAt = began >= secondLookAt ? NEVER : secondLookAt;
      tryToList();
      if (!listedOnce && listAt != 0) {
        listedOnce = true;
        wakeOwner.run();
      }
      // Under churn, listing takes at most a third of this thread's time.
      allowedAt = Clock.millis() + 1 + 2 * (Clock.millis() - began);
    }
    if (table.hasOverflowed() && table.hasRoom()) {
      listAt = Math.min(listAt, began + LATER_LOOK);
    }
    status.report(
        "redistribution-limit",
        null,
        table.hasOverflowed()
            ? "more than "
                + table.limit()
                + " prefixes are to be redistributed, which is the limit, so the rest are left out; give 'redistribute' a policy that takes fewer"
            : null);
  }

  private void readNotices() throws SystemError {
    if (monitor.readNotifications(1_000, this::notice)) {
      noticesLost = true;
      absences = Map.of();
      listAt = 0;
    }
  }

  private void notice(Message message) {
    switch (message.type()) {
      case Rtnetlink.RTM_NEWROUTE, Rtnetlink.RTM_DELROUTE -> {
        KernelRoute route = KernelRoute.read(message);
        if (route == null) {
          return;
        }
        unexplained.remove(route.key().prefix());
        if (message.type() == Rtnetlink.RTM_DELROUTE) {
          table.remove(route);
        } else {
          table.add(route, (message.flags() & Rtnetlink.NLM_F_REPLACE) != 0);
        }
      }
      case Rtnetlink.RTM_NEWLINK, Rtnetlink.RTM_DELLINK -> {
        if (followLink(message)) {
          lookTwice();
        }
      }
      case Rtnetlink.RTM_DELNEXTHOP -> {
        // Our own objects come and go with every change of path, and carry no foreign route.
        if (!NexthopIds.includes(KernelNexthop.read(message).id())) {
          lookTwice();
        }
      }
      case Rtnetlink.RTM_NEWADDR, Rtnetlink.RTM_DELADDR -> lookTwice();
      default -> {}
    }
  }

  /** Tells whether routes may have come or gone with the link. */
  private boolean followLink(Message message) {
    // A bridge tells of its ports in a family of its own.
    if (message.u8(0) != 0) {
      return false;
    }
    int link = message.s32(4);
    boolean removed = message.type() == Rtnetlink.RTM_DELLINK;
    boolean enabled = !removed && (message.s32(8) & Rtnetlink.IFF_UP) != 0;
    if (!enabled) {
      table.removeIf((_, way) -> way.uses(link));
    }
    boolean changed = table.setLive(link, removed || (enabled && (message.s32(8) & CARRIER) != 0));
    // The next field has the flags that changed.
    return changed || removed || (message.s32(12) & Rtnetlink.IFF_UP) != 0;
  }

  private void lookTwice() {
    listAt = 0;
    secondLookAt = Math.min(secondLookAt, Clock.millis() + SECOND_LOOK);
  }

  private void tryToList() throws SystemError {
    String failure = null;
    try {
      list();
    } catch (SystemError e) {
      if (e.errno() != SystemError.EAGAIN && e.errno() != SystemError.EMSGSIZE) {
        throw e;
      }
      listAt = e.errno() == SystemError.EAGAIN ? 0 : Clock.millis() + LATER_LOOK;
      failure =
          e.errno() == SystemError.EAGAIN
              ? null
              : "the kernel cannot list its routes, as one has too many next hops, so redistribution may lack some or keep some too long";
    }
    status.report("redistribution-list", null, failure);
  }

  private void list() throws SystemError {
    for (Message link :
        netlink.dump(Rtnetlink.RTM_GETLINK, Rtnetlink.IFINFOMSG, message -> message)) {
      table.setLive(link.s32(4), (link.s32(8) & CARRIER) != 0);
    }
    Set<Entry> listed = new HashSet<>();
    unexplained.clear();
    table.forgetOverflow();
    for (Family family : Family.values()) {
      for (int protocol : table.protocols()) {
        var _ =
            KernelRoute.dump(
                netlink,
                family,
                protocol,
                route -> {
                  IpPrefix prefix = route.key().prefix();
                  if (table.add(route, false) && family == Family.IPV6) {
                    unexplained.add(prefix);
                  }
                  if (table.has(prefix) && route.key().tos() == 0) {
                    ForeignTable.Way.of(route).forEach(way -> listed.add(new Entry(prefix, way)));
                  }
                  return null;
                });
      }
    }
    Set<Integer> objects =
        KernelNexthop.dump(netlink).stream().map(KernelNexthop::id).collect(Collectors.toSet());
    Map<Entry, Integer> absent = new HashMap<>();
    table.removeIf((prefix, way) -> {
      Entry entry = new Entry(prefix, way);
      return !listed.contains(entry)
          && (prefix.family() == Family.IPV4
              || (way.nexthopId() != 0 && !objects.contains(way.nexthopId()))
              || (noticesLost && isGone(entry, absent)));
    });
    absences = absent;
    noticesLost = !absent.isEmpty();
    readNotices();
    // A list that brought news may also have skipped some.
    if (noticesLost || !unexplained.isEmpty()) {
      listAt = Math.min(listAt, Clock.millis() + SECOND_LOOK);
    }
    unexplained.clear();
  }

  /**
   * A list of IPv6 routes may skip some, and the kernel sends a notice for each that goes. Only
   * when notices were lost does an absence count, and then it must last, and a lookup must agree.
   */
  private boolean isGone(Entry entry, Map<Entry, Integer> absent) {
    int count = absences.getOrDefault(entry, 0) + 1;
    if (count < ABSENCES) {
      absent.put(entry, count);
      return false;
    }
    KernelRoute found = KernelRoute.lookUp(netlink, entry.prefix.address());
    return found == null
        || !found.key().prefix().equals(entry.prefix)
        || !ForeignTable.Way.of(found).contains(entry.way);
  }
}
