package io.tyet.linux.fib;

import io.tyet.linux.netlink.Message;

/** Lets the fuzzer reach this package's readers. */
public final class FibReplies {
  private FibReplies() {}

  public static void read(Message message) {
    var _ = KernelRoute.read(message);
    var _ = KernelNexthop.read(message);
  }
}
