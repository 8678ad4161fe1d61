package io.tyet.linux.fib;

import io.tyet.engine.model.RouteKey;
import org.jspecify.annotations.Nullable;

/** One place in a routing table: what should be there, and what the kernel has. */
final class Slot {
  final RouteKey key;
  private @Nullable Group wanted;
  private @Nullable Group installed;

  /** Whether the kernel has a route of our protocol here, through whatever next hop. */
  private boolean present;

  /** A route from before this run, which carries traffic until the database is in step. */
  boolean inherited;

  /** Somebody else has a route of the same priority here, which a replacement might hit. */
  boolean contested;

  /** How many more routes of our protocol the kernel has here, beside the first. */
  int surplus;

  boolean queued;

  Slot(RouteKey key) {
    this.key = key;
  }

  @Nullable Group wanted() {
    return wanted;
  }

  @Nullable Group installed() {
    return installed;
  }

  boolean isPresent() {
    return present;
  }

  boolean isSettled() {
    return surplus == 0 && (wanted == null ? !present : wanted.equals(installed));
  }

  void want(@Nullable Group group) {
    if (wanted != null) {
      wanted.wantedBy--;
    }
    if (group != null) {
      group.wantedBy++;
    }
    wanted = group;
    inherited = false;
  }

  /** Records what the kernel has. A route may be present through no group of ours. */
  void record(boolean isPresent, @Nullable Group group) {
    if (installed != null) {
      installed.usedBy--;
    }
    if (group != null) {
      group.usedBy++;
    }
    installed = group;
    present = isPresent;
  }
}
