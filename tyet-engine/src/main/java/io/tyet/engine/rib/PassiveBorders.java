package io.tyet.engine.rib;

import io.tyet.engine.lsdb.Reach;
import io.tyet.wire.Level;
import io.tyet.wire.SystemId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the area's level 1-2 routers that carry nothing from level 1 up to level 2. No LSP says
 * whether a router honours the down bit, but one that does not leak has had no need to learn of it.
 */
record PassiveBorders(Plane plane, LevelView area, LevelView backbone) {
  Optional<SystemId> findFirst() {
    return area.reachableRouters()
        .map(router -> router.id().system())
        .filter(system -> backbone.reaches(system) && !carriesUp(system))
        .findFirst();
  }

  /** Whether a level 2 prefix of the router covers one that it can only have from the area. */
  private boolean carriesUp(SystemId border) {
    List<Destination> sent =
        backbone
            .offersOf(border)
            .map(advert -> advert.destination)
            .filter(each -> each.prefix.length() > 0 && !isOfferedInArea(each, border::equals))
            .toList();
    Predicate<Destination> isLearned =
        each -> isOfArea(each) && !isOfferedInArea(each, border::equals);
    return sent.stream().anyMatch(isLearned)
        || (!sent.isEmpty()
            && plane.destinations.all().stream()
                .filter(isLearned)
                .anyMatch(inner ->
                    sent.stream().anyMatch(summary -> summary.prefix.contains(inner.prefix))));
  }

  private boolean isOfArea(Destination destination) {
    Reach ours = destination.own == null ? null : destination.own.adverts().get(Level.L1);
    return (ours != null && !ours.down()) || isOfferedInArea(destination, _ -> true);
  }

  private boolean isOfferedInArea(Destination destination, Predicate<SystemId> by) {
    return Stream.iterate(destination.adverts, Objects::nonNull, each -> each.next)
        .anyMatch(each ->
            each.view.equals(area) && !each.reach.down() && by.test(each.vertex.id().system()));
  }
}
