package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RouteExplanation.Outcome;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one prefix: its offers, the choice among them, and what others were told.
 */
final class Destination {
  private static final Protection[] PROTECTIONS = Protection.values();

  final IpPrefix prefix;

  @Nullable Advert adverts;
  @Nullable OwnPrefix own;

  /** The winning offer, and the next hops of all that tie with it. A summary may replace those. */
  @Nullable Advert best;

  private @Nullable NextHops nextHops;

  /** A route that an extension has found, for when there is no other. */
  @Nullable NextHops extra;

  /**
   * What the standby among the next hops is good for, or why there is none. An ordinal saves a
   * seventh of the memory.
   */
  private byte protection = (byte) Protection.PENDING.ordinal();

  /** What the forwarding table was last given. */
  private @Nullable NextHops published;

  /** While there is one, it has the next hops, the protection and what was published. */
  private @Nullable Bundle bundle;

  /** Null while our own LSPs have nothing to do with the prefix. */
  Exporter.@Nullable State exported;

  /** Whether the destination waits in a list: to be chosen anew, or to be published. */
  boolean stale;

  boolean unpublished;

  /** Whether any offer has an external metric. */
  private boolean externalMetrics;

  Destination(IpPrefix prefix) {
    this.prefix = prefix;
  }

  @Nullable NextHops nextHops() {
    return bundle == null ? nextHops : bundle.nextHops;
  }

  Protection protection() {
    return bundle == null ? PROTECTIONS[protection] : bundle.protection;
  }

  @Nullable NextHops published() {
    return bundle == null ? published : bundle.published;
  }

  void setNextHops(@Nullable NextHops hops) {
    unbundle();
    nextHops = hops;
  }

  void setProtection(Protection kind) {
    if (kind != protection()) {
      unbundle();
      protection = (byte) kind.ordinal();
    }
  }

  void setPublished(@Nullable NextHops hops) {
    unbundle();
    published = hops;
  }

  boolean isBundled() {
    return bundle != null;
  }

  /** Whether the route is free, at rest, and in the same state as another. */
  boolean canJoin(Destination other) {
    return bundle == null
        && nextHops != null
        && extra == null
        && !unpublished
        && protection == other.protection
        && nextHops.equals(other.nextHops)
        && Objects.equals(published, other.published);
  }

  void join(Bundle others) {
    bundle = others;
  }

  /** Takes back its state from a bundle, and tells whether it was a member. */
  boolean leave(Bundle others) {
    if (!others.equals(bundle)) {
      return false;
    }
    bundle = null;
    nextHops = others.nextHops;
    protection = (byte) others.protection.ordinal();
    published = others.published;
    return true;
  }

  /** Must precede anything that treats the route by itself. */
  void unbundle() {
    if (bundle != null) {
      bundle.dissolve();
    }
  }

  void add(Advert advert) {
    unbundle();
    externalMetrics |= advert.reach.externalMetric();
    advert.next = adverts;
    adverts = advert;
  }

  void remove(Advert advert) {
    unbundle();
    externalMetrics = externalMetrics && hasExternalMetric(each -> !each.equals(advert));
    if (advert.equals(adverts)) {
      adverts = advert.next;
      return;
    }
    for (Advert each = adverts; each != null; each = each.next) {
      if (advert.equals(each.next)) {
        each.next = advert.next;
        return;
      }
    }
  }

  /**
   * Picks the best offer, and keeps every equal path.
   *
   * @param only the one type that counts, or null if all do
   */
  void choose(NextHopSets sets, Plane plane, @Nullable RouteType only) {
    unbundle();
    best = null;
    nextHops = null;
    for (Advert advert = adverts; advert != null; advert = advert.next) {
      if ((only != null && advert.type != only) || objection(advert, plane) != null) {
        continue;
      }
      NextHops hops = requireNonNull(advert.nextHops());
      int order = best == null ? -1 : advert.compareWith(best);
      if (order <= 0) {
        nextHops = order < 0 ? hops : sets.union(requireNonNull(nextHops), hops);
      }
      if (order < 0 || (order == 0 && speaksBefore(advert, requireNonNull(best)))) {
        best = advert;
      }
    }
  }

  /**
   * The best internal offer that could cross into a level, were the prefix not our own; or null.
   */
  @Nullable Advert bestDisplaced(Level into) {
    Advert found = null;
    for (Advert each = adverts; each != null; each = each.next) {
      if (each.type.leaksInto(into)
          && !each.reach.external()
          && each.nextHops() != null
          && !each.isSaturated()) {
        int order = found == null ? -1 : each.compareWith(found);
        if (order < 0 || (order == 0 && speaksBefore(each, requireNonNull(found)))) {
          found = each;
        }
      }
    }
    return found;
  }

