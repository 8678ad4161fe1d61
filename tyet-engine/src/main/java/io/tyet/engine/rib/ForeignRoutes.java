package io.tyet.engine.rib;

import io.tyet.engine.model.ForeignRoute;
import java.util.List;
import java.util.stream.Stream;

/**
 * The kernel's routes to one prefix from outside IS-IS.
 *
 * @param preferred those that the kernel would use before a route of ours in their table
 * @param standby those that it would use only while we have none
 */
public record ForeignRoutes(List<ForeignRoute> preferred, List<ForeignRoute> standby) {
  static final ForeignRoutes NONE = new ForeignRoutes(List.of(), List.of());

  /** Those that count beside our routes in a table, and if asked those that wait behind them. */
  Stream<ForeignRoute> beside(long table, boolean withStandby) {
    return Stream.concat(
        preferred.stream(),
        standby.stream().filter(route -> withStandby || route.table() != table));
  }
}
