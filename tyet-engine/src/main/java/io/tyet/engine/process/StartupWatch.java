package io.tyet.engine.process;

import io.tyet.engine.model.Event;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import java.util.Collection;

/**
 * Decides when the routes found since the start are complete, so that those left by an earlier run
 * may go. Too early drops traffic, and too late only keeps a stale route, so it leans late.
 */
final class StartupWatch {
  private static final long LOOK_INTERVAL = 250;
  private static final int CALM_LOOKS = 4;

  /** A LAN's designated router may take ten seconds to send CSNPs. */
  private static final long NEIGHBOR_PATIENCE = 12_000;

  private static final long LIMIT = 60_000;

  private final Context context;
  private final Collection<RoutingProcess> processes;
  private final long startedAt;
  private final Timers.Timer timer;
  private int calmLooks;

  StartupWatch(Context context, Collection<RoutingProcess> processes) {
    this.context = context;
    this.processes = processes;
    this.startedAt = context.now();
    this.timer = context.timers().create(this::look);
    timer.after(LOOK_INTERVAL);
  }

  boolean isInStep() {
    return !timer.isArmed();
  }

  void close() {
    timer.cancel();
  }

  private void look() {
    long waited = context.now() - startedAt;
    boolean calm =
        processes.stream()
            .allMatch(process ->
                !process.isBusy() && (waited >= NEIGHBOR_PATIENCE || process.hasHeardEveryone()));
    calmLooks = calm ? calmLooks + 1 : 0;
    if (calmLooks >= CALM_LOOKS
        || (waited >= LIMIT && processes.stream().noneMatch(RoutingProcess::isHeld))) {
      context.events().accept(new Event.InStep());
    } else {
      timer.after(LOOK_INTERVAL);
    }
  }
}
