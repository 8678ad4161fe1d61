package io.tyet.linux.fib;

import io.tyet.linux.netlink.NetlinkSocket;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.Processors;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.linux.sys.Worker;
import io.tyet.wire.Family;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Writes routes on a thread of its own. It holds one update at a time; until it takes the next,
 * changes merge in the engine, so nothing queues up and the engine never waits.
 */
public final class FibWriter implements AutoCloseable {
  private final Poller poller = new Poller();
  private final KernelSync sync;
  private final Runnable wakeOwner;
  private final SystemStatus status;
  private final Worker worker;
  private volatile boolean keepsRoutes;
  private volatile Processors.Share wantedShare = Processors.Share.ALL;
  private Processors.Share share = Processors.Share.ALL;
  private final AtomicReference<@Nullable FibUpdate> next = new AtomicReference<>();

  /** {@code wakeOwner} is run when the writer can take an update, and when it fails. */
  public FibWriter(
      SystemStatus status,
      RouteForm form,
      Set<Long> earlierTables,
      Set<Mark> earlierMarks,
      Runnable wakeOwner)
      throws IOException {
    this.wakeOwner = wakeOwner;
    this.status = status;
    try {
      this.sync = new KernelSync(status, form, earlierTables, earlierMarks);
    } catch (SystemError e) {
      poller.close();
      throw e.errno() == SystemError.EOPNOTSUPP
          ? new IOException(
              "this kernel has no nexthop objects; Tyet is tested on Linux 6.1 and newer", e)
          : e;
    }
    poller.add(sync.fd(), sync::readNotifications);
    worker = new Worker("tyet-kernel", poller, this::round, this::finish, wakeOwner);
    worker.start();
  }

  /** Whether the kernel has a route with one of some marks in one of some tables. */
  public static boolean hasRoutes(Set<Long> tables, Set<Mark> marks) throws SystemError {
    try (NetlinkSocket netlink = new NetlinkSocket()) {
      netlink.filterDumps();
      for (Mark mark : marks) {
        for (Family family : Family.values()) {
          if (!KernelRoute.dump(
                  netlink,
                  family,
                  mark.protocol(),
                  route ->
                      (route.mark().equals(mark) && tables.contains(route.key().table()))
                          ? true
                          : null)
              .isEmpty()) {
            return true;
          }
        }
      }
      return false;
    }
  }

  /** Keeps this thread off the processor that BFD runs on, or lets it back. */
  public void makeRoomForBfd(boolean needed) {
    wantedShare = needed ? Processors.Share.ALL_BUT_LAST : Processors.Share.ALL;
  }

  /** Makes {@link #close} leave the routes in the kernel, for the next run. */
  public void keepRoutes() {
    keepsRoutes = true;
  }

  /** Whether {@link #submit} may be called. Throws if the writer has died. */
  public boolean isReady() throws IOException {
    worker.check();
    return next.get() == null;
  }

  public void submit(FibUpdate update) {
    next.set(update);
    poller.wake();
  }

  /** Removes our routes from the kernel, and ends the thread. */
  @Override
  public void close() throws IOException {
    try (poller;
        sync) {
      worker.stop();
    }
  }

  private void finish() throws IOException {
    if (keepsRoutes) {
      poller.wake();
      round();
    } else {
      sync.withdrawAll();
    }
  }

  private void round() throws IOException {
    poller.poll(sync.deadline() - Clock.millis());
    if (share != wantedShare) {
      share = wantedShare;
      Processors.use(share);
    }
    FibUpdate update = next.getAndSet(null);
    long began = System.nanoTime();
    if (update != null) {
      sync.follow(update);
    }
    sync.work();
    if (update != null) {
      status.time("update", began);
      wakeOwner.run();
    }
  }
}
