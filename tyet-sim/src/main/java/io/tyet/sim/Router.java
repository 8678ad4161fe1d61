package io.tyet.sim;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.Engine;
import io.tyet.engine.RouterState;
import io.tyet.engine.bfd.BfdDatagram;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.Identity;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.LinkAddress;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RestartPhase;
import io.tyet.engine.model.RouteKey;
import io.tyet.engine.model.RouteMove;
import io.tyet.engine.model.Transmission;
import io.tyet.engine.model.Vrf;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An engine with its interfaces and forwarding table. */
public final class Router {
  private static final String LOOPBACK = "lo";
  private static final int LOOPBACK_MTU = 65_536;

  private static final Duration ANNOUNCEMENT_PATIENCE = Duration.ofSeconds(1);

  private final Network network;
  private final String name;
  private final Map<String, Interface> interfaces = new LinkedHashMap<>();
  private final Map<Integer, Port> ports = new HashMap<>();
  private final BfdRunner bfd;
  private final ForwardingTables forwarding = new ForwardingTables();
  private final List<Consumer<Event>> listeners = new ArrayList<>();
  private final List<Consumer<Event>> watchers = new ArrayList<>();

  /**
   * The frames of this millisecond. The engine gets them together, because fetching its state into
   * the processor's cache costs more than a frame does.
   */
  private final Queue<Transmission> arrivals = new ArrayDeque<>();

  private RouterConfig config;
  private @Nullable Identity identity;
  private List<IpAddress> routerIds = List.of();
  private Map<String, Integer> adjacencySids = Map.of();
  private Map<Integer, NextHops> labels = Map.of();
  private Map<Integer, NextHops> inheritedLabels = Map.of();
  private List<ForeignRoute> foreignRoutes = List.of();
  private List<ForeignRoute> standbyRoutes = List.of();
  private @Nullable Engine engine;

  /** The routes of an earlier run that the engine has not confirmed yet. */
  private final Set<RouteKey> inherited = new HashSet<>();

  /** Whether the process has been told to end, and waits for its neighbours to acknowledge that. */
  private boolean terminating;

  private long wakeAt = Engine.NEVER;
  private long routesChangedAt;

  private record Interface(int index, @Nullable Port port, List<LinkAddress> addresses) {}

  Router(Network network, String name, RouterConfig config) {
    this.network = network;
    this.name = name;
    this.bfd = new BfdRunner(network, ports);
    this.config = config;
    interfaces.put(LOOPBACK, new Interface(1, null, List.of()));
  }

  public String name() {
    return name;
  }

  public RouterConfig config() {
    return config;
  }

  /** Whether it has no LSP or calculation on its way, which holds too while it is not running. */
  public boolean isSettled() {
    return engine == null || engine.isSettled();
  }

  public boolean isRunning() {
    return engine != null;
  }

  /** The state of a running router. */
  public RouterState state() {
    return running().state();
  }

  /**
   * The routes that the engine has handed over. They outlast {@link #kill} and a graceful {@link
   * #terminate}.
   */
  public Map<RouteKey, NextHops> forwardingTable() {
    return Collections.unmodifiableMap(forwarding);
  }

  /** The next hops of the longest match for an address in the router's main table, or null. */
  public @Nullable NextHops lookUp(IpAddress address) {
    Map.Entry<IpPrefix, NextHops> route = match(address);
    return route == null ? null : route.getValue();
  }

  Map.@Nullable Entry<IpPrefix, NextHops> match(IpAddress address) {
    return forwarding.match(
        config.vrf() == null ? config.table() : RouterConfig.MAIN_TABLE, address);
  }

  /**
   * What the router does with each label, as {@link Engine#labels} gives it. These last as its
   * routes do.
   */
  public Map<Integer, NextHops> labelTable() {
    if (inheritedLabels.isEmpty()) {
      return labels;
    }
    Map<Integer, NextHops> all = new TreeMap<>(inheritedLabels);
    all.putAll(labels);
    return Collections.unmodifiableMap(all);
  }

