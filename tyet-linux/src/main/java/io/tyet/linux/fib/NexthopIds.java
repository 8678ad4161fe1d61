package io.tyet.linux.fib;

import io.tyet.linux.sys.SystemError;

/**
 * Gives new nexthop objects their IDs, from a range of our own. The kernel would choose the lowest
 * that is free, and FRR's zebra, which stays below 250,000,000, may have set that one aside for a
 * route that it has yet to install.
 */
final class NexthopIds {
  private static final int FIRST = 1_870_000_000;
  private static final int COUNT = 100_000_000;

  private int next;

  /** Makes an object with an ID, or fails with EEXIST. */
  @FunctionalInterface
  interface Maker {
    void make(int id) throws SystemError;
  }

  static boolean includes(int id) {
    return id >= FIRST && id < FIRST + COUNT;
  }

  /** Passes over the IDs of an earlier run, and of another Tyet. */
  int create(Maker maker) throws SystemError {
    while (true) {
      int id = FIRST + next;
      next = (next + 1) % COUNT;
      try {
        maker.make(id);
        return id;
      } catch (SystemError e) {
        if (e.errno() != SystemError.EEXIST) {
          throw e;
        }
      }
    }
  }
}
