package io.tyet.engine.spf;

import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.runtime.Timers;
import java.time.Duration;

/** The state machine of RFC 8405 5. Its states follow from the times of the events. */
public final class SpfBackoff {
  private final Timers timers;
  private final Timers.Timer spfTimer;
  private long quietFrom = Long.MIN_VALUE;
  private long longWaitFrom;

  public SpfBackoff(Timers timers, Runnable calculate) {
    this.timers = timers;
    this.spfTimer = timers.create(calculate);
  }

  /** An IGP event. */
  public void event(SpfDelay parameters) {
    long now = timers.now();
    Duration delay;
    if (now >= quietFrom) {
      delay = parameters.initial();
      longWaitFrom = now + parameters.timeToLearn().toMillis();
    } else {
      delay = now < longWaitFrom ? parameters.shortDelay() : parameters.longDelay();
    }
    quietFrom = now + parameters.holdDown().toMillis();
    if (!spfTimer.isArmed()) {
      spfTimer.after(delay.toMillis());
    }
  }

  public boolean isPending() {
    return spfTimer.isArmed();
  }

  public void cancel() {
    spfTimer.cancel();
  }
}
