package io.tyet.engine.process;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.config.AttachedBit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.Database;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.lsdb.TlvSelection;
import io.tyet.engine.model.Problem;
import io.tyet.engine.origination.LocalFacts;
import io.tyet.engine.rib.ComponentListener;
import io.tyet.engine.rib.Exports;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.rib.RoutedCircuits;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.security.Guard;
import io.tyet.engine.spf.SpfBackoff;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.MetricKind;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.MultiTopology;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Everything above the adjacencies, for one ITID of an instance: a database for each level, and
 * routes for each topology.
 */
public final class RoutingProcess implements RoutingCore {
  private final SharedState shared;
  private final Context context;
  private final Guard guard;
  private final int itid;
  private final Circuits circuits;
  private final Map<Level, LevelProcess> levels = new EnumMap<>(Level.class);
  private final Map<Topology, Rib> ribs = new TreeMap<>();
  private final SpfBackoff backoff;
  private final List<RoutingExtension> extensions;
  private final HazardWatch hazards;
  private final CalculationLog log;
  private boolean calculationWanted;
  private boolean held;
  private RouterConfig config;
  private OperatingState operating;
  private boolean factsChanged;

  RoutingProcess(
      SharedState shared,
      Context instance,
      InstanceId id,
      Circuits circuits,
      RouterConfig config,
      OperatingState operating,
      List<Extension> kinds) {
    this.shared = shared;
    this.log = new CalculationLog(shared);
    this.itid = id.itids().getFirst();
    this.guard =
        new Guard(
            shared.timers, config, shared::nextSequence, id.iid() == 0 ? List.of() : List.of(id));
    this.context = instance.with(guard);
    this.circuits = circuits;
    this.config = config;
    this.operating = operating;
    this.backoff = new SpfBackoff(context.timers(), this::calculate);

    this.hazards = new HazardWatch(context, this::findHazards);
    this.extensions = kinds.stream().map(each -> each.attach(this)).toList();
  }