  Reach bestReach() {
    return reachOf(requireNonNull(best));
  }

  /** What an offer says, with the attributes of its wide twin. */
  Reach reachOf(Advert winner) {
    Reach reach = winner.reach;
    // A report may come after the last offer has gone, and before the calculation that follows.
    if (adverts == null || adverts.next == null) {
      return reach;
    }
    PrefixAttributes joined =
        Stream.iterate(adverts, Objects::nonNull, each -> each.next)
            .filter(
                each -> each.vertex.equals(winner.vertex) && reach.attributes().subTlvs().isEmpty())
            .map(each -> each.reach.attributes())
            .sorted(Comparator.comparing(PrefixAttributes::subTlvs))
            .filter(each -> !each.equals(reach.attributes()))
            .reduce(reach.attributes(), PrefixAttributes::join);
    return new Reach(
        prefix,
        reach.metric(),
        reach.down(),
        reach.external(),
        reach.externalMetric(),
        joined,
        reach.tos());
  }

  /** Why an offer cannot be used, whatever the others are, or null if it can. */
  @Nullable Outcome objection(Advert advert, Plane plane) {
    if (advert.nextHops() == null) {
      return Outcome.UNREACHABLE;
    }
    if ((own != null && own.displaces(advert.type, plane::honoursExternalMetrics))
        || ((plane.attached || !plane.followsExits) && advert.type == RouteType.ATTACHED_DEFAULT)
        || (plane.attachedByHeader && advert.isBorrowed())) {
      return Outcome.OWN_PREFERRED;
    }
    if (advert.metric() > advert.view.pathLimit() && prefix.family() == Family.IPV4) {
      return Outcome.PATH_TOO_LONG;
    }
    return advert.isSaturated() || (externalMetrics && isRestated(advert, plane))
        ? Outcome.RESTATED
        : null;
  }

  /**
   * Whether another router advertises the prefix at a level. It may reach us while we do not reach
   * it.
   */
  boolean isOffered(Level level) {
    for (Advert each = adverts; each != null; each = each.next) {
      if (each.view.level() == level && each.type != RouteType.ATTACHED_DEFAULT) {
        return true;
      }
    }
    return false;
  }

  /**
   * An offer at level 2 from our own area may be the echo of ours at level 1, and would go when
   * that does.
   */
  boolean isOfferedByAnotherArea(List<AreaAddress> ours) {
    for (Advert each = adverts; each != null; each = each.next) {
      if (each.view.level() == Level.L2 && Collections.disjoint(each.vertex.areas(), ours)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the route is one offer's, with no rival and nothing else that depends on it. */
  @SuppressWarnings(
      "ReferenceEquality") // An offer is its own identity, and this runs for every route.
  boolean hangsOn(Advert advert) {
    return best == advert
        && adverts == advert
        && advert.next == null
        && own == null
        && exported == null
        && !stale;
  }

  /** What the forwarding table should have. */
  @Nullable NextHops wanted() {
    NextHops chosen = nextHops();
    return chosen != null ? chosen : extra;
  }

  boolean isUnused() {
    return adverts == null
        && own == null
        && nextHops == null
        && published == null
        && extra == null
        && exported == null
        && !stale
        && !unpublished;
  }

  /**
   * A wide entry cannot say that its metric is external. Routers with wide metrics take it as it is
   * (RFC 3787 5.2), but while a level has a narrow router, the narrow twin speaks for it. So it
   * does for a copy from such a level, which must not outrank the route that it came from.
   */
  private boolean isRestated(Advert advert, Plane plane) {
    if (advert.reach.externalMetric()
        || advert.type == RouteType.ATTACHED_DEFAULT
        || !hasExternalMetric(each -> each.vertex.equals(advert.vertex))) {
      return false;
    }
    Level other = advert.view.level().other();
    Reach ours = own == null ? null : own.adverts().get(other);
    return plane.honoursExternalMetrics(advert.view.level())
        || (plane.honoursExternalMetrics(other)
            && plane.mayBeCopy(advert)
            && ((ours != null && ours.externalMetric())
                || hasExternalMetric(each -> each.view.level() == other)));
  }

  private boolean hasExternalMetric(Predicate<Advert> where) {
    for (Advert each = adverts; each != null; each = each.next) {
      if (each.reach.externalMetric() && where.test(each)) {
        return true;
      }
    }
    return false;
  }

  /** Among equals, the one whose attributes are passed on does not depend on who came first. */
  private static boolean speaksBefore(Advert advert, Advert other) {
    int order = advert.vertex.id().compareTo(other.vertex.id());
    return order != 0
        ? order < 0
        : advert.reach.attributes().subTlvs().compareTo(other.reach.attributes().subTlvs()) > 0;
  }
}
