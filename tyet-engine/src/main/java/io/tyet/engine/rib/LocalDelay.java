package io.tyet.engine.rib;

import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.spf.FirstHop;
import io.tyet.engine.spf.Graph;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps traffic on its standby for a while after one of this router's links fails, so that the
 * other routers change their routes first and send none of it back (RFC 8333 5).
 */
final class LocalDelay {
  private final Context context;
  private final Timers.Timer timer;

  /**
   * The routers and LANs whose LSPs or links have changed, since the last calculation or during the
   * delay.
   */
  private final Set<NodeId> changed = new HashSet<>();

  private final Set<FirstHop> lost = new HashSet<>();
  private final Map<Destination, Kept> kept = new LinkedHashMap<>();
  private boolean otherNews;
  private long delay;

  /** A standby is loop-free only for the offers that it was chosen for. */
  private record Kept(NextHops hops, Set<List<Object>> offers) {}

  /** {@code ended} must have the routes calculated again. */
  LocalDelay(Context context, Runnable ended) {
    this.context = context;
    this.timer =
        context
            .timers()
            .create(() -> {
              otherNews = true;
              ended.run();
            });
  }

  void configure(RouterConfig config) {
    delay = config.microloopDelay().toMillis();
    otherNews = true;
  }

  /** Lets a view take in an LSP, notes what that has changed, and tells whether routes may have. */
  boolean update(LevelView view, LspId id, @Nullable LspContents contents) {
    if (delay == 0) {
      return view.update(id, contents);
    }
    Graph.Outline before = view.graph().outline(id.node());
    if (!view.update(id, contents)) {
      return false;
    }
    Graph.Outline after = view.graph().outline(id.node());
    changed.add(id.node());
    otherNews |=
        !Objects.equals(before.traits(), after.traits())
            || !before.links().containsAll(after.links());
    before.links().stream()
        .filter(link -> !after.links().contains(link))
        .forEach(link -> changed.add(link.node()));
    return true;
  }

  void firstHopsChanged(List<FirstHop> before, List<FirstHop> now) {
    if (delay > 0) {
      otherNews |= !Set.copyOf(before).containsAll(now);
      before.stream().filter(hop -> !now.contains(hop)).forEach(lost::add);
    }
  }

  /**
   * Starts or ends the delay before a calculation, and gives the routes that are no longer kept.
   */
  Collection<Destination> decide(NodeId self) {
    Set<NodeId> ends = new HashSet<>(Set.of(self));
    lost.forEach(hop -> {
      ends.add(hop.nextHop().neighbor().node());
      ends.add(Objects.requireNonNullElse(hop.lan(), self));
    });
    if (!otherNews
        && lost.stream().map(hop -> hop.nextHop().link()).distinct().count() == 1
        && ends.containsAll(changed)) {
      timer.noLaterThan(context.now() + delay);
      return List.of();
    }
    List<Destination> released = List.copyOf(kept.keySet());
    close();
    return released;
  }

  /**
   * The next hops for a route that had others before: its standby, if those are lost and the delay
   * runs.
   */
  NextHops apply(Destination destination, @Nullable NextHops before, NextHops chosen) {
    NextHop standby = before == null ? null : before.standby();
    if (timer.isArmed()
        && before != null
        && standby != null
        && before.list().stream().allMatch(this::isLost)
        && !isLost(standby)) {
      kept.put(
          destination,
          new Kept(
              NextHops.of(List.of(standby)).withSegments(standby, before.segments(standby)),
              offers(destination)));
    }
    Kept held = kept.isEmpty() ? null : kept.get(destination);
    return held != null && held.offers.equals(offers(destination)) ? held.hops : chosen;
  }

  private static Set<List<Object>> offers(Destination destination) {
    return Stream.iterate(destination.adverts, Objects::nonNull, each -> each.next)
        .map(each -> List.<Object>of(each.vertex, each.reach))
        .collect(Collectors.toSet());
  }

  boolean isRunning() {
    return timer.isArmed();
  }

  void close() {
    timer.cancel();
    changed.clear();
    lost.clear();
    kept.clear();
    otherNews = false;
  }

  private boolean isLost(NextHop hop) {
    return lost.stream().anyMatch(each -> each.nextHop().equals(hop));
  }
}
