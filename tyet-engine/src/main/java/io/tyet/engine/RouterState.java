package io.tyet.engine;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.NeighborRestart;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.engine.extension.segment.Snapshot;
import io.tyet.engine.extension.traffic.TeReader;
import io.tyet.engine.model.Calculation;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.EndSystem;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.NeighborHistory;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.NodeLsps;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.PastEvent;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RestartPhase;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteExplanation;
import io.tyet.engine.model.RouterPath;
import io.tyet.engine.model.SegmentRoute;
import io.tyet.engine.process.CircuitReport;
import io.tyet.engine.process.Instance;
import io.tyet.engine.process.LevelProcess;
import io.tyet.engine.process.RoutingProcess;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.traffic.PathPlanner;
import io.tyet.engine.traffic.SegmentDatabase;
import io.tyet.engine.traffic.TeDatabase;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A view of one instance, or of one topology in it. Each method takes a snapshot, which may then go
 * to any thread; the call itself must come from the thread that owns the engine.
 */
public final class RouterState {
  private final Map<Integer, Instance> instances;
  private final Instance instance;
  private final RoutingProcess process;
  private final List<Rib> ribs;
  private final boolean narrowed;

  RouterState(Map<Integer, Instance> instances) {
    this(instances, requireNonNull(instances.get(0)));
  }

  private RouterState(Map<Integer, Instance> instances, Instance instance) {
    this(instances, instance, instance.processes().iterator().next(), _ -> true, false);
  }

  private RouterState(
      Map<Integer, Instance> instances,
      Instance instance,
      RoutingProcess process,
      Predicate<Topology> wanted,
      boolean narrowed) {
    this.instances = instances;
    this.instance = instance;
    this.process = process;
    this.ribs = process.ribs().stream().filter(rib -> wanted.test(rib.plan().id())).toList();
    this.narrowed = narrowed;
  }

  /** The IID of every instance, with 0 for the standard one. */
  public List<Integer> instances() {
    return List.copyOf(instances.keySet());
  }

  /** Another instance. Where it has several ITIDs, databases and routes are the first one's. */
  public RouterState instance(int iid) {
    Instance other = instances.get(iid);
    if (other == null) {
      throw new IllegalArgumentException(
          "there is no instance " + iid + "; there are " + instances());
    }
    return new RouterState(instances, other);
  }

