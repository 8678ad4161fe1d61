package io.tyet.engine;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.NeighborFacts;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.LspStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.OsiRoute;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteExplanation;
import io.tyet.engine.model.RouterPath;
import io.tyet.engine.rib.RibReport;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A view of one instance. Each method takes a snapshot, which may then go to any thread; the call
 * itself must come from the thread that owns the engine.
 */
public final class RouterState {
  private final Instance instance;

  RouterState(Instance instance) {
    this.instance = instance;
  }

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
    Map<List<Object>, DrainStatus> drains = new LinkedHashMap<>();
    for (Circuit circuit : instance.circuits().all()) {
      for (Level level : circuit.plan().levels().list()) {
        circuit
            .metrics(level)
            .requests()
            .forEach(each ->
                drains.merge(
                    List.of(each.interfaceName(), each.by()), each, (a, b) -> a.applied() ? a : b));
      }
    }
    // A link that is down stays drained.
    instance
        .maintenance()
        .drains()
        .forEach((name, request) ->
            drains.putIfAbsent(
                List.of(name, config().system()),
                new DrainStatus(name, config().system(), request, true)));
    return List.copyOf(drains.values());
  }

  public List<NeighborStatus> neighbors() {
    long now = instance.context().now();
    List<NeighborStatus> neighbors = new ArrayList<>();
    for (Circuit circuit : instance.circuits().all()) {
      for (Adjacency each : circuit.adjacencies()) {
        NeighborFacts facts = each.facts();
        neighbors.add(
            new NeighborStatus(
                circuit.plan().link().name(),
                facts.system(),
                facts.mac(),
                each.levels(),
                each.isUp(),
                Duration.ofMillis(each.expiresAt() - now),
                Duration.ofMillis(now - each.since()),
                circuit.isBroadcast() ? facts.priority() : null,
                facts.areas(),
                facts.addresses()));
      }
    }
    return neighbors;
  }

  /** The interfaces that the configuration names, with those that do not exist at the end. */
  public List<InterfaceStatus> interfaces() {
    Map<String, InterfaceStatus> interfaces = new LinkedHashMap<>();
    for (Attachment each : instance.circuits().attachments()) {
      Circuit circuit = instance.circuits().on(each.link().index());
      Map<Level, NodeId> lanIds = new EnumMap<>(Level.class);
      for (Level level : Level.values()) {
        lanIds.compute(level, (_, _) -> circuit == null ? null : circuit.lanId(level));
      }
      interfaces.put(
          each.link().name(),
          new InterfaceStatus(
              each.link().name(),
              each.settings(),
              each.levels(),
              each.state(),
              each.link(),
              lanIds,
              circuit == null
                  ? each.settings().metric()
                  : circuit
                      .metrics(each.levels().list().getFirst())
                      .outward(each.settings().metric())));
    }
    for (InterfaceConfig each : config().interfaces()) {
      if (!each.isGlob()) {
        interfaces.putIfAbsent(
            each.name(),
            new InterfaceStatus(
                each.name(),
                each,
                each.levels().and(config().levels()),
                InterfaceStatus.State.ABSENT,
                null,
                Map.of(),
                each.metric()));
      }
    }
    return List.copyOf(interfaces.values());
  }

  /** The LSPs of a level, in the order of their IDs. */
  public List<LspStatus> database(Level level) {
    LevelProcess process = instance.process().levels().get(level);
    long now = instance.context().now();
    return process == null
        ? List.of()
        : process.update().database().all().stream()
            .map(stored ->
                new LspStatus(
                    stored.lsp(),
                    stored.lifetime(now),
                    stored.lsp().id().system().equals(config().system())))
            .toList();
  }

  /** The names that routers give themselves, made safe to print. */
  public Map<SystemId, String> hostnames() {
    Map<SystemId, String> names = new HashMap<>();
    instance
        .process()
        .levels()
        .values()
        .forEach(level -> names.putAll(level.update().database().hostnames()));
    return names;
  }

  /** The routes to others' prefixes, in no particular order. */
  public List<Route> routes() {
    return rib().routes();
  }

  /** Why a prefix, or else its longest match, is routed as it is. */
  public Optional<RouteExplanation> explain(IpPrefix prefix) {
    return rib().explain(prefix);
  }

  /** The routes to OSI systems, areas and prefixes, which are calculated at each call. */
  public List<OsiRoute> osiRoutes() {
    return rib().osiRoutes(instance.circuits().all());
  }

  /** The paths to every reachable router. */
  public List<RouterPath> paths() {
    return rib().routerPaths();
  }

  public List<Problem> problems() {
    return instance.context().problems().list();
  }

  public Map<Counter, Long> counters() {
    return instance.context().counters().snapshot();
  }

  public Map<String, Map<Counter, Long>> interfaceCounters() {
    Map<String, Map<Counter, Long>> counters = new TreeMap<>();
    instance.circuits().counters().forEach((name, each) -> counters.put(name, each.snapshot()));
    return counters;
  }

  private RibReport rib() {
    return instance.process().rib(Topology.STANDARD).report();
  }
}
