package io.tyet.linux.fib;

import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteMove;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the engine's thread hands to the writer.
 *
 * @param tables those that the configuration uses
 * @param form how the routes are to be written
 * @param inStep whether the routes are complete, so that an earlier run's may go
 * @param live the next hops whose adjacencies are up
 */
public record FibUpdate(
    List<RouteMove> moves,
    Set<Long> tables,
    RouteForm form,
    boolean inStep,
    Set<NextHop> live,
    Map<Integer, NextHops> labels) {
  /**
   * Stands among the tables for the kernel's one table of labels. No routing table has this number.
   */
  public static final long LABELS = 1L << 32;
}
