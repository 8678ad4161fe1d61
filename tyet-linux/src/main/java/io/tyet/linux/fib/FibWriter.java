package io.tyet.linux.fib;

import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemError;
import io.tyet.linux.sys.SystemStatus;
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
  private final Thread thread = new Thread(this::run, "tyet-kernel");
  private final AtomicReference<@Nullable FibUpdate> next = new AtomicReference<>();
  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  /** {@code wakeOwner} is run when the writer can take an update, and when it fails. */
  public FibWriter(SystemStatus status, Set<Long> earlierTables, Runnable wakeOwner)
      throws IOException {
    this.wakeOwner = wakeOwner;
    try {
      this.sync = new KernelSync(status, earlierTables);
    } catch (SystemError e) {
      poller.close();
      throw e.errno() == SystemError.EOPNOTSUPP
          ? new IOException("this kernel has no nexthop objects; Tyet needs Linux 5.3 or newer", e)
          : e;
    }
    poller.add(sync.fd(), sync::readNotifications);
    thread.setDaemon(true);
    thread.start();
  }

  /** Whether {@link #submit} may be called. Throws if the writer has died. */
  public boolean isReady() throws IOException {
    if (failure != null) {
      throw new IOException("writing routes failed: " + failure, failure);
    }
    return next.get() == null;
  }

  public void submit(FibUpdate update) {
    next.set(update);
    poller.wake();
  }

  /** Removes our routes from the kernel, and ends the thread. */
  @Override
  public void close() throws IOException {
    stopping = true;
    poller.wake();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while removing routes", e);
    }
    poller.close();
    sync.close();
    next.set(null);
    var _ = isReady();
  }

  private void run() {
    try {
      while (!stopping) {
        poller.poll(sync.deadline() - Clock.millis());
        FibUpdate update = next.getAndSet(null);
        if (update != null) {
          sync.follow(update);
        }
        sync.work();
        if (update != null) {
          wakeOwner.run();
        }
      }
      sync.withdrawAll();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      wakeOwner.run();
    }
  }
}
