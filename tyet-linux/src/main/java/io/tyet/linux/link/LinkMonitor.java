package io.tyet.linux.link;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.model.Link;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.Vrf;
import io.tyet.linux.netlink.Message;
import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.SystemError;
import io.tyet.wire.Bandwidth;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Follows the kernel's links and addresses. */
public final class LinkMonitor implements AutoCloseable {
  private static final int MOST_A_ROUND = 2_000;
  private static final long RETRY_DELAY = 100;

  private final NetlinkSocket notifications = new NetlinkSocket();
  private final NetlinkSocket queries = new NetlinkSocket();
  private final BiConsumer<Link, Medium> updated;
  private final IntConsumer removed;
  private final Runnable reloaded;
  private final Set<Integer> touched = new LinkedHashSet<>();
  private LinkTable table = new LinkTable();
  private long reloadAt;

  /** {@code reloaded} is run after changes were missed, when a link may have left and returned. */
  public LinkMonitor(BiConsumer<Link, Medium> updated, IntConsumer removed, Runnable reloaded)
      throws SystemError {
    this.reloaded = reloaded;
    this.updated = updated;
    this.removed = removed;
    notifications.subscribe(
        Rtnetlink.RTNLGRP_LINK, Rtnetlink.RTNLGRP_IPV4_IFADDR, Rtnetlink.RTNLGRP_IPV6_IFADDR);
  }

  public int fd() {
    return notifications.socket().fd();
  }

  /** When {@link #read} must be called even if the descriptor is not readable. */
  public long deadline() {
    return reloadAt;
  }

  public List<Vrf> vrfs() {
    return table.vrfs();
  }

  /** The VRF devices that there are now. */
  public static List<Vrf> findVrfs() throws SystemError {
    try (LinkMonitor once = new LinkMonitor((_, _) -> {}, _ -> {}, () -> {})) {
      once.read();
      return once.vrfs();
    }
  }

  /** A link's speed as its driver reports it, or null. */
  public @Nullable Bandwidth speed(Link link) {
    return LinkSpeed.of(queries.socket(), link.name());
  }

  public @Nullable String name(int index) {
    Link link = table.get(index);
    return link == null ? null : link.name();
  }

  public boolean isTunnel(int index) {
    return table.medium(index) == Medium.TUNNEL;
  }

  /** Every link, in the order of their indexes. */
  public List<Link> all() {
    return table.indexes().stream().map(index -> requireNonNull(table.get(index))).toList();
  }

  /** Reports what has changed, and at the first call everything. */
  public void read() throws SystemError {
    if (notifications.readNotifications(MOST_A_ROUND, this::apply)) {
      reloadAt = 0;
    }
    if (reloadAt <= Clock.millis()) {
      reload();
    }
    touched.forEach(this::report);
    touched.clear();
  }

  @Override
  public void close() {
    notifications.close();
    queries.close();
  }

  private void apply(Message message) {
    int index = LinkTable.index(message);
    boolean wasUp = table.isUp(index);
    boolean existed = table.indexes().contains(index);
    table.apply(message);
    touched.add(index);
    // Changes are merged, but not the loss of a link or its carrier with its return.
    if ((wasUp && !table.isUp(index)) || (existed && !table.indexes().contains(index))) {
      report(index);
    }
  }

  private void reload() throws SystemError {
    LinkTable fresh = new LinkTable();
    try {
      queries
          .dump(Rtnetlink.RTM_GETLINK, Rtnetlink.IFINFOMSG, message -> message)
          .forEach(fresh::apply);
      queries
          .dump(Rtnetlink.RTM_GETADDR, Rtnetlink.IFADDRMSG, message -> message)
          .forEach(fresh::apply);
    } catch (SystemError e) {
      if (e.errno() != SystemError.EAGAIN) {
        throw e;
      }
      reloadAt = Clock.millis() + RETRY_DELAY;
      return;
    }
    touched.addAll(table.indexes());
    touched.addAll(fresh.indexes());
    table = fresh;
    reloadAt = Long.MAX_VALUE;
    reloaded.run();
  }

  private void report(int index) {
    Link link = table.get(index);
    if (link == null) {
      removed.accept(index);
    } else {
      updated.accept(link, table.medium(index));
    }
  }
}