  /**
   * Where a route's traffic goes now. As in the kernel, a next hop that has failed is left out
   * before any calculation, and a standby takes over.
   */
  public List<NextHop> inUse(NextHops hops) {
    return hops.inUse(hop ->
        requireNonNull(ports.get(hop.link())).isUp()
            && (engine == null
                || engine.state().restartPhase() == RestartPhase.RESTARTING
                || engine.liveNextHops().contains(hop)));
  }

  /** A number that grows with each calculation of routes. */
  public long activity() {
    return engine == null ? 0 : engine.calculations();
  }

  /** When a route last came, went or changed its primary next hops, on the network's clock. */
  public long routesChangedAt() {
    return routesChangedAt;
  }

  public void onEvent(Consumer<Event> listener) {
    listeners.add(listener);
  }

  /** Adds an interface on a segment. */
  public Port connect(String interfaceName, Segment segment, List<LinkAddress> addresses) {
    if (interfaces.containsKey(interfaceName)) {
      throw new IllegalArgumentException(name + " has an interface " + interfaceName + " already");
    }
    int index = interfaces.size() + 1;
    Port port = segment.attach(frame -> arrive(index, frame));
    port.onChange(() -> report(interfaceName));
    port.onDatagram(datagram -> receive(index, datagram));
    ports.put(index, port);
    interfaces.put(interfaceName, new Interface(index, port, List.copyOf(addresses)));
    report(interfaceName);
    return port;
  }

  public Port port(String interfaceName) {
    return requireNonNull(find(interfaceName).port, "the loopback has no port");
  }

  public List<LinkAddress> addresses(String interfaceName) {
    return find(interfaceName).addresses;
  }

  /** Whether a packet for an address has arrived here. */
  boolean hasAddress(IpAddress address) {
    for (Interface each : interfaces.values()) {
      for (LinkAddress own : each.addresses) {
        if (own.address().equals(address)) {
          return true;
        }
      }
    }
    return false;
  }

  public void setAddresses(String interfaceName, List<LinkAddress> addresses) {
    Interface old = find(interfaceName);
    interfaces.put(interfaceName, new Interface(old.index, old.port, List.copyOf(addresses)));
    report(interfaceName);
  }

  public List<ForeignRoute> foreignRoutes() {
    return foreignRoutes;
  }

  /** Sets the routes that the router has from outside IS-IS, for redistribution. */
  public void setForeignRoutes(List<ForeignRoute> routes) {
    setForeignRoutes(routes, List.of());
  }

  /**
   * Sets those that outrank IS-IS, and those that stand by behind it as floating static routes do.
   */
  public void setForeignRoutes(List<ForeignRoute> preferred, List<ForeignRoute> standby) {
    Set<IpPrefix> touched = new LinkedHashSet<>();
    Stream.of(preferred, standby, foreignRoutes, standbyRoutes)
        .flatMap(List::stream)
        .forEach(route -> touched.add(route.prefix()));
    foreignRoutes = List.copyOf(preferred);
    standbyRoutes = List.copyOf(standby);
    Map<IpPrefix, List<ForeignRoute>> first =
        preferred.stream().collect(Collectors.groupingBy(ForeignRoute::prefix));
    Map<IpPrefix, List<ForeignRoute>> last =
        standby.stream().collect(Collectors.groupingBy(ForeignRoute::prefix));
    tell(running ->
        touched.forEach(prefix ->
            running.updateForeignRoutes(
                prefix,
                first.getOrDefault(prefix, List.of()),
                last.getOrDefault(prefix, List.of()),
                network.now())));
  }

  /** Reloads a running router, or sets what a stopped one will start with. */
  public void configure(RouterConfig newConfig) {
    config = newConfig;
    tell(running -> {
      reportVrf(running, newConfig);
      running.configure(newConfig, network.now());
    });
  }

