package io.tyet.linux.bfd;

import io.tyet.linux.sys.Libc;
import io.tyet.linux.sys.Memory;
import io.tyet.linux.sys.Processors;

/**
 * Lets the calling thread, and those that it starts, go before all ordinary ones. Niceness would
 * not do, as it counts only within one session or service. Without the privilege nothing changes.
 */
final class Urgency {
  private static final int SCHED_OTHER = 0;
  private static final int SCHED_RR = 2;

  /**
   * Past so many packets in a second, the thread is being flooded, and must not starve the
   * router's.
   */
  private static final int FLOOD = 50_000;

  private long secondBegan;
  private int packets;
  private boolean urgent;

  /** Takes the number of packets that were read since the last call. */
  void follow(int read, long now) {
    packets += read;
    if (packets > FLOOD) {
      set(false);
    }
    if (now - secondBegan >= 1_000) {
      set(packets <= FLOOD);
      secondBegan = now;
      packets = 0;
    }
  }

  private void set(boolean wanted) {
    if (wanted != urgent) {
      urgent = wanted;
      Processors.use(wanted ? Processors.Share.LAST : Processors.Share.ALL);
      try (Memory priority = Memory.local(Integer.BYTES)) {
        priority.buffer().putInt(0, wanted ? 1 : 0);
        Libc.SCHED_SETSCHEDULER.tryCall(0, wanted ? SCHED_RR : SCHED_OTHER, priority.address());
      }
    }
  }
}
