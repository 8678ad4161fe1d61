package io.tyet.engine;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.Link;
import io.tyet.engine.origination.LocalFacts;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Posture;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.spf.SpfBackoff;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.pdu.Lsp;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Everything above the adjacencies: a database for each level and routes for each topology. */
final class RoutingProcess {
  private final Context context;
  private final Circuits circuits;
  private final Map<Level, LevelProcess> levels = new EnumMap<>(Level.class);
  private final Map<Topology, Rib> ribs = new TreeMap<>();
  private final SpfBackoff backoff;
  private RouterConfig config;
  private Posture posture;
  private boolean factsChanged;

  RoutingProcess(Context context, Circuits circuits, RouterConfig config, Posture posture) {
    this.posture = posture;
    this.context = context;
    this.circuits = circuits;
    this.config = config;
    this.backoff = new SpfBackoff(context.timers(), this::calculate);
    Topology topology = Topology.STANDARD;
    ribs.put(
        topology,
        new Rib(
            context,
            topology,
            config,
            (level, prefix, reach, local) ->
                level(level).originator().advertise(topology, prefix, reach, local)));
  }

  Map<Level, LevelProcess> levels() {
    return levels;
  }

  LevelProcess level(Level level) {
    return requireNonNull(levels.get(level));
  }

  Rib rib(Topology topology) {
    return requireNonNull(ribs.get(topology));
  }

  Collection<Rib> ribs() {
    return ribs.values();
  }

  void configure(RouterConfig newConfig, Posture newPosture, Predicate<Lsp> authentic) {
    boolean sameRouter = newConfig.system().equals(config.system());
    boolean sameKeys = newConfig.authentication().equals(config.authentication());
    boolean sameRoutes =
        !levels.isEmpty()
            && newConfig.equals(config)
            && newPosture.overloaded() == posture.overloaded()
            && newPosture.silent() == posture.silent();
    config = newConfig;
    posture = newPosture;
    factsChanged = true;
    if (sameRoutes) {
      return;
    }
    for (Level level : Level.values()) {
      if (levels.containsKey(level) && !(sameRouter && config.levels().has(level))) {
        levels.remove(level).close();
      }
      if (levels.containsKey(level) && !sameKeys) {
        level(level).update().followKeys(authentic);
      }
      if (config.levels().has(level) && !levels.containsKey(level)) {

        levels.put(
            level,
            new LevelProcess(
                context, level, () -> config, (id, contents) -> lspChanged(level, id, contents)));
      }
    }
    Map<Level, Database> databases = new EnumMap<>(Level.class);
    levels.forEach((level, process) -> databases.put(level, process.update().database()));
    ribs().forEach(rib -> rib.configure(config, posture, databases, circuits.all()));
  }

  void circuitChanged(Circuit circuit) {
    levels.values().forEach(level -> level.update().follow(circuit));
    factsChanged = true;
  }

  void linksChanged(Collection<Link> links) {
    ribs().forEach(rib -> rib.ownPrefixes().followLinks(circuits.attachments(), links));
    factsChanged = true;
  }

  void foreignRoutesChanged(Map<IpPrefix, List<ForeignRoute>> routes) {
    ribs().forEach(rib -> rib.ownPrefixes().followForeign(routes));
  }

  /** Derives our LSPs and floods what is due. Tells when there will be more to do. */
  long settle() {
    if (factsChanged) {
      factsChanged = false;
      ribs().forEach(rib -> rib.followAdjacencies(circuits.all()));
      Rib standard = rib(Topology.STANDARD);
      levels.forEach((level, process) ->
          process
              .originator()
              .follow(
                  level == Level.L1
                      ? new LocalFacts(
                          config,
                          circuits,
                          config.areas(),
                          posture.overloaded() ? Set.of() : standard.attachedBy(),
                          posture)
                      : new LocalFacts(config, circuits, standard.areas(), Set.of(), posture)));
    }
    long next = Timers.NEVER;
    for (LevelProcess level : levels.values()) {
      next = Math.min(next, level.originator().generate());
      next = Math.min(next, level.update().transmit());
    }
    // Routes are calculated in a later round, so that an LSP is passed on first.
    boolean triggered = false;
    for (Rib rib : ribs()) {
      triggered |= rib.takeTrigger();
    }
    if (triggered) {
      backoff.event(config.spfDelay());
    }
    return next;
  }

  /** Whether LSPs or a calculation are known to be on their way. */
  boolean isBusy() {
    return backoff.isPending()
        || levels.values().stream()
            .anyMatch(level -> level.update().awaitsLsps() || level.originator().hasChanges());
  }

  /** Whether our databases are known to equal those of all neighbours that are up. */
  boolean isSynchronised() {
    return levels.values().stream()
        .allMatch(level -> level.update().hasCompared() && !level.update().awaitsLsps());
  }

  /** Whether every circuit has a neighbour, and all neighbours are compared with and reachable. */
  boolean hasHeardEveryone() {
    Rib standard = rib(Topology.STANDARD);
    return levels.values().stream().allMatch(level -> level.update().hasCompared())
        && circuits.all().stream()
            .allMatch(circuit ->
                !circuit.adjacencies().isEmpty()
                    && circuit.adjacencies().stream()
                        .allMatch(adjacency ->
                            adjacency.isUp()
                                && adjacency.levels().list().stream()
                                    .allMatch(
                                        level -> standard.reaches(level, adjacency.system()))));
  }

  void close() {
    backoff.cancel();
    levels.values().forEach(LevelProcess::close);
  }

  private void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    for (Rib rib : ribs()) {
      rib.lspChanged(level, id, contents);
    }
  }

  private void calculate() {
    for (Rib rib : ribs()) {
      Set<MetricKind> attachedBy = rib.attachedBy();
      List<AreaAddress> areas = rib.areas();
      rib.calculate();
      factsChanged |= !attachedBy.equals(rib.attachedBy()) || !areas.equals(rib.areas());
    }
  }
}
