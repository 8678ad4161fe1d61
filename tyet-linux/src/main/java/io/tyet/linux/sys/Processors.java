package io.tyet.linux.sys;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Keeps BFD and the writing of routes on different processors. Most kernels let nothing interrupt a
 * change to a nexthop object, which takes tens of milliseconds under many routes, and the scheduler
 * would wake even a real-time thread behind it. With one processor nothing changes.
 */
public final class Processors {
  private static final int MASK_OCTETS = 128;

  private Processors() {}

  /** Which of the process's processors a thread runs on. */
  public enum Share {
    ALL,
    LAST,
    ALL_BUT_LAST
  }

  /** Applies to the calling thread, and to those that it starts. */
  public static void use(Share share) {
    try (Memory mask = Memory.local(MASK_OCTETS)) {
      Libc.SCHED_GETAFFINITY.tryCall(ProcessHandle.current().pid(), MASK_OCTETS, mask.address());
      BitSet allowed = BitSet.valueOf(mask.buffer().slice(0, MASK_OCTETS));
      if (allowed.cardinality() > 1) {
        int last = allowed.length() - 1;
        switch (share) {
          case LAST -> allowed.clear(0, last);
          case ALL_BUT_LAST -> allowed.clear(last);
          case ALL -> {}
        }
        mask.buffer().put(0, Arrays.copyOf(allowed.toByteArray(), MASK_OCTETS));
        Libc.SCHED_SETAFFINITY.tryCall(0, MASK_OCTETS, mask.address());
      }
    }
  }
}
