package io.tyet.engine.rib;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.spf.NextHopSets;
import io.tyet.engine.spf.ShortestPaths;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.tlv.ExtendedIpReach;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one prefix: its offers, the choice among them, and what others were told.
 */
final class Destination {
  final IpPrefix prefix;
  @Nullable Advert adverts;
  @Nullable LocalPrefix local;

  /** The winning offer, the whole metric by it, and the next hops of all that tie with it. */
  @Nullable Advert best;

  long metric;
  @Nullable NextHops nextHops;

  /** What the forwarding table was last given. */
  @Nullable NextHops published;

  /** What our own LSPs say at each level. */
  @Nullable Reach level1Export;

  @Nullable Reach level2Export;

  /** Whether the destination waits in a list: to be chosen anew, or to be published. */
  boolean stale;

  boolean unpublished;

  Destination(IpPrefix prefix) {
    this.prefix = prefix;
  }

  void add(Advert advert) {
    advert.next = adverts;
    adverts = advert;
  }

  void remove(Advert advert) {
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

  /** Picks by type, then by metric, and keeps every equal path (RFC 5302 3.2). */
  void choose(NextHopSets sets, boolean usesAttachedDefault) {
    best = null;
    nextHops = null;
    for (Advert advert = local == null ? adverts : null; advert != null; advert = advert.next) {
      ShortestPaths paths = advert.view.paths(prefix.family());
      NextHops hops = paths.nextHops(advert.vertex.index());
      if (hops == null || (advert.type == RouteType.ATTACHED_DEFAULT && !usesAttachedDefault)) {
        continue;
      }
      long total =
          Math.min(
              paths.distance(advert.vertex.index()) + advert.reach.metric(),
              ExtendedIpReach.MAX_PATH_METRIC);
      int order =
          best == null
              ? -1
              : advert.type != best.type
                  ? advert.type.compareTo(best.type)
                  : Long.compare(total, metric);
      if (order < 0) {
        best = advert;
        metric = total;
        nextHops = hops;
      } else if (order == 0) {
        nextHops = sets.union(requireNonNull(nextHops), hops);
      }
    }
  }

  boolean isUnused() {
    return adverts == null && local == null && published == null && !stale && !unpublished;
  }
}
