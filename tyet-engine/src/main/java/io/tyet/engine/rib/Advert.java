package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.engine.model.RouteType;
import io.tyet.engine.spf.Vertex;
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
}
