package io.tyet.engine.process;

import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteMove;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** After a reload, one topology may give up a route that another has just taken over. */
public final class TakenOverRoutes {
  private TakenOverRoutes() {}

  /** Leaves such routes out of the withdrawals among some moves. */
  public static void spare(List<RouteMove> moves) {
    Set<RouteKey> kept =
        moves.stream()
            .filter(move -> move.nextHops() != null)
            .flatMap(RouteMove::changes)
            .map(RouteChange::key)
            .collect(Collectors.toSet());
    moves.replaceAll(move ->
        move.nextHops() != null
            ? move
            : new RouteMove(
                move.table(),
                move.tos(),
                move.prefixes().stream()
                    .filter(prefix -> !kept.contains(move.key(prefix)))
                    .toList(),
                null,
                move.before()));
    moves.removeIf(move -> move.prefixes().isEmpty());
  }
}
