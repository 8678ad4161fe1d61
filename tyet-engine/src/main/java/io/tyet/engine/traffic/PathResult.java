package io.tyet.engine.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a request for a path. */
public sealed interface PathResult {
  /**
   * A path.
   *
   * @param exit the last step, if the target is in another AS
   * @param cost in microseconds, if the metric is delay
   */
  record Found(List<TeLink> links, @Nullable BorderLink exit, long cost) implements PathResult {
    public Found {
      links = List.copyOf(links);
    }
  }

  /**
   * There is none.
   *
   * @param ruledOutBy constraints that together allow no path, and none of which is spare in that;
   *     empty if no links lead there at all
   */
  record None(List<Constraints.Kind> ruledOutBy) implements PathResult {
    public None {
      ruledOutBy = List.copyOf(ruledOutBy);
    }
  }
}
