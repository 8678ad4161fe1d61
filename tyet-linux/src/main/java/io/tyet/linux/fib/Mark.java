package io.tyet.linux.fib;

import io.tyet.engine.config.KernelConfig;

/** What tells our routes from others in a table: their protocol number and their metric. */
public record Mark(int protocol, int priority) {
  public static Mark of(KernelConfig config) {
    return new Mark(config.protocol(), (int) config.metric());
  }
}