  /** Sets or clears overload and drains on a running router. */
  public void maintain(UnaryOperator<Maintenance> change) {
    tell(running -> running.maintain(change, network.now()));
  }

  /** Changes a link's unreserved bandwidth, as {@link Engine#setUnreserved} does. */
  public void setUnreserved(String interfaceName, List<Bandwidth> values) {
    tell(running -> running.setUnreserved(interfaceName, values, network.now()));
  }

  /** Sends a CLNP echo request, as {@link Engine#echo} does. */
  public void echo(Nsap destination, int lifetime, int size, Consumer<EchoResult> listener) {
    tell(running -> running.echo(destination, lifetime, size, listener, network.now()));
  }

  /** Ends some adjacencies, as {@link Engine#clearNeighbors} does. */
  public void clearNeighbors(BiPredicate<String, SystemId> chosen) {
    tell(running -> running.clearNeighbors(chosen, network.now()));
  }

  /** Like {@link #onEvent}, with the events about links and routes too. */
  public void watch(Consumer<Event> listener) {
    watchers.add(listener);
    tell(running -> running.setWatched(true));
  }

  /** Sets what an autoconfigured router remembers at its next start, as its disk would. */
  public void setIdentity(@Nullable Identity kept) {
    identity = kept;
  }

  /**
   * Starts the router with no memory of an earlier run but its identity and router IDs. If it is
   * running, it crashes first. Routes that its process has left stay in use until the new one is in
   * step.
   */
  public void start() {
    if (engine != null) {
      crash();
    }
    inherited.addAll(forwarding.keySet());
    engine =
        new Engine(
            config,
            Boot.at(network.wallClock(), network.random().nextLong()).withIdentity(identity),
            network.now(),
            !forwarding.isEmpty());
    engine.share(network.lsps);
    engine.setWatched(!watchers.isEmpty());
    engine.rememberRouterIds(routerIds);
    engine.rememberAdjacencySids(adjacencySids);
    inheritedLabels = labelTable();
    interfaces.keySet().forEach(this::report);
    setForeignRoutes(foreignRoutes, standbyRoutes);
  }

  /** Stops the router without a word to its neighbours. Its links keep their carrier. */
  public void crash() {
    kill();
    forwarding.clear();
    inherited.clear();
    labels = Map.of();
    inheritedLabels = Map.of();
  }

  /** Ends the router's process without a word, as SIGKILL does. Its routes go on forwarding. */
  public void kill() {
    engine = null;
    arrivals.clear();
    bfd.kill();
    terminating = false;
  }

  /**
   * Ends the router's process as SIGTERM does. With graceful restart it tells its neighbours, which
   * takes a little virtual time, and leaves its routes. Otherwise this is {@link #stop}.
   */
  public void terminate() {
    Engine ending = running();
    if (!ending.announceRestart(network.now())) {
      stop();
      return;
    }
    bfd.stop();
    terminating = true;
    tell(_ -> {});
    network.after(
        ANNOUNCEMENT_PATIENCE,
        () -> {
          if (ending.equals(engine)) {
            kill();
          }
        });
  }

  /** Stops the router cleanly. */
  public void stop() {
    bfd.stop();
    running().stop(network.now());
    drain(running());
    crash();
  }

  @Override
  public String toString() {
    return name;
  }

  private Engine running() {
    if (engine == null) {
      throw new IllegalStateException(name + " is not running");
    }
    return engine;
  }

  private Interface find(String interfaceName) {
    if (!interfaces.containsKey(interfaceName)) {
      throw new IllegalArgumentException(name + " has no interface " + interfaceName);
    }
    return interfaces.get(interfaceName);
  }

  private void report(String interfaceName) {
    Interface each = find(interfaceName);
    Port port = each.port;
    Link link =
        port == null
            ? new Link(each.index, interfaceName, null, LOOPBACK_MTU, true, true, each.addresses)
            : new Link(
                each.index,
                interfaceName,
                port.mac(),
                port.mtu(),
                port.isUp(),
                false,
                each.addresses);
    tell(running -> {
      running.updateLink(link, network.now());
      reportVrf(running, config);
      running.updateSpeed(each.index, port == null ? null : port.speed(), network.now());
    });
  }

