package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.HashMap;
import java.util.HashSet;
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

  /** An offer that goes so soon, in ms, after ours was a copy of ours. */
  private static final long ECHO_TIME = 3_000;

  private final Context context;
  private final Timers.Timer wait;
  private final Map<IpPrefix, OwnPrefix> candidates = new HashMap<>();
  private final Set<IpPrefix> waiting = new LinkedHashSet<>();
  private final Map<IpPrefix, Retreat> retreats = new HashMap<>();
  private final Map<IpPrefix, Set<Offer>> echoes = new HashMap<>();
  private long waitEndsAt;

  private record Offer(SystemId advertiser, Level level, Reach reach) {
    static Offer of(Advert advert) {
      return new Offer(advert.vertex.id().system(), advert.view.level(), advert.reach);
    }
  }

  /** When a prefix was given up, and to which offer. */
  private record Retreat(long time, Offer to) {}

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
    if (candidate == null) {
      retreats.remove(prefix);
      echoes.remove(prefix);
    }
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
      if (!(advertised && isEcho(each, candidate, plane))
          && destination.objection(each, plane) == null) {
        if (advertised) {
          // Two routers that take over at once both give way. Chance lets one go first next time.
          waitEndsAt = context.now() + LEAST_WAIT + context.random().nextLong(SPREAD);
          retreats.put(destination.prefix, new Retreat(context.now(), Offer.of(each)));
        }
        return;
      }
    }
    Retreat retreat = retreats.remove(destination.prefix);
    if (retreat != null && context.now() - retreat.time <= ECHO_TIME) {
      echoes.computeIfAbsent(destination.prefix, _ -> new HashSet<>()).add(retreat.to);
    }
    if (advertised || context.now() >= waitEndsAt) {
      destination.own = candidate;
    } else {
      waiting.add(destination.prefix);
      wait.noLaterThan(waitEndsAt);
    }
  }

  /**
   * Whether an offer is our own, passed to the other level by a border router. A copy is external
   * and dearer than ours, unless a policy changed it, which shows when it goes as soon as ours
   * does.
   */
  private boolean isEcho(Advert offer, OwnPrefix candidate, Plane plane) {
    Reach ours = candidate.adverts().get(offer.view.level().other());
    return ours != null
        && plane.mayBeCopy(offer)
        && ((offer.reach.external() && offer.reach.metric() > ours.metric())
            || echoes.getOrDefault(offer.reach.prefix(), Set.of()).contains(Offer.of(offer)));
  }

  boolean hasCandidates() {
    return !candidates.isEmpty();
  }

  boolean isWaiting() {
    return !waiting.isEmpty();
  }

  void close() {
    wait.cancel();
  }
}
