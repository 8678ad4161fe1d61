package io.tyet.engine.extension.bfd;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.adjacency.Clearance;
import io.tyet.engine.adjacency.PathCheck;
import io.tyet.engine.bfd.BfdPath;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.BfdConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.BfdEnabled;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One instance's use of BFD (RFC 5882, 6213). */
public final class BfdClient implements Extension, PathCheck {
  /** How long, in ms, sessions outlast their adjacency, and how long they do after a failure. */
  private static final long LINGER = 5_000;

  private static final long FAILURE_MEMORY = 300_000;

  /** A session that has not come up in so many ms is a problem. */
  private static final long PATIENCE = 3_000;

  private final Context context;
  private final BfdSessions sessions;
  private final BooleanSupplier restarting;
  private final Map<Key, WatchedNeighbor> neighbors = new LinkedHashMap<>();
  private final Timers.Timer sweeper;

  private record Key(Circuit circuit, SystemId system) {
    List<Adjacency> adjacencies() {
      return circuit.adjacencies().stream().filter(each -> each.system().equals(system)).toList();
    }

    Problems.Key problem() {
      return new Problems.Key(Problem.Kind.BFD_DOWN, circuit.plan().link().name(), system);
    }
  }

  public BfdClient(Context context, BfdSessions sessions, BooleanSupplier restarting) {
    this.context = context;
    this.sessions = sessions;
    this.restarting = restarting;
    this.sweeper = context.timers().create(this::sweep);
  }

  @Override
  public List<Tlv> helloTlvs(RouterConfig config, CircuitPlan circuit) {
    return settings(circuit) == null
        ? List.of()
        : Tlvs.split(Announcements.of(circuit), BfdEnabled.ENTRY_SIZE, BfdEnabled::new);
  }

  @Override
  public Clearance judge(Circuit circuit, Adjacency adjacency) {
    BfdConfig settings = settings(circuit.plan());
    if (settings == null) {
      return Clearance.FULL;
    }
    Key key = new Key(circuit, adjacency.system());
    long now = context.now();
    boolean up = key.adjacencies().stream().anyMatch(Adjacency::isUp);
    WatchedNeighbor neighbor =
        neighbors.computeIfAbsent(key, _ -> new WatchedNeighbor(sessions, up, now));
    neighbor.heardAt = now;
    // On a LAN each level has its own hellos, and the other's may already have brought a new
    // address.
    Adjacency latest =
        key.adjacencies().stream()
            .reduce(adjacency, (one, other) -> other.heardAt() > one.heardAt() ? other : one);
    if (neighbor.follow(circuit, latest, settings, now)) {
      publish();
    }
    Clearance clearance =
        neighbor.judge(
            circuit.plan().membership(),
            adjacency.facts().topologies(),
            up,
            restarting.getAsBoolean() || (up && adjacency.restart().explainsSilence(now)),
            now);
    if (clearance.barred().isEmpty()) {
      context.problems().clear(key.problem());
    } else if (neighbor.hasFailed() || now - adjacency.since() >= PATIENCE) {
      context
          .problems()
          .raiseFor(
              0,
              key.problem(),
              "BFD with "
                  + adjacency.system()
                  + " is down ("
                  + neighbor.trouble()
                  + "), so the link is not used"
                  + (clearance.blocked() ? "" : " in " + new TreeSet<>(clearance.barred())));
    }
    return clearance;
  }

  /** Follows the circuits that run now, and their settings. */
  public void follow(Collection<Circuit> circuits) {
    if (neighbors
        .keySet()
        .removeIf(key -> {
          boolean gone = settings(key.circuit.plan()) == null || !circuits.contains(key.circuit);
          if (gone) {
            context.problems().clear(key.problem());
          }
          return gone;
        })) {
      publish();
    }
    circuits.forEach(Circuit::review);
  }

  /** The sessions that this instance uses, with their neighbours. */
  public Map<BfdStatus, SystemId> sessions() {
    Map<BfdStatus, SystemId> all = new LinkedHashMap<>();
    neighbors.forEach((key, neighbor) ->
        neighbor.peers().stream()
            .map(peer -> sessions.status(peer.path()))
            .filter(Objects::nonNull)
            .forEach(status -> all.put(status, key.system)));
    return all;
  }

  void changed(BfdPath path, boolean failed) {
    for (Map.Entry<Key, WatchedNeighbor> each : List.copyOf(neighbors.entrySet())) {
      Key key = each.getKey();
      if (each.getValue().peers().stream().anyMatch(peer -> peer.path().equals(path))) {
        if (failed
            && !each.getValue().isRenumbering(path.remote().family(), context.now())
            && key.adjacencies().stream()
                .noneMatch(adjacency -> adjacency.restart().explainsSilence(context.now()))) {
          key.circuit.counters().count(Counter.BFD_FAILURES);
          each.getValue().fail(path.remote().family());
          key.circuit.review();
        }
        each.getValue().recover();
        key.circuit.review();
      }
    }
  }

  private @Nullable BfdConfig settings(CircuitPlan circuit) {
    return sessions.isAvailable() ? circuit.settings().bfd() : null;
  }

  private void publish() {
    sessions.want(
        this, neighbors.values().stream().flatMap(each -> each.peers().stream()).toList());
    sweeper.at(
        neighbors.isEmpty() ? Timers.NEVER : Math.min(sweeper.deadline(), context.now() + LINGER));
  }

  private void sweep() {
    // A neighbour that asks for help is running again, so its silence is a new failure (RFC 6213
    // 5).
    Map.copyOf(neighbors)
        .forEach((key, neighbor) -> {
          if (context.now() - neighbor.heardAt > LINGER
              && key.adjacencies().stream().anyMatch(each -> each.restart().isRestarting())
              && neighbor.giveUp()) {
            key.circuit.review();
          }
        });
    neighbors
        .entrySet()
        .removeIf(each ->
            each.getKey().adjacencies().isEmpty()
                && context.now() - each.getValue().heardAt
                    > (each.getValue().hasFailed() ? FAILURE_MEMORY : LINGER));
    publish();
  }
}
