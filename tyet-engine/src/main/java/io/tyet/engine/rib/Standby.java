package io.tyet.engine.rib;

import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The redistributed prefixes whose kernel routes lose to ours, as floating static routes do. Such a
 * prefix is the router's own only while IS-IS has no route to it.
 */
final class Standby {
  /** The least wait, in ms, before a prefix is taken over after the start or after giving way. */
  private static final long LEAST_WAIT = 500;

  private static final long SPREAD = 2_000;

  private final Context context;
  private final Timers.Timer wait;
  private final Map<IpPrefix, OwnPrefix> candidates = new HashMap<>();
  private final Set<IpPrefix> waiting = new LinkedHashSet<>();
  private long waitEndsAt;

  /** {@code reconsider} is given each prefix whose wait has ended. */
  Standby(Context context, Consumer<IpPrefix> reconsider) {
    this.context = context;
    this.waitEndsAt = context.now() + LEAST_WAIT + SPREAD;
    this.wait =
        context
            .timers()
            .create(() -> {
              List<IpPrefix> due = List.copyOf(waiting);
              waiting.clear();
              due.forEach(reconsider);
            });
  }

  /** Sets or, with null, removes what would be advertised, and tells whether that is news. */
  boolean set(IpPrefix prefix, @Nullable OwnPrefix candidate) {
    return !Objects.equals(
        candidate,
        candidate == null ? candidates.remove(prefix) : candidates.put(prefix, candidate));
  }

  /** Decides whether a destination is ours now, if it has a standby route. */
  void decide(Destination destination, Plane plane) {
    OwnPrefix candidate = candidates.isEmpty() ? null : candidates.get(destination.prefix);
    if (candidate == null) {
      return;
    }
    boolean advertised = destination.own != null;
    destination.own = null;
    for (Advert each = destination.adverts; each != null; each = each.next) {
      boolean echo =
          advertised
              && plane.mayBeCopy(each)
              && candidate.adverts().containsKey(each.view.level().other());
      if (!echo && destination.objection(each, plane) == null) {
        if (advertised) {
          // Two routers that take over at once both give way. Chance lets one go first next time.
          waitEndsAt = context.now() + LEAST_WAIT + context.random().nextLong(SPREAD);
        }
        return;
      }
    }
    if (advertised || context.now() >= waitEndsAt) {
      destination.own = candidate;
    } else {
      waiting.add(destination.prefix);
      wait.noLaterThan(waitEndsAt);
    }
  }

  void close() {
    wait.cancel();
  }
}