  /** One ITID of this instance, or where that is 0, one RFC 5120 topology. */
  public RouterState topology(int id) {
    if (process.itid() != 0) {
      RoutingProcess other =
          instance.processes().stream()
              .filter(each -> each.itid() == id)
              .findFirst()
              .orElseThrow(() ->
                  new IllegalArgumentException(
                      "the instance has no ITID " + id + "; it has " + itids()));
      return new RouterState(instances, instance, other, _ -> true, true);
    }
    RouterState state =
        new RouterState(instances, instance, process, topology -> topology.id() == id, true);
    if (state.ribs.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no topology "
              + id
              + "; there are "
              + process.ribs().stream().map(rib -> rib.plan().id()).toList());
    }
    return state;
  }

  public int iid() {
    return instance.iid();
  }

  /** Each instance, or each ITID of one that has them, by a name such as "0" or "9/2". */
  public Map<String, RouterState> databases() {
    Map<String, RouterState> states = new LinkedHashMap<>();
    for (int iid : instances()) {
      RouterState whole = instance(iid);
      whole
          .itids()
          .forEach(itid ->
              states.put(
                  itid == 0 ? Integer.toString(iid) : iid + "/" + itid,
                  itid == 0 ? whole : whole.topology(itid)));
    }
    return states;
  }

  /** The ITID whose databases and routes are in view. */
  public int itid() {
    return process.itid();
  }

  /** The instance's ITIDs. The standard instance has 0 alone. */
  public List<Integer> itids() {
    return instance.processes().stream().map(RoutingProcess::itid).toList();
  }

  /** How many LSPs a level's database holds, which costs less to ask than the LSPs themselves. */
  public int databaseSize(Level level) {
    LevelProcess at = process.levels().get(level);
    return at == null ? 0 : at.update().database().size();
  }

  /** The topologies in view. */
  public List<TopologyPlan> topologies() {
    return ribs.stream().map(Rib::plan).toList();
  }

  /** The instance's own settings. */
  public RouterConfig config() {
    return instance.config();
  }

  public OverloadStatus overload() {
    return instance.overload();
  }

  /** Whether an autoconfigured router is still in start-up mode. */
  public boolean isStarting() {
    return instance.isStarting();
  }

  /** The requests to raise a link's metric: this router's and its neighbours'. */
  public List<DrainStatus> drains() {
    return circuits().drains();
  }

  public List<NeighborStatus> neighbors() {
    return circuits().neighbors();
  }

  /**
   * The adjacencies that are up, and those that were within the last day, each with why it last
   * went down.
   */
  public List<NeighborHistory> neighborHistory() {
    return instance.neighborLog().list();
  }

  /** The last 500 events of all instances, oldest first. */
  public List<PastEvent> history() {
    return instance.shared().history.list();
  }

  /** The last 100 calculations of routes, oldest first. */
  public List<Calculation> calculations() {
    return process.log().list();
  }

  /** How long the instance has run. */
  public Duration uptime() {
    return instance.uptime();
  }

  /** The settings of the whole router as they were given, with every instance. */
  public RouterConfig givenConfig() {
    return Objects.requireNonNullElse(instance.shared().given, config());
  }

  /** The interfaces that the configuration names, with those that do not exist at the end. */
  public List<InterfaceStatus> interfaces() {
    return circuits().interfaces();
  }

  /** The LSPs of a level, in the order of their IDs. All RFC 5120 topologies share them. */
  public List<LspStatus> database(Level level) {
    LevelProcess at = process.levels().get(level);
    long now = instance.context().now();
    return at == null
        ? List.of()
        : at.update().database().all().stream()
            .map(stored -> stored.status(now, stored.lsp().id().system().equals(config().system())))
            .toList();
  }

  /** The live fragments of one router or pseudonode at a level. */
  public List<Lsp> lspsOf(Level level, NodeId node) {
    LevelProcess at = process.levels().get(level);
    return at == null ? List.of() : at.update().database().liveFragments(node);
  }

  /**
   * For each LSP of a level that has any, the entries that start in it and came in several parts or
   * Containers. Each is whole, and may be too long to encode.
   */
  public Map<LspId, List<Tlv>> joinedEntries(Level level) {
    LevelProcess at = process.levels().get(level);
    return at == null ? Map.of() : at.update().database().parts().grown();
  }

  /**
   * The routers that this one reaches at a level, itself included, and the LANs of which they are
   * the DIS.
   */
  public List<NodeLsps> reachableNodes(Level level) {
    LevelProcess at = process.levels().get(level);
    return at == null
        ? List.of()
        : at.update().database().nodes(system -> process.reaches(level, system));
  }

  /** The names that routers give themselves, made safe to print. */
  public Map<SystemId, String> hostnames() {
    Map<SystemId, String> names = new HashMap<>();
    instance
        .processes()
        .forEach(each ->
            each.levels()
                .values()
                .forEach(level -> names.putAll(level.update().database().hostnames())));
    return names;
  }

  /** The routes to others' prefixes, in no particular order. */
  public List<Route> routes() {
    return ribs.stream().flatMap(rib -> rib.report().routes().stream()).toList();
  }

  /**
   * Why a prefix, or else its longest match, is routed as it is, in the first topology to carry it.
   */
  public Optional<RouteExplanation> explain(IpPrefix prefix) {
    return ribs.stream()
        .filter(rib -> rib.plan().families().contains(prefix.family()))
        .min(Comparator.comparing(rib -> rib.plan().table() != config().table()))
        .flatMap(rib -> rib.report().explain(prefix));
  }

  /** The routes to OSI systems, areas and prefixes, which are calculated at each call. */
  public List<OsiRoute> osiRoutes() {
    return first().equals(Topology.STANDARD)
        ? process.standard().report().osiRoutes(process.served())
        : List.of();
  }

  /** The OSI hosts that have been heard. */
  public List<EndSystem> endSystems() {
    return instance.osi().endSystems(instance.context().now());
  }

  /** The paths to every reachable router. */
  public List<RouterPath> paths() {
    return ribs.stream().flatMap(rib -> rib.report().routerPaths().stream()).toList();
  }

  /**
   * The traffic engineering database of the first topology in view, which is built at each call.
   */
  public TeDatabase te() {
    return pathPlanner().database();
  }

  /** Finds paths in that database, also toward exits in other areas. */
  public PathPlanner pathPlanner() {
    TeReader reader = new TeReader(first().id());
    process
        .levels()
        .forEach((level, at) ->
            reader.read(at.update().database(), system -> process.reaches(level, system)));
    return reader.planner();
  }

  /** The BFD sessions that the instance uses, each with its neighbour. */
  public Map<BfdStatus, SystemId> bfdSessions() {
    return instance.bfd().sessions();
  }

  /** Where the instance stands in its own start or graceful restart. */
  public RestartPhase restartPhase() {
    return instance.restart().phase();
  }

  /**
   * Where a neighbour says that it stands in a start or restart, or empty if it takes no part in
   * graceful restart.
   */
  public Optional<RestartPhase> restartPhase(NeighborStatus neighbor) {
    return adjacency(neighbor)
        .map(Adjacency::restart)
        .filter(NeighborRestart::isCapable)
        .map(NeighborRestart::phase);
  }

  /** The scopes in which a neighbour says that it floods pulses (RFC 7356 11). */
  public List<Scope> floodingScopes(NeighborStatus neighbor) {
    return adjacency(neighbor).stream()
        .flatMap(each -> each.facts().scopes().stream())
        .map(Scope::new)
        .toList();
  }

  /**
   * How each route is protected against the failure of its next hop. There are none without fast
   * reroute.
   */
  public Map<Route, Protection> protections() {
    Map<Route, Protection> all = new LinkedHashMap<>();
    ribs.forEach(rib -> all.putAll(rib.report().protections()));
    return all;
  }

  /**
   * How many routes have each kind of protection, which costs less to ask than the routes
   * themselves.
   */
  public Map<Protection, Integer> coverage() {
    Map<Protection, Integer> counts = new EnumMap<>(Protection.class);
    ribs.forEach(rib ->
        rib.report().coverage().forEach((kind, count) -> counts.merge(kind, count, Integer::sum)));
    return counts;
  }

  public List<Problem> problems() {
    return instance.context().problems().list();
  }

  public Map<Counter, Long> counters() {
    return instance.context().counters().snapshot();
  }

  /**
   * A level's share of hellos, LSPs and SNPs, of SPF runs, and of drops for authentication or a
   * full database. The other counters are 0.
   */
  public Map<Counter, Long> counters(Level level) {
    return instance.context().counters().snapshot(level);
  }

  /** A level's share, as in {@link #counters(Level)}. */
  public Map<String, Map<Counter, Long>> interfaceCounters(Level level) {
    Map<String, Map<Counter, Long>> counters = new TreeMap<>();
    instance
        .circuits()
        .counters()
        .forEach((name, each) -> counters.put(name, each.snapshot(level)));
    return counters;
  }

  public Map<String, Map<Counter, Long>> interfaceCounters() {
    Map<String, Map<Counter, Long>> counters = new TreeMap<>();
    instance.circuits().counters().forEach((name, each) -> counters.put(name, each.snapshot()));
    return counters;
  }

  private Topology first() {
    return ribs.getFirst().plan().id();
  }

  private CircuitReport circuits() {
    return new CircuitReport(instance, narrowed, process.itid(), first());
  }

  private Optional<Adjacency> adjacency(NeighborStatus neighbor) {
    return instance.circuits().all().stream()
        .filter(circuit -> circuit.plan().link().name().equals(neighbor.interfaceName()))
        .flatMap(circuit -> circuit.adjacencies().stream())
        .filter(
            each -> each.facts().mac().equals(neighbor.mac()) && each.levels() == neighbor.levels())
        .findFirst();
  }

  /** What the routers advertise for segment routing, whether or not this one has it. */
  public SegmentDatabase segments() {
    return new Snapshot(process);
  }

  /** This router's labels, locators and SRv6 SIDs, with their next hops. */
  public List<SegmentRoute> segmentRoutes() {
    return instance.segments().routes();
  }
}
