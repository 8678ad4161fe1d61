package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Family;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The redistributed prefixes whose kernel routes lose to ours, as floating static routes do. Such a
 * prefix is the router's own only while IS-IS has no route to it.
 */
final class Standby {
  /** The least wait, in ms, before a prefix is taken over after the start or after giving way. */
  private static final long LEAST_WAIT = 500;

  private static final long SPREAD = 2_000;

  /** A copy of our offer follows it within so many ms. */
  private static final long ECHO_TIME = 3_000;

  private final Context context;
  private final Timers.Timer wait;
  private final Map<IpPrefix, OwnPrefix> candidates = new HashMap<>();
  private final Set<IpPrefix> waiting = new LinkedHashSet<>();
  private final Map<IpPrefix, Retreat> retreats = new HashMap<>();
  private final Map<IpPrefix, Set<Offer>> echoes = new HashMap<>();
  private final Map<IpPrefix, Suspects> suspects = new HashMap<>();
  private long waitEndsAt;

  private record Offer(SystemId advertiser, Level level, Reach reach) {
    static Offer of(Advert advert) {
      return new Offer(advert.vertex.id().system(), advert.view.level(), advert.reach);
    }
  }

  /** When a prefix was given up, and to which offer. */
  private record Retreat(long time, Offer to) {}

  /**
   * The offers that went soon after ours did. One that also returns soon after ours does is a copy,
   * and any other was a route that flapped.
   */
  private static final class Suspects {
    final Set<Offer> offers = new HashSet<>();
    long until;
  }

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
      suspects.remove(prefix);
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
    suspects.computeIfPresent(
        destination.prefix, (_, each) -> context.now() > each.until ? null : each);
    for (Advert each = destination.adverts; each != null; each = each.next) {
      if (destination.objection(each, plane) == null
          && !(advertised && isEcho(each, candidate, plane))) {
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
      suspects.computeIfAbsent(destination.prefix, _ -> new Suspects()).offers.add(retreat.to);
    }
    Suspects watched = suspects.get(destination.prefix);
    if (watched != null && !advertised) {
      watched.until = Math.max(context.now(), waitEndsAt) + ECHO_TIME;
    }
    if (advertised || context.now() >= waitEndsAt) {
      destination.own = candidate;
    } else {
      waiting.add(destination.prefix);
      wait.noLaterThan(waitEndsAt);
    }
  }

  /**
   * Whether an offer is our own, passed to the other level by a border router. A copy that does not
   * look like one shows itself by going and returning with ours.
   */
  private boolean isEcho(Advert offer, OwnPrefix candidate, Plane plane) {
    Reach ours = candidate.adverts().get(offer.view.level().other());
    if (ours == null || !plane.mayBeCopy(offer)) {
      return false;
    }
    IpPrefix prefix = offer.reach.prefix();
    Suspects watched = suspects.get(prefix);
    if (watched != null && watched.offers.contains(Offer.of(offer))) {
      echoes.computeIfAbsent(prefix, _ -> new HashSet<>()).add(Offer.of(offer));
    }
    return looksLikeCopy(offer, ours, plane)
        || echoes.getOrDefault(prefix, Set.of()).contains(Offer.of(offer));
  }

  /**
   * A copy is external and dearer than ours, but so may a border router's own route be. Only the
   * copy has the R flag (RFC 7794 2.1), unless it has passed through a narrow TLV, which has no
   * flags.
   */
  private static boolean looksLikeCopy(Advert offer, Reach ours, Plane plane) {
    boolean narrow =
        offer.reach.prefix().family() == Family.IPV4
            && Stream.of(Level.values()).anyMatch(plane::honoursExternalMetrics);
    return offer.reach.external()
        && offer.reach.metric() > ours.metric()
        && (narrow || offer.destination.reachOf(offer).attributes().isReadvertised());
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
