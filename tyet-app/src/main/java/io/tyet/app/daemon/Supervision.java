package io.tyet.app.daemon;

import io.tyet.linux.LinuxRouter;
import io.tyet.linux.sys.ServiceManager;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Tells the service manager that the router is ready, and then that its thread still answers. */
final class Supervision {
  private final LinuxRouter router;
  private final Log log;
  private boolean warned;

  Supervision(LinuxRouter router, Log log) {
    this.router = router;
    this.log = log;
  }

  void start() {
    tell("READY=1");
    ServiceManager.watchdog()
        .ifPresent(limit ->
            Thread.ofPlatform()
                .name("tyet-watchdog")
                .daemon()
                .start(() -> watch(limit.dividedBy(3))));
  }

  private void watch(Duration interval) {
    while (true) {
      if (router.inspect(_ -> true).exceptionally(_ -> false).join()) {
        tell("WATCHDOG=1");
      }
      LockSupport.parkNanos(interval.toNanos());
    }
  }

  /** Routing does not depend on the manager, so a failure is only logged. */
  private void tell(String state) {
    try {
      ServiceManager.tell(state);
    } catch (IOException e) {
      if (!warned) {
        log.warn(e.getMessage() + "; routing goes on");
      }
      warned = true;
    }
  }
}
