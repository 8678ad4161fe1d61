package io.tyet.linux.fib;

import io.tyet.engine.config.RoutePolicies;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Filter;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.Worker;
import io.tyet.wire.IpPrefix;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the kernel routes that the configuration redistributes, on a thread of its own. The
 * kernel drops IPv4 routes silently with their link or address, and its notices do not say whether
 * a prefix has other routes left, so a notice only prompts a fresh list.
 */
public final class ForeignRouteWatcher implements AutoCloseable {
  private static final long NEVER = Long.MAX_VALUE;

  /** A link's notice can come before its routes have gone, so they are listed again, in ms. */
  private static final long SECOND_LOOK = 200;

  private final Poller poller = new Poller();
  private final NetlinkSocket monitor = new NetlinkSocket();
  private final NetlinkSocket netlink = new NetlinkSocket();
  private final Runnable wakeOwner;
  private final Worker worker;
  private final AtomicReference<@Nullable RouterConfig> nextConfig = new AtomicReference<>();
  private final AtomicReference<@Nullable List<ForeignRoute>> news = new AtomicReference<>();
  private List<RoutePolicies> policies;
  private List<ForeignRoute> routes = List.of();
  private Set<IpPrefix> prefixes = Set.of();
  private boolean due = true;
  private long secondLookAt = NEVER;
  private long allowedAt;

  public ForeignRouteWatcher(RouterConfig config, Runnable wakeOwner) throws SystemError {
    this.policies = config.allPolicies();
    this.wakeOwner = wakeOwner;
    monitor
        .socket()
        .attach(
            KernelRoute.startFilter(new Filter())
                .loadByte(Rtnetlink.NLMSGHDR + 5)
                .dropIf(Rtnetlink.RTPROT_ISIS));
    monitor.subscribe(
        Rtnetlink.RTNLGRP_LINK,
        Rtnetlink.RTNLGRP_IPV4_IFADDR,
        Rtnetlink.RTNLGRP_IPV4_ROUTE,
        Rtnetlink.RTNLGRP_IPV6_ROUTE,
        Rtnetlink.RTNLGRP_NEXTHOP);
    poller.add(
        monitor.socket().fd(),
        () -> {
          if (monitor.readNotifications(1_000, this::notice)) {
            due = true;
          }
        });
    worker = new Worker("tyet-redistribution", poller, this::round, () -> {}, wakeOwner);
    worker.start();
  }

  public void configure(RouterConfig newConfig) {
    nextConfig.set(newConfig);
    poller.wake();
  }

  /** All the routes, if they have changed since the last call. Throws if the watcher has died. */
  public @Nullable List<ForeignRoute> poll() throws IOException {
    worker.check();
    return news.getAndSet(null);
  }

  @Override
  public void close() throws IOException {
    try (poller;
        monitor;
        netlink) {
      worker.stop();
    }
  }

  private void round() throws IOException {
    poller.poll(Math.max(due ? 0 : secondLookAt, allowedAt) - Clock.millis());
    RouterConfig newConfig = nextConfig.getAndSet(null);
    if (newConfig != null) {
      policies = newConfig.allPolicies();
      due = true;
    }
    long began = Clock.millis();
    if (began >= secondLookAt) {
      secondLookAt = NEVER;
      due = true;
    }
    if (due && began >= allowedAt) {
      try {
        publish(netlink.dump(Rtnetlink.RTM_GETROUTE, Rtnetlink.RTMSG, this::read));
        due = false;
      } catch (SystemError e) {
        if (e.errno() != SystemError.EAGAIN) {
          throw e;
        }
      }
      // Under churn, listing takes at most a third of this thread's time.
      allowedAt = Clock.millis() + 1 + 2 * (Clock.millis() - began);
    }
  }

  private void notice(Message message) {
    if (message.type() == Rtnetlink.RTM_NEWROUTE || message.type() == Rtnetlink.RTM_DELROUTE) {
      KernelRoute route = KernelRoute.read(message);
      // A route of any protocol may have replaced one that we follow.
      due |= route != null && (isFollowed(route) || prefixes.contains(route.key().prefix()));
    } else {
      due = true;
      secondLookAt = Math.min(secondLookAt, Clock.millis() + SECOND_LOOK);
    }
  }

  private @Nullable ForeignRoute read(Message message) {
    KernelRoute route = KernelRoute.read(message);
    boolean wanted =
        route != null
            && isFollowed(route)
            && (route.isUnicast() ? !route.linkDown() : route.discards());
    return route != null && wanted
        ? new ForeignRoute(
            route.key().table(), route.key().prefix(), route.protocol(), route.discards())
        : null;
  }

  private boolean isFollowed(KernelRoute route) {
    return !route.isIsis()
        && route.key().tos() == 0
        && policies.stream()
            .anyMatch(
                each -> each.follows(route.key().table(), route.protocol(), route.key().prefix()));
  }

  private void publish(List<ForeignRoute> found) {
    if (!found.equals(routes)) {
      routes = found;
      prefixes = found.stream().map(ForeignRoute::prefix).collect(Collectors.toSet());
      news.set(found);
      wakeOwner.run();
    }
  }
}
