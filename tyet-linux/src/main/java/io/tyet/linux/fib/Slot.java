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
  short surplus;

  /** The kernel has our route in a form, or with next hops, that no longer hold. */
  boolean outdated;

  /** A dump lacked the route that we believe is there, which an exclusive write will settle. */
  boolean doubted;

  /** The mark of a route of ours to the same prefix from earlier settings, which has to go. */
  @Nullable Mark former;

  /** The route as the kernel listed it, while it goes by no group that we know. */
  @Nullable KernelRoute found;

  /** The dump in hand has listed the route just as we believe it is. */
  boolean confirmed;

  boolean queued;

  /** It could not be written, and will be tried again. */
  boolean waiting;

  /** Set for a moment, while the routes that leave a group are told from those that stay. */
  boolean leaving;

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
    return surplus == 0 && former == null && !doubted && isCurrent();
  }

  /** Whether the route that we believe is there is the one that should be. */
  boolean isCurrent() {
    return wanted == null ? !present : wanted.equals(installed) && !outdated;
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

  /** Takes over a route of an earlier run, if it goes just where it should. */
  void adopt() {
    if (found != null
        && wanted != null
        && !outdated
        && !doubted
        && (wanted.id != 0 ? found.nexthopId() == wanted.id : found.isWrittenAs(wanted))) {
      record(true, wanted);
    }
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
    found = null;
    outdated = false;
    doubted = false;
  }
}
