package io.tyet.engine.rib;

import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.Family;
import io.tyet.wire.Level;

/**
 * Decides whether a router sets the attached bit for OSI's sake alone. The one bit draws IP traffic
 * too, which such a router would drop, so where there is IP it sets the bit only while no other
 * router does. A random wait keeps two of them from taking turns.
 */
final class OsiExit {
  private static final long LONGEST_WAIT = 2_500;

  private final Context context;
  private final Timers.Timer wait;
  private boolean waited;

  OsiExit(Context context, Runnable reconsider) {
    this.context = context;
    this.wait =
        context
            .timers()
            .create(() -> {
              waited = true;
              reconsider.run();
            });
  }

  boolean decide(boolean wanted, Plane plane) {
    LevelView area = plane.views.get(Level.L1);
    if (wanted && area != null && !plane.routes(Family.IPV4) && !plane.routes(Family.IPV6)) {
      return true;
    }
    if (!wanted || area == null || area.reachableRouters().anyMatch(Vertex::isExit)) {
      close();
    } else if (!waited && !wait.isArmed()) {
      wait.after(context.random().nextLong(LONGEST_WAIT));
    }
    return waited;
  }

  void close() {
    wait.cancel();
    waited = false;
  }
}