  @Override
  public RouterConfig config() {
    return config;
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public OperatingState operating() {
    return operating;
  }

  @Override
  public Database database(Level level) {
    return level(level).update().database();
  }

  @Override
  public boolean isGenuine(Circuit circuit, Frame frame, Pdu pdu) {
    return Receiver.isGenuine(guard, circuit, frame, pdu, _ -> {});
  }

  @Override
  public void deriveLsps() {
    factsChanged = true;
  }

  @Override
  public void calculateSoon() {
    calculationWanted = true;
  }

  @Override
  public void calculateNow() {
    ribs().forEach(rib -> rib.followAdjacencies(routed()));
    calculate();
  }

  @Override
  public boolean hasCsnps(Circuit circuit, Level level) {
    return !levels.containsKey(level) || level(level).update().hasCsnps(circuit);
  }

  @Override
  public boolean awaitsLsps() {
    return levels.values().stream().anyMatch(level -> level.update().awaitsLsps());
  }

  @Override
  public void hold() {
    held = true;
  }

  @Override
  public void release() {
    held = false;
    factsChanged = true;
  }

  /** Whether routes must not reach the forwarding table yet. */
  public boolean isHeld() {
    return held;
  }

  List<RoutingExtension> extensions() {
    return extensions;
  }

  @Override
  public boolean reaches(Level level, SystemId system) {
    return system.equals(config.system())
        || ribs().stream().anyMatch(rib -> rib.reaches(level, system));
  }

  /** Starts or stops the events about links. */
  public void followWatchers() {
    List<TlvSelection> selections =
        ribs().stream()
            .filter(_ -> shared.watched)
            .map(rib -> TlvSelection.of(config, rib.plan(), MetricKind.DEFAULT))
            .toList();
    levels.values().forEach(level -> level.watch(selections, context.events()));
  }

  /** Lets the databases share their LSPs, if the engine does. */
  public void followPool() {
    levels.keySet().forEach(level -> database(level).share(shared.pool));
  }

  /** Whether nothing is to come that no timer of the protocol's own asks for. */
  public boolean isSettled() {
    return !isBusy()
        && !factsChanged
        && !calculationWanted
        && ribs().stream().allMatch(Rib::isSettled);
  }

  public CalculationLog log() {
    return log;
  }

  public int itid() {
    return itid;
  }

  @Override
  public Guard guard() {
    return guard;
  }

  public Map<Level, LevelProcess> levels() {
    return levels;
  }

  public LevelProcess level(Level level) {
    return requireNonNull(levels.get(level));
  }

  @Override
  public Collection<Rib> ribs() {
    return ribs.values();
  }

  public Rib standard() {
    return requireNonNull(ribs.get(Topology.STANDARD));
  }

  @Override
  public List<Circuit> served() {
    return circuits.all().stream().filter(circuit -> circuit.serves(itid)).toList();
  }

  void configure(RouterConfig newConfig, OperatingState newOperating) {
    RouterConfig before = config;
    boolean sameRoutes =
        !levels.isEmpty()
            && newConfig.equals(before)
            && newOperating.overloaded() == operating.overloaded()
            && newOperating.highMetrics() == operating.highMetrics()
            && newOperating.silent() == operating.silent();
    if (!sameRoutes) {
      extensions.forEach(RoutingExtension::beforeReconfiguration);
    }
    config = newConfig;
    operating = newOperating;
    factsChanged = true;
    if (!sameRoutes) {
      guard.configure(config);
      log.cause(
          levels.isEmpty()
              ? "the router started"
              : newConfig.equals(before)
                  ? "the overload or start-up state changed"
                  : "the configuration changed");
      followLevels(before);
      followPool();
      log.record(this::ribs, this::followTopologies);
      followWatchers();
      extensions.forEach(each -> each.reconfigured(before));
    }
  }

  void circuitChanged(Circuit circuit) {
    levels.values().forEach(level -> level.update().follow(circuit, circuit.serves(itid)));
    factsChanged = true;
    shared.liveNextHops = null;
  }

  void linksChanged() {
    ribs()
        .forEach(
            rib -> rib.ownPrefixes().followLinks(attachments(), shared.links.of(config).values()));
    factsChanged = true;
  }

  /** Derives our LSPs and floods what is due. Tells when there will be more to do. */
  public long settle() {
    if (factsChanged) {
      factsChanged = false;
      hazards.changed();
      RoutedCircuits served = routed();
      ribs().forEach(rib -> rib.followAdjacencies(served));
      levels.forEach(
          (level, process) -> process.originator().follow(facts(level, served.at(level))));
    }
    // A reload that takes several rounds reaches the network as one change.
    boolean waits = held;
    for (Rib rib : ribs()) {
      waits |= rib.isCatchingUp();
    }
    long next = Timers.NEVER;
    for (LevelProcess level : levels.values()) {
      next = Math.min(next, waits ? Timers.NEVER : level.originator().generate());
      next = Math.min(next, level.update().transmit());
    }
    // Routes are calculated in a later round, so that an LSP is passed on first.
    boolean triggered = calculationWanted;
    calculationWanted = false;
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
    return held
        || backoff.isPending()
        || ribs().stream().anyMatch(Rib::isCatchingUp)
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
    return isSynchronised()
        && served().stream()
            .allMatch(circuit ->
                !circuit.adjacencies().isEmpty()
                    && circuit.adjacencies().stream().allMatch(this::reaches));
  }

  void close() {
    backoff.cancel();
    extensions.forEach(RoutingExtension::close);
    hazards.close();
    context.problems().clearIf(key -> key.subject().equals(this));
    levels.values().forEach(LevelProcess::close);
    ribs().forEach(Rib::close);
  }

  private boolean reaches(Adjacency adjacency) {
    return adjacency.isUp()
        && adjacency.levels().list().stream()
            .allMatch(
                level -> ribs().stream().anyMatch(rib -> rib.reaches(level, adjacency.system())));
  }

  /**
   * The circuits that routes may use: not a LAN whose DIS at that level lacks the ITID (RFC 8202
   * 3.5.2).
   */
  private RoutedCircuits routed() {
    List<Circuit> served = served();
    Set<Problems.Key> problems = new HashSet<>();
    for (Circuit circuit : served) {
      for (Level level : circuit.plan().levels().list()) {
        SystemId dis = circuit.disWithout(level, itid);
        var key =
            new Problems.Key(Problem.Kind.TOPOLOGY_MISMATCH, circuit.plan().link().name(), this);
        if (dis != null && problems.add(key)) {
          context
              .problems()
              .raise(
                  key,
                  "the designated router "
                      + dis
                      + " lacks ITID "
                      + itid
                      + ", which cannot use this LAN at the level that it leads; give it the ITID or a lower priority");
        }
      }
    }
    context.problems().clearIf(key -> key.subject().equals(this) && !problems.contains(key));
    return new RoutedCircuits(served, itid);
  }

  private Map<Problems.Key, String> findHazards() {
    Map<Problems.Key, String> found = new LinkedHashMap<>();
    RoutedCircuits usable = routed();
    ribs().forEach(rib -> found.putAll(rib.hazards(usable)));
    found.replaceAll((_, message) -> itid == 0 ? message : "in ITID " + itid + ", " + message);
    return found;
  }

  private List<Attachment> attachments() {
    return circuits.attachments().stream().filter(each -> each.settings().hasItid(itid)).toList();
  }

  private void followLevels(RouterConfig before) {
    for (Level level : Level.values()) {
      if (levels.containsKey(level)
          && !(config.system().equals(before.system()) && config.levels().has(level))) {
        levels.remove(level).close();
        extensions.forEach(each -> each.levelClosed(level));
      }
      if (levels.containsKey(level) && !config.authentication().equals(before.authentication())) {
        level(level).update().followKeys();
      }
      if (config.levels().has(level) && !levels.containsKey(level)) {
        levels.put(
            level,
            new LevelProcess(
                context,
                level,
                () -> config,
                (id, contents) -> lspChanged(level, id, contents),
                draft -> extensions.forEach(each -> each.contribute(draft)),
                held));
      }
    }
  }

  private void followTopologies() {
    List<TopologyPlan> plans = config.topologyPlans();
    for (Topology topology : List.copyOf(ribs.keySet())) {
      if (plans.stream().noneMatch(plan -> plan.id().equals(topology))) {
        requireNonNull(ribs.remove(topology)).close();
        levels.values().forEach(level -> level.originator().withdraw(topology));
      }
    }
    Map<Level, Database> databases = new EnumMap<>(Level.class);
    levels.forEach((level, process) -> databases.put(level, process.update().database()));
    for (TopologyPlan plan : plans) {
      Exports exports =
          (level, prefix, reach, local) ->
              level(level).originator().advertise(plan.id(), prefix, reach, local);
      ComponentListener components =
          (into, summary, component, reachable) ->
              extensions.forEach(
                  each -> each.componentChanged(into, plan.id(), summary, component, reachable));
      Rib rib =
          ribs.computeIfAbsent(
              plan.id(),
              _ ->
                  new Rib(
                      context,
                      plan,
                      config,
                      exports,
                      components,
                      shared.foreignRoutes,
                      shared.departures));
      rib.followStandard(
          !rib.equals(standard())
              && standard().isAttached()
              && !standard().plan().overloaded()
              && config.attachedBit().send() != AttachedBit.Send.NEVER);
      rib.configure(config, plan, operating, databases, routed());
    }
  }

  private LocalFacts facts(Level level, List<Circuit> served) {
    List<MultiTopology.Entry> topologies = new ArrayList<>();
    for (Rib rib : ribs()) {
      // The standard topology's bits are in the LSP's header (RFC 5120 4).
      boolean hasBits = !rib.equals(standard());
      boolean overloaded = operating.overloaded() || rib.plan().overloaded();
      topologies.add(
          new MultiTopology.Entry(
              rib.plan().id().id(),
              hasBits && overloaded,
              hasBits && level == Level.L1 && !overloaded && !rib.attachedBy().isEmpty()));
    }
    Set<MetricKind> attachedBy =
        level == Level.L1 && !operating.overloaded() && !standard().plan().overloaded()
            ? standard().attachedBy()
            : Set.of();
    return new LocalFacts(
        config,
        served,
        attachments(),
        level == Level.L1 ? config.areas() : standard().areas(),
        attachedBy,
        topologies,
        shared.routerIds.choose(config, attachments()),
        operating,
        itid);
  }

  private void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
    boolean matters = false;
    boolean movedPaths = false;
    for (Rib rib : ribs()) {
      matters |= rib.lspChanged(level, id, contents);
      movedPaths |= rib.lastLspMovedPaths(level);
    }
    if (matters) {
      log.cause(
          level,
          id,
          contents == null || !contents.isLive()
              ? "was purged"
              : movedPaths ? "changed its links or flags" : "changed its prefixes");
    }
    hazards.changed();
    for (RoutingExtension each : extensions) {
      each.lspChanged(level, id, contents);
    }
  }

  private void calculate() {
    shared.calculations++;
    hazards.changed();
    log.record(this::ribs, this::calculateRoutes);
    extensions.forEach(RoutingExtension::routesCalculated);
  }

  private void calculateRoutes() {
    for (Rib rib : ribs()) {
      Set<MetricKind> attachedBy = rib.attachedBy();
      List<AreaAddress> areas = rib.areas();
      rib.followStandard(
          !rib.equals(standard())
              && standard().isAttached()
              && !standard().plan().overloaded()
              && config.attachedBit().send() != AttachedBit.Send.NEVER);
      rib.calculate();
      factsChanged |= !attachedBy.equals(rib.attachedBy()) || !areas.equals(rib.areas());
    }
  }
}
