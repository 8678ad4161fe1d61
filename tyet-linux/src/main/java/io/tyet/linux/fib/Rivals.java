package io.tyet.linux.fib;

import io.tyet.linux.netlink.Rtnetlink;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.SystemStatus;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notices other programs that share the kernel's tables and get in our way, and reports them. */
final class Rivals {
  private static final int TOLERATED_MEDDLINGS = 10;
  private static final int TOLERATED_REWRITES = 3;

  /** Rewrites of our nexthop objects that are further apart than this, in ms, are no fight. */
  private static final long REWRITE_MEMORY = 5_000;

  private final SystemStatus status;
  private final Set<Integer> zebrasObjects = new HashSet<>();
  private boolean meddled;
  private int meddlings;
  private int rewrites;
  private long lastRewriteAt;
  private boolean conceded;

  Rivals(SystemStatus status) {
    this.status = status;
  }

  /** Whether we have given up nexthop objects, because something undoes our changes to them. */
  boolean hasConceded() {
    return conceded;
  }

  void routeChanged() {
    meddled = true;
  }

  /** Takes in somebody else's change to a nexthop object. */
  void nexthopChanged(KernelNexthop object, boolean exists, boolean ours) {
    boolean byZebra = object.protocol() == Rtnetlink.RTPROT_ZEBRA;
    if (ours && exists) {
      rewrites = Clock.millis() - lastRewriteAt < REWRITE_MEMORY ? rewrites + 1 : 1;
      lastRewriteAt = Clock.millis();
      conceded |= byZebra || rewrites > TOLERATED_REWRITES;
    }
    if (byZebra && exists) {
      zebrasObjects.add(object.id());
    } else {
      zebrasObjects.remove(object.id());
    }
  }

  void nexthopsListed(List<KernelNexthop> all) {
    zebrasObjects.clear();
    all.stream()
        .filter(each -> each.protocol() == Rtnetlink.RTPROT_ZEBRA)
        .forEach(each -> zebrasObjects.add(each.id()));
  }

  /**
   * Takes in an audit, with how many routes in our tables have our protocol and another metric.
   * Tells whether our routes were changed since the last.
   */
  boolean audited(Mark mark, long others) {
    status.report(
        "other-daemon",
        null,
        others == 0
            ? null
            : others
                + " routes in our table have protocol "
                + mark.protocol()
                + " and a metric other than "
                + Integer.toUnsignedString(mark.priority())
                + ", so they are another daemon's; they are left alone, and may override ours");
    meddlings = meddled ? meddlings + 1 : 0;
    meddled = false;
    status.report(
        "meddling",
        null,
        meddlings < TOLERATED_MEDDLINGS
            ? null
            : "something keeps changing our routes; does another Tyet use the same table?");
    return meddlings > 0;
  }

  /** Reports what shares the kernel with routes in the form that the settings ask for. */
  void review(RouteForm asked, boolean hasTables) {
    status.report(
        "zebra",
        null,
        asked.plain() || zebrasObjects.isEmpty() || !hasTables
            ? null
            : "FRR's zebra has nexthop objects in this kernel; it may undo changes to ours, and resolves no BGP or static route over routes of protocol 187; set 'kernel: {beside-zebra: true}'");
    status.report(
        "rewrites",
        null,
        asked.plain() || !conceded
            ? null
            : "something rewrites our nexthop objects, as FRR's zebra does, so until a restart routes are written without them; set 'kernel: {beside-zebra: true}'");
  }
}