  /**
   * A router that is set to run in a VRF is that VRF, with all its interfaces and the main table.
   */
  private void reportVrf(Engine running, RouterConfig settings) {
    String vrf = settings.vrf();
    running.updateVrfs(
        vrf == null
            ? List.of()
            : List.of(new Vrf(vrf, find(LOOPBACK).index, RouterConfig.MAIN_TABLE, ports.keySet())),
        network.now());
  }

  private void arrive(int link, Frame frame) {
    if (engine != null) {
      arrivals.add(new Transmission(link, frame));
      wakeBy(network.now());
    }
  }

  private void tell(Consumer<Engine> input) {
    if (engine != null) {
      for (Transmission each = arrivals.poll(); each != null; each = arrivals.poll()) {
        engine.receive(each.link(), each.frame(), network.now());
      }
      input.accept(engine);
      wakeBy(Math.max(network.now(), Math.min(engine.nextDeadline(), bfd.nextDeadline())));
    }
  }

  private void wakeBy(long time) {
    if (time < wakeAt) {
      wakeAt = time;
      network.at(time, this::wake);
    }
  }

  private void wake() {
    if (wakeAt == network.now()) {
      wakeAt = Engine.NEVER;
      tell(running -> {
        bfd.advance(running);
        running.advance(network.now());
        // An LSP is read in the round after it is passed on, which costs least while it is at hand.
        if (running.nextDeadline() <= network.now()) {
          running.advance(network.now());
        }
        if (!terminating) {
          bfd.follow(running);
        }
        drain(running);
      });
      if (terminating && running().isRestartAnnounced()) {
        kill();
      }
    }
  }

  /** Linux takes an IPv4 packet for any of its addresses, on any interface. */
  private void receive(int link, BfdDatagram datagram) {
    IpAddress destination = datagram.peer().path().remote();
    if (bfd.isRunning()
        && interfaces.values().stream()
            .filter(each -> each.index == link || destination.family() == Family.IPV4)
            .flatMap(each -> each.addresses.stream())
            .anyMatch(each -> each.address().equals(destination))) {
      tell(running -> bfd.receive(link, datagram, running));
    }
  }

  private void drain(Engine running) {
    for (Transmission each = running.pollFrame(); each != null; each = running.pollFrame()) {
      requireNonNull(ports.get(each.link())).send(each.frame());
    }
    if (running.hasRouteChanges()) {
      for (RouteMove move : running.takeRouteMoves()) {
        if (forwarding.apply(move)) {
          routesChangedAt = network.now();
        }
        if (!inherited.isEmpty()) {
          move.prefixes().forEach(prefix -> inherited.remove(move.key(prefix)));
        }
      }
    }
    labels = running.labels();
    if (!inheritedLabels.isEmpty() && running.isInStep()) {
      inheritedLabels = Map.of();
    }
    if (!inherited.isEmpty() && running.isInStep()) {
      inherited.forEach(forwarding::withdraw);
      inherited.clear();
      routesChangedAt = network.now();
    }
    for (Event event = running.pollEvent(); event != null; event = running.pollEvent()) {
      if (event instanceof Event.IdentityChosen chosen) {
        identity = chosen.identity();
      } else if (event instanceof Event.RouterIdChosen chosen) {
        routerIds = chosen.all();
      } else if (event instanceof Event.AdjacencySidsChosen chosen) {
        adjacencySids = chosen.all();
      }
      for (Consumer<Event> listener : event.isDetail() ? List.<Consumer<Event>>of() : listeners) {
        listener.accept(event);
      }
      for (Consumer<Event> watcher : watchers) {
        watcher.accept(event);
      }
    }
  }
}
