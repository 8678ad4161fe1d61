package io.tyet.engine;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Adjacency;
import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.bfd.BfdPeer;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.segment.Segments;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.DataPlane;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.ForeignRoute;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.NextHops;
import io.tyet.engine.model.RouteChange;
import io.tyet.engine.model.RouteMove;
import io.tyet.engine.model.Transmission;
import io.tyet.engine.model.Vrf;
import io.tyet.engine.process.Dispatcher;
import io.tyet.engine.process.EventQueue;
import io.tyet.engine.process.Instance;
import io.tyet.engine.process.RoutingProcess;
import io.tyet.engine.process.SharedState;
import io.tyet.engine.process.TakenOverRoutes;
import io.tyet.engine.process.VrfTables;
import io.tyet.engine.rib.ForeignRoutes;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.runtime.Counters;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An IS-IS router as a deterministic state machine. Its owner tells it of frames, links, settings
 * and the time, calls {@link #advance} whenever {@link #nextDeadline} is reached, and takes its
 * frames, route changes and events. The same inputs and seed always give the same outputs.
 *
 * <p>Times are milliseconds on any clock that does not go back. One thread must make all calls.
 */
public final class Engine {
  /** The deadline of an engine that has nothing to wait for. */
  public static final long NEVER = Timers.NEVER;

  private final Timers timers;
  private final SharedState shared;
  private final Map<Integer, Link> links;
  private final Queue<Transmission> frames = new ArrayDeque<>();
  private final EventQueue events = new EventQueue();
  private final Map<Integer, Instance> instances = new TreeMap<>();
  private final Dispatcher dispatcher = new Dispatcher(instances);
  private Map<Integer, Set<MacAddress>> subscriptions = Map.of();
  private List<RoutingProcess> processes = List.of();
  private List<Vrf> vrfs = List.of();
  private Set<DataPlane> dataPlanes = EnumSet.allOf(DataPlane.class);
  private RouterConfig inForce;
  private boolean linksChanged;
  private boolean justReceived;
  private boolean stopped;
  private boolean reconfigured;
  private long nextWork;

  public Engine(RouterConfig config, Boot boot, long now) {
    this(config, boot, now, false);
  }

  /**
   * Starts an engine that may follow an earlier one.
   *
   * @param forwardingKept whether the earlier one's routes still carry traffic. With graceful
   *     restart the engine then hands over no route, and issues no LSP, until it has its database
   *     back. The owner removes the routes that are left over when {@link #isInStep} says so
   */
  public Engine(RouterConfig config, Boot boot, long now, boolean forwardingKept) {
    shared = new SharedState(boot, now, frames::add, events::add);
    timers = shared.timers;
    links = shared.links.all;
    nextWork = now;
    shared.forwardingKept = forwardingKept;
    inForce = config;
    followInstances(config);
    shared.forwardingKept = false;
  }

  /** Changes the settings. The router ends up as if it had started with them. */
  public void configure(RouterConfig config, long now) {
    input(now);
    followInstances(config);
    subscribe();
    reconfigured = true;
  }

  /**
   * Changes a link's unreserved bandwidth in every instance, until a restart. It is advertised with
   * damping.
   *
   * @param values one for all priorities, eight, or none to return to the configuration
   */
  public void setUnreserved(String interfaceName, List<Bandwidth> values, long now) {
    input(now);
    boolean taken = false;
    for (Instance instance : instances.values()) {
      taken |= instance.traffic().setUnreserved(interfaceName, values);
    }
    if (!taken) {
      throw new IllegalArgumentException(
          "no link named '" + interfaceName + "' has traffic engineering");
    }
  }

  /**
   * Starts or stops the events that are {@link Event#isDetail details}, which cost time and memory.
   */
  public void setWatched(boolean watched) {
    if (watched != shared.watched) {
      shared.watched = watched;
      processes.forEach(RoutingProcess::followWatchers);
    }
  }

  /**
   * Tells a new engine the router IDs of the last {@link Event.RouterIdChosen}, which it keeps
   * while it has those addresses.
   */
  public void rememberRouterIds(List<IpAddress> earlier) {
    shared.routerIds.remember(earlier);
  }

  /**
   * Changes the overload and drains that the operator has asked for.
   *
   * @throws NoSuchInterfaceException for a new drain of an interface that IS-IS does not have
   */
  public void maintain(UnaryOperator<Maintenance> change, long now) {
    input(now);
    Maintenance before = shared.maintenance;
    Maintenance after = change.apply(before);
    for (String name : new TreeSet<>(after.drains().keySet())) {
      if (!before.drains().containsKey(name)
          && instances.values().stream()
              .noneMatch(each ->
                  each.config()
                      .settingsFor(name)
                      .filter(settings ->
                          !settings.isGlob()
                              || links.values().stream().anyMatch(link -> link.name().equals(name)))
                      .isPresent())) {
        throw new NoSuchInterfaceException(name);
      }
    }
    shared.maintenance = after;
    Stream.concat(before.drains().keySet().stream(), after.drains().keySet().stream())
        .distinct()
        .sorted()
        .filter(name -> !Objects.equals(before.drains().get(name), after.drains().get(name)))
        .forEach(name ->
            shared.events.accept(new Event.DrainChanged(name, after.drains().containsKey(name))));
    if (before.nodeDrained() != after.nodeDrained()) {
      shared.events.accept(new Event.DrainChanged(null, after.nodeDrained()));
    }
    instances.values().forEach(Instance::derive);
  }

  /** Tells the date, which the engine otherwise reckons from its start. */
  public void setWallClock(Instant time, long now) {
    timers.moveTo(now);
    if (Duration.between(timers.wallClock(), time).abs().toSeconds() >= 1) {
      input(now);
      timers.setWallClock(time);
      instances.values().forEach(Instance::followKeys);
    }
  }

  /** Reports a new link, or a link's new state. The engine uses only those that it is told to. */
  public void updateLink(Link link, long now) {
    updateLink(link, Medium.USUAL, now);
  }

  /** The same for a link of any kind. */
  public void updateLink(Link link, Medium medium, long now) {
    input(now);
    Link before = links.put(link.index(), link);
    boolean sameMedium = shared.links.media.put(link.index(), medium) == medium;
    linksChanged |=
        !(link.equals(before) && sameMedium)
            && instances.values().stream()
                .anyMatch(
                    instance -> instance.uses(link) || (before != null && instance.uses(before)));
    if (before != null && before.up() && !link.up()) {
      // At once, so that a link that is back within the round is still seen to have gone.
      followLinks();
    }
  }

  /** Reports a link's speed, or null if that is unknown, for {@code reference-bandwidth}. */
  public void updateSpeed(int index, @Nullable Bandwidth speed, long now) {
    input(now);
    linksChanged |=
        !Objects.equals(
            speed,
            speed == null || speed.equals(Bandwidth.ZERO)
                ? shared.links.speeds.remove(index)
                : shared.links.speeds.put(index, speed));
  }

  /** Reports all of the machine's VRF devices. */
  public void updateVrfs(List<Vrf> all, long now) {
    if (!all.equals(vrfs)) {
      vrfs = List.copyOf(all);
      if (!VrfTables.named(inForce).isEmpty()) {
        configure(requireNonNull(shared.given), now);
      }
    }
  }

  /**
   * Has this engine share the LSPs that it stores from now on with the others that are given the
   * same object.
   */
  public void share(SharedLsps lsps) {
    shared.pool = lsps.pool;
    processes.forEach(RoutingProcess::followPool);
  }

  /**
   * Whether no LSP or calculation is known to be on its way, so that routes stay as they are until
   * more is heard.
   */
  public boolean isSettled() {
    return shared.postponed.isEmpty() && processes.stream().allMatch(RoutingProcess::isSettled);
  }

  /**
   * Says which kinds of segment the machine can forward by. Until this is called, it is taken to
   * have all.
   */
  public void setDataPlanes(Set<DataPlane> available, long now) {
    if (!available.equals(dataPlanes)) {
      dataPlanes = Set.copyOf(available);
      configure(requireNonNull(shared.given), now);
    }
  }

  /**
   * Gives neighbours the adjacency SIDs that an earlier run chose, from its last {@link
   * Event.AdjacencySidsChosen}.
   */
  public void rememberAdjacencySids(Map<String, Integer> earlier) {
    shared.adjacencySlots.remember(earlier);
  }

  /**
   * What to do with each label that arrives: it is replaced by the next hop's labels, or popped if
   * that has none. The map never changes, and is the same object for as long as nothing is
   * calculated. Until {@link #isInStep}, the labels of an earlier run that it lacks should be kept.
   */
  public Map<Integer, NextHops> labels() {
    return processes.getFirst().isHeld()
        ? Map.of()
        : requireNonNull(instances.get(0)).segments().labels();
  }

  /** The settings in force, in which an instance in a VRF has that VRF's table. */
  public RouterConfig settings() {
    return inForce;
  }

  /** Ends some adjacencies of every instance, which then form again. Gives how many there were. */
  public int clearNeighbors(BiPredicate<String, SystemId> chosen, long now) {
    input(now);
    int count = 0;
    for (Instance instance : instances.values()) {
      for (Circuit circuit : instance.circuits().all()) {
        for (Adjacency each : List.copyOf(circuit.adjacencies())) {
          if (chosen.test(circuit.plan().link().name(), each.system())) {
            circuit.clear(each);
            count++;
          }
        }
      }
    }
    return count;
  }

  /** Sets the counters of every instance and interface to zero. */
  public void clearCounters() {
    instances
        .values()
        .forEach(instance -> {
          instance.context().counters().clear();
          instance.circuits().counters().values().forEach(Counters::clear);
        });
  }

  /**
   * Gives the engine a source of nanoseconds with which to time its calculations. Only reports
   * depend on it.
   */
  public void setStopwatch(LongSupplier nanos) {
    shared.stopwatch = nanos;
  }

  /** Adds one of the owner's events to {@link RouterState#history}. */
  public void record(Event event) {
    shared.history.add(event);
  }

  public void removeLink(int index, long now) {
    shared.links.speeds.remove(index);
    input(now);
    linksChanged |= links.remove(index) != null;
    shared.links.media.remove(index);
    followLinks();
  }

  /**
   * Reports all the kernel's routes that the configuration redistributes, or waits for. They are
   * taken to outrank the engine's own.
   */
  public void updateForeignRoutes(Collection<ForeignRoute> routes, long now) {
    input(now);
    Map<IpPrefix, List<ForeignRoute>> byPrefix = new LinkedHashMap<>();
    routes.forEach(
        route -> byPrefix.computeIfAbsent(route.prefix(), _ -> new ArrayList<>(1)).add(route));
    List.copyOf(shared.foreignRoutes.keySet())
        .forEach(prefix -> byPrefix.putIfAbsent(prefix, List.of()));
    byPrefix.forEach((prefix, each) -> updateForeignRoutes(prefix, each, List.of(), now));
  }

  /**
   * Reports the kernel's routes to one prefix, and leaves other prefixes as they are.
   *
   * @param preferred those that the kernel would use before the engine's route in their table
   * @param standby those that it would use only while the engine has none. They are advertised only
   *     then
   */
  public void updateForeignRoutes(
      IpPrefix prefix, List<ForeignRoute> preferred, List<ForeignRoute> standby, long now) {
    input(now);
    ForeignRoutes routes =
        preferred.isEmpty() && standby.isEmpty()
            ? null
            : new ForeignRoutes(List.copyOf(preferred), List.copyOf(standby));
    if (!Objects.equals(
        routes,
        routes == null
            ? shared.foreignRoutes.remove(prefix)
            : shared.foreignRoutes.put(prefix, routes))) {
      processes.forEach(
          process -> process.ribs().forEach(rib -> rib.ownPrefixes().followForeign(prefix)));
    }
  }

  /**
   * Tells whether foreign routes that the system has are still to be reported. A graceful restart
   * waits for them.
   */
  public void setForeignRoutesPending(boolean pending) {
    shared.foreignRoutesPending = pending;
  }

  /**
   * The BFD sessions that the owner should run, with a {@code Bfd}. The list is the same object for
   * as long as nothing changes.
   */
  public List<BfdPeer> bfdPeers() {
    return shared.bfd.peers();
  }

  /** Reports a change to one of those sessions. */
  public void updateBfd(BfdStatus status, long now) {
    input(now);
    shared.bfd.update(status);
  }

  /**
   * Tells whether the owner can run BFD. If it cannot, the engine routes as if none were
   * configured.
   */
  public void setBfdAvailable(boolean available, long now) {
    if (available != shared.bfd.isAvailable()) {
      input(now);
      shared.bfd.setAvailable(available);
      instances.values().forEach(Instance::followLinks);
    }
  }

  /**
   * Tells the neighbours that the engine is about to be replaced, and that its routes will stay
   * (RFC 8706 3.2.3). The owner drives it until {@link #isRestartAnnounced}, or for a second at
   * most, and then abandons it without {@link #stop}.
   *
   * @return false, and nothing is announced, if graceful restart is not configured
   */
  public boolean announceRestart(long now) {
    input(now);
    if (shared.gracefulRestart.enabled()) {
      instances.values().forEach(instance -> instance.restart().announce());
    }
    return shared.gracefulRestart.enabled();
  }

  /**
   * Whether every neighbour that can help has acknowledged {@link #announceRestart}, and the last
   * route changes have been taken.
   */
  public boolean isRestartAnnounced() {
    return !hasRouteChanges()
        && instances.values().stream().allMatch(instance -> instance.restart().isAnnounced());
  }

  /**
   * Sends a CLNP echo request (RFC 1575). The listener is called once, on the engine's thread and
   * within two seconds, and must not call the engine.
   *
   * @param lifetime one more than the routers that it may cross, up to 255
   * @param size the octets of data
   * @throws IllegalArgumentException if the router does not forward CLNP
   */
  public void echo(
      Nsap destination, int lifetime, int size, Consumer<EchoResult> listener, long now) {
    input(now);
    requireNonNull(instances.get(0)).osi().echo(destination, lifetime, size, listener);
  }

  /** Takes a frame that arrived on a link. A bad one is counted and dropped. */
  public void receive(int link, Frame frame, long now) {
    input(now);
    followLinks();
    Link known = links.get(link);
    if (known != null) {
      dispatcher.dispatch(known, frame);
    }
    justReceived = true;
  }

  /** Does what is due, and what the inputs since the last call have made necessary. */
  public void advance(long now) {
    moveTo(now);
    // An LSP that has just arrived is passed on in this round, and read in the next.
    if (!justReceived || linksChanged || timers.nextDeadline() <= timers.now()) {
      shared.postponed.finish();
    }
    justReceived = false;
    followLinks();
    timers.runDue();
    nextWork = NEVER;
    for (RoutingProcess process : processes) {
      nextWork = Math.min(nextWork, process.settle());
    }
    if (!shared.postponed.isEmpty()) {
      nextWork = timers.now();
    }
  }

  /** When {@link #advance} must next be called. It may be now, or {@link #NEVER}. */
  public long nextDeadline() {
    return stopped ? NEVER : Math.min(nextWork, timers.nextDeadline());
  }

  /** Ends every adjacency. The frames that tell the neighbours are the engine's last output. */
  public void stop(long now) {
    input(now);
    instances.values().forEach(Instance::stop);
    stopped = true;
  }

  /** The next frame to send, or null. */
  public @Nullable Transmission pollFrame() {
    return frames.poll();
  }

  /** The next event, or null. Past 10,000 some are lost, and an {@link Event.Lost} says so. */
  public @Nullable Event pollEvent() {
    return events.poll();
  }

  public boolean hasRouteChanges() {
    for (RoutingProcess process : processes) {
      for (Rib rib : process.ribs()) {
        if (rib.hasRouteChanges() && !process.isHeld()) {
          return true;
        }
      }
    }
    return !shared.departures.isEmpty();
  }

  /**
   * How routes differ from those at the last call, to be applied in order. A slow caller loses
   * nothing, and is spared the states in between.
   */
  public List<RouteChange> takeRouteChanges() {
    List<RouteChange> changes = new ArrayList<>();
    for (RouteMove move : takeRouteMoves()) {
      for (IpPrefix prefix : move.prefixes()) {
        changes.add(new RouteChange(move.key(prefix), move.nextHops(), move.before()));
      }
    }
    return changes;
  }

  /**
   * Takes the same changes as {@link #takeRouteChanges}, with the routes that move together as one.
   * Call only one of the two.
   */
  public List<RouteMove> takeRouteMoves() {
    List<RouteMove> moves = new ArrayList<>();
    shared.departures.forEach(each -> moves.add(RouteMove.of(each)));
    shared.departures.clear();
    for (RoutingProcess process : processes) {
      if (!process.isHeld()) {
        process.ribs().forEach(rib -> rib.takeRouteMoves(moves));
      }
    }
    if (reconfigured) {
      reconfigured = false;
      TakenOverRoutes.spare(moves);
    }
    if (shared.watched) {
      moves.stream()
          .flatMap(RouteMove::changes)
          .forEach(change -> events.add(new Event.RouteChanged(change)));
    }
    return moves;
  }

  /**
   * The next hops whose adjacencies are up. Routes may name others until SPF has run, and a
   * forwarding table does well to avoid those where a route has a choice.
   */
  public Set<NextHop> liveNextHops() {
    if (shared.liveNextHops == null) {
      Set<NextHop> live = new HashSet<>();
      instances.values().forEach(instance -> instance.circuits().addLiveNextHops(live));
      shared.liveNextHops = Set.copyOf(live);
    }
    return shared.liveNextHops;
  }

  /** The links to read frames from, by index, and the multicast groups to join on each. */
  public Map<Integer, Set<MacAddress>> subscriptions() {
    return subscriptions;
  }

  /**
   * Whether the routes are complete for the first time, so that an earlier run's may be removed.
   */
  public boolean isInStep() {
    for (Instance instance : instances.values()) {
      if (!instance.isInStep()) {
        return false;
      }
    }
    return true;
  }

  /**
   * How often routes have been calculated. An owner that times {@link #advance} can tell by it
   * which calls did so.
   */
  public long calculations() {
    return shared.calculations;
  }

  /** The standard instance's state, from which the others' can be reached. */
  public RouterState state() {
    shared.postponed.finish();
    return new RouterState(instances);
  }

  private void input(long now) {
    moveTo(now);
    shared.postponed.finish();
  }

  private void moveTo(long now) {
    if (stopped) {
      throw new IllegalStateException("the engine has been stopped");
    }
    timers.moveTo(now);
    nextWork = timers.now();
  }

  private void followLinks() {
    if (linksChanged) {
      linksChanged = false;
      instances.values().forEach(Instance::followLinks);
      subscribe();
    }
  }

  private void subscribe() {
    Map<Integer, Set<MacAddress>> groups = new HashMap<>();
    instances.forEach((iid, instance) ->
        instance.circuits().attachments().stream()
            .filter(Attachment::listens)
            .forEach(each ->
                groups
                    .computeIfAbsent(each.link().index(), _ -> new HashSet<>())
                    .addAll(iid == 0 ? Dispatcher.STANDARD_GROUPS : Dispatcher.INSTANCE_GROUPS)));
    groups.replaceAll((_, set) -> Set.copyOf(set));
    subscriptions = Map.copyOf(groups);
  }

  private RouterConfig withVrfs(RouterConfig given) {
    Map<String, Vrf> before = shared.links.vrfs;
    Map<String, Vrf> found = VrfTables.usable(given, vrfs);
    found.values().stream()
        .filter(each ->
            !before.containsKey(each.name())
                || requireNonNull(before.get(each.name())).table() != each.table())
        .forEach(each -> shared.events.accept(new Event.VrfFound(each.name(), each.table())));
    linksChanged |= !found.equals(before);
    shared.links.vrfs = found;
    return VrfTables.resolve(given, found);
  }

  private void followInstances(RouterConfig given) {
    shared.given = given;
    RouterConfig config = Segments.within(withVrfs(given), dataPlanes);
    inForce = config;
    shared.gracefulRestart = config.gracefulRestart();
    linksChanged |= shared.links.followInterAs(config);
    for (int iid : List.copyOf(instances.keySet())) {
      if (iid != 0 && config.instances().stream().noneMatch(each -> each.iid() == iid)) {
        requireNonNull(instances.remove(iid)).stop();
      }
    }
    // Without the others, so that their coming and going is no change to the standard one.
    RouterConfig standard = config.toBuilder().instances(List.of()).build();
    follow(0, standard, Map.of(0, standard));
    config.instances().forEach(each -> follow(each.iid(), each.settings(), each.byItid()));
    processes =
        instances.values().stream().flatMap(instance -> instance.processes().stream()).toList();
  }

  private void follow(int iid, RouterConfig config, Map<Integer, RouterConfig> byItid) {
    instances
        .computeIfAbsent(iid, _ -> new Instance(shared, iid, config, byItid))
        .configure(config, byItid);
  }
}
