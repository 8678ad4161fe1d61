package io.tyet.engine.extension.segment;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a list, before it is a label or a SID.
 *
 * @param link the one link to take from {@code from}, or null to take the shortest paths
 */
record Step(int from, int to, Node.@Nullable Link link) {
  /** The router whose SID this is. */
  int owner() {
    return link == null ? to : from;
  }

  /** A path as steps from router to router, each over one link or LAN. */
  static List<Step> along(Mesh mesh, List<Mesh.Edge> path) {
    List<Step> steps = new ArrayList<>();
    for (Mesh.Edge edge : path) {
      Step toLan = mesh.isLan(edge.from()) ? steps.removeLast() : null;
      steps.add(
          toLan == null
              ? new Step(edge.from(), edge.to(), edge.link())
              : new Step(toLan.from, edge.to(), toLan.link));
    }
    return steps;
  }
}
