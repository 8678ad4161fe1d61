package io.tyet.engine.adjacency;

import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.runtime.TokenBucket;
import java.util.function.LongSupplier;

/**
 * When one stream of hellos is sent: periodically, at once when there is news, and in quick
 * succession after a change, so that one lost hello does not cost a whole interval.
 */
final class HelloSchedule {
  private static final long FIRST_REPEAT = 200;

  private final Context context;
  private final LongSupplier interval;
  private final Runnable send;
  private final Timers.Timer timer;
  private final TokenBucket triggers;
  private long repeat = FIRST_REPEAT;

  HelloSchedule(Context context, LongSupplier interval, Runnable send) {
    this.context = context;
    this.interval = interval;
    this.send = send;
    this.timer = context.timers().create(this::fire);
    this.triggers = new TokenBucket(context.timers(), 10, 100);
  }

  /** Sends soon. The rate is limited, because neighbours can provoke this. */
  void trigger() {
    repeat = FIRST_REPEAT;
    timer.noLaterThan(triggers.nextToken());
  }

  /** Sends before anything else: a neighbour drops our LSPs until it has heard that we are up. */
  void sendFirst() {
    timer.noLaterThan(context.now());
  }

  void stop() {
    timer.cancel();
  }

  private void fire() {
    triggers.spend();
    send.run();
    timer.after(context.jittered(Math.min(repeat, interval.getAsLong())));
    repeat = Math.min(repeat * 3, Integer.MAX_VALUE);
  }
}
