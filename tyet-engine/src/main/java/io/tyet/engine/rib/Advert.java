package io.tyet.engine.rib;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.NarrowMetrics;
import org.jspecify.annotations.Nullable;

/** One router's offer of one prefix. The offers of a prefix form a chain. */
final class Advert {
  static final Advert[] NONE = {};

  final Destination destination;
  final LevelView view;
  final Vertex vertex;
  final Reach reach;
  final RouteType type;
  @Nullable Advert next;

  Advert(Destination destination, LevelView view, Vertex vertex, Reach reach, RouteType type) {
    this.destination = destination;
    this.view = view;
    this.vertex = vertex;
    this.reach = reach;
    this.type = type;
  }

  /** Null if the advertiser is unreachable. */
  @Nullable NextHops nextHops() {
    return view.paths(reach.prefix().family()).nextHops(vertex.index());
  }

  /** The distance to an advertiser that is reachable. */
  long distance() {
    return view.paths(reach.prefix().family()).distance(vertex.index());
  }

  /** The metric to advertise or show. */
  long metric() {
    return Math.min(cost(), ExtendedIpReach.MAX_PATH_METRIC);
  }

  /**
   * Offers are compared by the whole sum. If sums that were clamped tied, two routers could each
   * use the other. An external metric is not added to the distance (RFC 1195 3.4).
   */
  long cost() {
    return reach.externalMetric() ? reach.metric() : distance() + reach.metric();
  }

  /** A way out by the attached bit of the LSP's header, in a topology that has a bit of its own. */
  boolean isBorrowed() {
    return type == RouteType.ATTACHED_DEFAULT && !vertex.isAttached();
  }

  /** Whether it is a narrow entry that only rounds off its wide twin; see {@link Neighbor}. */
  boolean isSaturated() {
    return reach.metric() == NarrowMetrics.MAX_METRIC
        && !reach.tos().isEmpty()
        && !reach.externalMetric()
        && vertex.style() == MetricStyle.BOTH
        && view.graph().reading().takesWide();
  }

  /** Negative if this offer is better than the other (RFC 5302 3.2, RFC 1195 3.10.2). */
  int compareWith(Advert other) {
    if (type != other.type) {
      return type.compareTo(other.type);
    }
    if (isBorrowed() != other.isBorrowed()) {
      return isBorrowed() ? 1 : -1;
    }
    int order = Long.compare(cost(), other.cost());
    return order != 0 || !reach.externalMetric()
        ? order
        : Long.compare(distance(), other.distance());
  }
}
