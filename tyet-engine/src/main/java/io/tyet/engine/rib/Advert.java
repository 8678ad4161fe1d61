package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.spf.Vertex;
import io.tyet.wire.tlv.ExtendedIpReach;
import org.jspecify.annotations.Nullable;

/** One router's offer of one prefix. The offers of a prefix form a chain. */
final class Advert {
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

  /** An external metric is not added to the distance (RFC 1195 3.4). */
  long metric() {
    return reach.externalMetric()
        ? reach.metric()
        : Math.min(distance() + reach.metric(), ExtendedIpReach.MAX_PATH_METRIC);
  }

  /** Negative if this offer is better than the other (RFC 5302 3.2, RFC 1195 3.10.2). */
  int compareWith(Advert other) {
    if (type != other.type) {
      return type.compareTo(other.type);
    }
    int order = Long.compare(metric(), other.metric());
    return order != 0 || !reach.externalMetric()
        ? order
        : Long.compare(distance(), other.distance());
  }
}
