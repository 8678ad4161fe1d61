package io.tyet.engine.traffic;

import io.tyet.wire.SystemId;
import java.util.Map;
import java.util.Set;

/**
 * Finds paths in a {@link TeDatabase}, with what that alone cannot tell. It never changes, and any
 * thread may use it.
 */
public final class PathPlanner {
  private final TeDatabase database;
  private final Map<BorderLink, Set<SystemId>> relays;
  private final boolean bothWays;

  /** The relays of an inter-AS link are the routers that have passed it on from another level. */
  public PathPlanner(TeDatabase database, Map<BorderLink, Set<SystemId>> relays) {
    this(database, relays, false);
  }

  private PathPlanner(
      TeDatabase database, Map<BorderLink, Set<SystemId>> relays, boolean bothWays) {
    this.database = database;
    this.relays = Map.copyOf(relays);
    this.bothWays = bothWays;
  }

  public TeDatabase database() {
    return database;
  }

  /** A planner for which both directions of each link must meet the constraints. */
  public PathPlanner bothWays() {
    return new PathPlanner(database, relays, true);
  }

  /**
   * The cheapest path that meets the constraints. One that {@link #isLoose is loose} is given only
   * if there is no other.
   */
  public PathResult path(SystemId from, Target to, Constraints constraints) {
    PathResult strict = new PathFinder(database, Map.of(), from, to, constraints, bothWays).find();
    return strict instanceof PathResult.Found || to instanceof Target.Router
        ? strict
        : new PathFinder(database, relays, from, to, constraints, bothWays).find();
  }

  /**
   * Whether a path's links end at a router that leads to another area, and its exit starts in that
   * one. The way between the two is unknown here, is not in the cost, and may not meet the
   * constraints.
   */
  public boolean isLoose(PathResult.Found path) {
    BorderLink exit = path.exit();
    return exit != null
        && database.routers().stream()
            .noneMatch(each -> each.reachable() && each.routerIds().contains(exit.from()));
  }
}
