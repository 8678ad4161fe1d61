package io.tyet.engine.extension.segment;

import io.tyet.engine.model.SegmentList;
import io.tyet.wire.Family;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One kind of segments, in one mesh. */
sealed interface Encoding permits LabelEncoding, SidEncoding {
  /** Whether a router passes on a packet that is on its way to a node segment. */
  boolean carries(int router);

  /** Whether Linux sends a packet by the route to its first segment, whatever its next hop was. */
  default boolean isRoutedAgain() {
    return false;
  }

  /** Whether the routers advertise the SID that a step needs. */
  boolean has(Step step);

  /** Whether a list may end at a router, which then routes the packet inside. */
  boolean mayEndAt(int router, Family inner);

  /**
   * The list for steps that {@link #has} allows, or null if it is too deep for a router on it.
   *
   * @param inner the family of the packet to unwrap at the end, or null to leave that to the sender
   */
  @Nullable SegmentList encode(List<Step> steps, @Nullable Family inner);

  /**
   * The step that gets farthest along a path from one of its routers, or null if there is none.
   *
   * @param astray the nodes to which some shortest path from that router will not do
   */
  default @Nullable Step farthest(List<Step> rest, BitSet astray) {
    Step found = null;
    for (int i = 0; i < rest.size() && !astray.get(rest.get(i).to()); i++) {
      Step jump = new Step(rest.getFirst().from(), rest.get(i).to(), null);
      found = has(jump) ? jump : found;
    }
    return found != null ? found : has(rest.getFirst()) ? rest.getFirst() : null;
  }

  /** What remains of a path after a step. */
  static List<Step> after(List<Step> rest, Step step) {
    return rest.subList(rest.stream().map(Step::to).toList().indexOf(step.to()) + 1, rest.size());
  }

  /**
   * The metric of each router that advertises the prefix of a router's node segment: itself, and
   * those that pass that on from its area.
   */
  Map<Integer, Long> offers(int router);
}
