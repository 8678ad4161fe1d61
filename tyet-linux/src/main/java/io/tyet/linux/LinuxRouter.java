package io.tyet.linux;

import io.tyet.engine.Engine;
import io.tyet.engine.NoSuchInterfaceException;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.InstanceConfig;
import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.EchoResult;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.Medium;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.Transmission;
import io.tyet.engine.model.Vrf;
import io.tyet.linux.bfd.BfdService;
import io.tyet.linux.fib.FibUpdate;
import io.tyet.linux.fib.FibWriter;
import io.tyet.linux.fib.ForeignRouteWatcher;
import io.tyet.linux.fib.Mark;
import io.tyet.linux.fib.RouteForm;
import io.tyet.linux.fib.SegmentSupport;
import io.tyet.linux.link.LinkMonitor;
import io.tyet.linux.link.PacketPorts;
import io.tyet.linux.sys.Clock;
import io.tyet.linux.sys.Poller;
import io.tyet.linux.sys.SystemStatus;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Nsap;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Frame;
import java.io.IOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An engine on the interfaces and routing tables of the calling thread's network namespace. One
 * thread calls {@link #run}; any other may call the rest.
 */
public final class LinuxRouter {
  private static final int MOST_WAITING_CALLS = 64;

  /** After so long between rounds, in ms, all that has arrived is read before a timer is judged. */
  private static final long ABSENCE = 50;

  private static final long LONGEST_CATCH_UP = 1_000;

  /** How long, in ms, neighbours have to acknowledge a planned restart. */
  private static final long ANNOUNCEMENT_PATIENCE = 1_000;

  /**
   * How often, in ms, the sysctls for segment routing are read, since no notice tells of a change
   * to them.
   */
  private static final long SYSCTL_INTERVAL = 1_000;

  private final Audience audience;
  private final SystemStatus status;
  private final Engine engine;
  private final Poller poller;
  private final PacketPorts ports;
  private final LinkMonitor links;
  private final FibWriter writer;
  private final BfdService bfd;
  private final SegmentSupport segments;
  private long segmentsDueAt;
  private final BlockingQueue<Call<?>> calls = new ArrayBlockingQueue<>(MOST_WAITING_CALLS);
  private FibUpdate lastUpdate;
  private final Set<Mark> marks;
  private RouteForm form;
  private boolean formDue = true;
  private boolean linksChanged = true;
  private volatile Set<Long> tables;
  private RouterConfig config;
  private boolean followsKernelRoutes;
  private @Nullable ForeignRouteWatcher watcher;
  private volatile boolean stopping;
  private volatile boolean restarting;
  private boolean routesKept;
  private List<Transmission> farewells = List.of();

  /** A failed query is the caller's problem. A failed change leaves the router unfit to go on. */
  private record Call<T>(Supplier<T> action, boolean changes, CompletableFuture<T> result) {
    void run() {
      try {
        result.complete(action.get());
      } catch (RuntimeException e) {
        result.completeExceptionally(e);
        if (changes && !(e instanceof NoSuchInterfaceException)) {
          throw e;
        }
      }
    }
  }

  /**
   * Opens the router's sockets.
   *
   * @param earlierTables tables in which an earlier run may have left routes, to be swept too
   * @param listener is called on the router's own threads, and must not block
   * @throws IOException with a message for the operator, as when a capability is missing
   */
  public LinuxRouter(
      RouterConfig config, Boot boot, Set<Long> earlierTables, Consumer<Event> listener)
      throws IOException {
    this(config, boot, earlierTables, Set.of(), listener);
  }

  /**
   * The same, where an earlier run may have had other kernel settings.
   *
   * @param earlierSettings those by whose protocol and metric an earlier run's routes are known
   */
  public LinuxRouter(
      RouterConfig config,
      Boot boot,
      Set<Long> earlierTables,
      Set<KernelConfig> earlierSettings,
      Consumer<Event> listener)
      throws IOException {
    Prerequisites.check();
    this.audience = new Audience(listener);
    this.status = new SystemStatus(audience::announce);
    this.config = config;
    List<Vrf> vrfs =
        instances(config).noneMatch(each -> each.vrf() != null)
            ? List.of()
            : LinkMonitor.findVrfs();
    this.tables =
        Stream.concat(
                tablesOf(config).stream(),
                vrfs.stream()
                    .filter(vrf ->
                        instances(config)
                            .anyMatch(each -> vrf.name().equals(each.vrf()) && !each.listenOnly()))
                    .map(Vrf::table))
            .collect(Collectors.toSet());
    this.followsKernelRoutes = config.followsKernelRoutes();
    this.marks =
        earlierSettings.stream().map(Mark::of).collect(Collectors.toCollection(HashSet::new));
    boolean forwarding =
        config.gracefulRestart().enabled()
            && FibWriter.hasRoutes(
                tables,
                Stream.concat(marks.stream(), Stream.of(Mark.of(config.kernel())))
                    .collect(Collectors.toSet()));
    this.engine = new Engine(config, boot, Clock.millis(), forwarding);
    engine.setStopwatch(System::nanoTime);
    this.poller = new Poller();
    this.segments = new SegmentSupport(status);
    this.bfd = new BfdService(boot.seed(), status, poller::wake);
    this.ports = new PacketPorts(poller, status, this::isTunnel, this::frameReceived);
    this.links = new LinkMonitor(this::linkUpdated, this::linkRemoved, ports::forgetDetached);
    this.form = RouteForm.of(config, Map.of());
    this.lastUpdate = new FibUpdate(List.of(), Set.of(), form, false, Set.of(), Map.of());
    this.writer = new FibWriter(status, form, earlierTables, marks, poller::wake);
    poller.add(links.fd(), links::read);
    Prerequisites.checkForwarding(status, !tables.isEmpty());
  }

  /** Fails, with a message for the operator, where a router could not be opened. */
  public static void checkPrerequisites() throws IOException {
    Prerequisites.check();
  }

  /**
   * The kernel tables that a configuration writes, to give to a later run as its earlier ones. The
   * table of labels has a number too.
   */
  public static Set<Long> tablesOf(RouterConfig config) {
    return config.segmentRouting().mpls() == null
        ? config.tables()
        : Stream.concat(config.tables().stream(), Stream.of(FibUpdate.LABELS))
            .collect(Collectors.toSet());
  }

  /**
   * Gives neighbours the adjacency SIDs that an earlier run chose. It must be called before {@link
   * #run}.
   */
  public void rememberAdjacencySids(Map<String, Integer> earlier) {
    engine.rememberAdjacencySids(earlier);
  }

  /**
   * Removes the routes and nexthop objects that a run has left in some tables. No router may be
   * using them.
   */
  public static void removeRoutes(Set<Long> tables, Set<KernelConfig> settings) throws IOException {
    Prerequisites.check();
    for (KernelConfig each : settings) {
      new FibWriter(
              new SystemStatus(_ -> {}),
              new RouteForm(Mark.of(each), false, false, Map.of()),
              tables,
              Set.of(),
              () -> {})
          .close();
    }
  }

  /**
   * As {@link Engine#rememberRouterIds}. It must be called before {@link #run}, on the same thread.
   */
  public void rememberRouterIds(List<IpAddress> earlier) {
    engine.rememberRouterIds(earlier);
  }

  /** Routes until {@link #stop}, then tells the neighbours, removes the routes and closes. */
  public void run() throws IOException {
    try (poller;
        ports;
        links;
        writer;
        bfd) {
      for (long now = Clock.millis(); !stopping; now = await(now, Engine.NEVER)) {
        round(now);
      }
      // BFD goes first, or the neighbours would take the end of the process for a failure.
      bfd.close();
      routesKept = restarting && engine.announceRestart(Clock.millis());
      if (routesKept) {
        awaitAcknowledgements();
        writer.keepRoutes();
        drainEngine();
        engine.stop(Clock.millis());
        farewells = Stream.generate(engine::pollFrame).takeWhile(Objects::nonNull).toList();
      } else {
        engine.stop(Clock.millis());
        drainEngine();
      }
    } finally {
      stopping = true;
      refuseCalls();
      if (watcher != null) {
        watcher.close();
      }
    }
  }

  public void stop() {
    restarting = false;
    stopping = true;
    poller.wake();
  }

  /**
   * Ends the run so that another can take over. With graceful restart, the neighbours are told to
   * wait and the routes stay in the kernel. Without it, this is {@link #stop}.
   */
  public void stopForRestart() {
    restarting |= !stopping;
    stopping = true;
    poller.wake();
  }

  /** Whether the run, which has ended, left its routes in the kernel. */
  public boolean hasKeptRoutes() {
    return routesKept;
  }

  /**
   * After a run that left its routes, the hellos that would tell the neighbours to wait no longer.
   */
  public List<Transmission> farewells() {
    return farewells;
  }

  /**
   * Sends the {@link #farewells} of a run that will have no successor after all, if its routes are
   * still there.
   */
  public static void sendFarewells(
      List<Transmission> hellos, Set<Long> tables, Set<KernelConfig> settings) throws IOException {
    Prerequisites.check();
    if (hellos.isEmpty()
        || !FibWriter.hasRoutes(
            tables, settings.stream().map(Mark::of).collect(Collectors.toSet()))) {
      return;
    }
    // A tunnel has no address to send from.
    IntPredicate isTunnel =
        link ->
            hellos.stream()
                .anyMatch(each -> each.link() == link && each.frame().source().value() == 0);
    try (Poller poller = new Poller();
        PacketPorts ports =
            new PacketPorts(poller, new SystemStatus(_ -> {}), isTunnel, (_, _) -> {})) {
      ports.follow(
          hellos.stream()
              .map(Transmission::link)
              .distinct()
              .collect(Collectors.toMap(link -> link, _ -> Set.of())));
      hellos.forEach(ports::send);
    }
  }

  /** Changes the settings. The result completes when they are in force. */
  public CompletableFuture<RouterConfig> configure(RouterConfig newConfig) {
    return call(
        () -> {
          marks.add(Mark.of(config.kernel()));
          engine.configure(newConfig, Clock.millis());
          linksChanged = true;
          followSystem(Clock.millis());
          segmentsDueAt = 0;
          return newConfig;
        },
        true);
  }

  /** Changes overload and drains. The result completes when the change is in force. */
  public CompletableFuture<OverloadStatus> maintain(UnaryOperator<Maintenance> change) {
    return call(
        () -> {
          engine.maintain(change, Clock.millis());
          return engine.state().overload();
        },
        true);
  }

  /** Runs a query on the router's thread. It should take snapshots and no more. */
  public <T> CompletableFuture<T> inspect(Function<RouterState, T> query) {
    return call(() -> query.apply(engine.state()), false);
  }

  /** Changes a link's unreserved bandwidth, as {@link Engine#setUnreserved} does. */
  public CompletableFuture<List<Bandwidth>> setUnreserved(
      String interfaceName, List<Bandwidth> values) {
    return call(
        () -> {
          engine.setUnreserved(interfaceName, values, Clock.millis());
          return values;
        },
        false);
  }

  /** Sends a CLNP echo request, as {@link Engine#echo} does. */
  public CompletableFuture<EchoResult> echo(Nsap destination, int lifetime, int size) {
    CompletableFuture<EchoResult> result = new CompletableFuture<>();
    return call(
            () -> {
              engine.echo(destination, lifetime, size, result::complete, Clock.millis());
              return true;
            },
            false)
        .thenCompose(_ -> result);
  }

  /** Every event from now on, those about links and routes too, until the stream is closed. */
  public EventStream watch() {
    EventStream stream = audience.watch();
    poller.wake();
    return stream;
  }

  /** A {@link FrameSeen} for each frame of an interface, until the stream is closed. */
  public EventStream watchFrames(String interfaceName) {
    return audience.watchFrames(interfaceName);
  }

  /**
   * Tells the listener and the watchers of something that the owner did, and keeps it in the
   * history.
   */
  public void note(String message) {
    audience.announce(new Event.Note(message));
    poller.wake();
  }

  /** As {@link Engine#clearNeighbors}. */
  public CompletableFuture<Integer> clearNeighbors(BiPredicate<String, SystemId> chosen) {
    return call(() -> engine.clearNeighbors(chosen, Clock.millis()), true);
  }

  /** Sets the engine's counters and the system's to zero. */
  public CompletableFuture<Boolean> clearCounters() {
    return call(
        () -> {
          engine.clearCounters();
          status.clearCounters();
          return true;
        },
        true);
  }

  /** What is wrong on the system's side. The engine's problems are in its {@link RouterState}. */
  public List<Problem> systemProblems() {
    Prerequisites.checkForwarding(status, !tables.isEmpty());
    return status.problems();
  }

  /** Counters of routes, nexthop objects and sockets, by name. */
  public Map<String, Long> systemCounters() {
    return status.counters();
  }

  /**
   * Waits for input or the next deadline, and gives the time up to which timers may be judged.
   * After a pause, as by a signal or a collection, the hellos that keep adjacencies up may be
   * waiting behind other frames.
   */
  private long await(long lastRound, long latest) throws IOException {
    long deadline =
        Math.min(
            Math.min(engine.nextDeadline(), stopping ? latest : bfd.deadline()),
            Math.min(segmentsDueAt, Math.min(links.deadline(), ports.deadline())));
    poller.poll(deadline - Clock.millis());
    long now = Clock.millis();
    if (now >= deadline && now - lastRound >= ABSENCE) {
      long end = now + Math.min((now - lastRound) / 4, LONGEST_CATCH_UP);
      boolean more = true;
      while (more && Clock.millis() < end) {
        more = poller.poll(0);
      }
    }
    return now;
  }

  private void awaitAcknowledgements() throws IOException {
    long end = Clock.millis() + ANNOUNCEMENT_PATIENCE;
    long now = Clock.millis();
    round(now);
    while (now < end && !engine.isRestartAnnounced()) {
      now = await(now, end);
      round(now);
    }
  }

  private void round(long now) throws IOException {
    if (links.deadline() <= Clock.millis()) {
      links.read();
    }
    followDataPlanes(now);
    followSystem(now);
    engine.setWatched(audience.wantsDetails());
    followForeignRoutes(now);
    if (!stopping && bfd.deliver(engine, now) && !formDue) {
      // The switch to a standby comes before the LSP that tells of it.
      submitRoutes();
    }
    engine.setWallClock(Instant.now().minusMillis(Clock.millis() - now), now);
    long calculations = engine.calculations();
    long began = System.nanoTime();
    engine.advance(now);
    if (engine.calculations() != calculations) {
      status.time("calculation", began);
    }
    ports.follow(engine.subscriptions());
    bfd.follow(engine);
    writer.makeRoomForBfd(!engine.bfdPeers().isEmpty());
    drainEngine();
    if (formDue) {
      formDue = false;
      form = SourceAddresses.form(config, engine.state(), links::all, status);
    }
    submitRoutes();
    // One call a round, so that clients cannot keep the router from its hellos.
    Call<?> call = calls.poll();
    if (call != null) {
      call.run();
      drainEngine();
      poller.wake();
    }
  }

  private void submitRoutes() throws IOException {
    boolean news =
        engine.hasRouteChanges()
            || !engine.labels().equals(lastUpdate.labels())
            || !form.equals(lastUpdate.form())
            || engine.isInStep() != lastUpdate.inStep()
            || !engine.liveNextHops().equals(lastUpdate.live())
            || !tables.equals(lastUpdate.tables());
    if (writer.isReady() && news) {
      writer.submit(
          new FibUpdate(
              engine.takeRouteMoves(),
              tables,
              form,
              engine.isInStep(),
              engine.liveNextHops(),
              engine.labels()));
      lastUpdate =
          new FibUpdate(
              List.of(), tables, form, engine.isInStep(), engine.liveNextHops(), engine.labels());
      drainEngine();
    }
  }

  private void followForeignRoutes(long now) throws IOException {
    if (watcher == null && followsKernelRoutes) {
      watcher = new ForeignRouteWatcher(config, marks, status, poller::wake);
    } else if (watcher != null && !followsKernelRoutes) {
      watcher.close();
      watcher = null;
      engine.updateForeignRoutes(List.of(), now);
    }
    if (watcher != null) {
      watcher.deliver(engine, now);
    }
    engine.setForeignRoutesPending(watcher != null && !watcher.hasDelivered());
  }

  private void drainEngine() {
    for (Transmission frame = engine.pollFrame(); frame != null; frame = engine.pollFrame()) {
      ports.send(frame);
      audience.frame(links, frame.link(), true, frame.frame());
    }
    audience.hearFrom(engine);
  }

  private void frameReceived(int link, Frame frame) {
    audience.frame(links, link, false, frame);
    engine.receive(link, frame, Clock.millis());
  }

  /** Tells the engine of VRFs and speeds, and follows the tables that those give it. */
  private void followSystem(long now) {
    if (!linksChanged) {
      return;
    }
    linksChanged = false;
    formDue = true;
    List<Vrf> vrfs = links.vrfs();
    engine.updateVrfs(vrfs, now);
    RouterConfig before = config;
    config = engine.settings();
    // A bond's speed changes with its members, so every link is asked again.
    for (Link link :
        instances(config).anyMatch(each -> each.referenceBandwidth() != null)
            ? links.all()
            : List.<Link>of()) {
      engine.updateSpeed(
          link.index(),
          link.up() && instances(config).anyMatch(each -> each.settingsFor(link.name()).isPresent())
              ? links.speed(link)
              : null,
          now);
    }
    followsKernelRoutes = config.followsKernelRoutes();
    tables = tablesOf(config);
    bfd.configure(
        instances(config)
            .filter(each -> each.interfaces().stream().anyMatch(link -> link.bfd() != null))
            .flatMap(each ->
                each.vrf() == null
                    ? Stream.of(0)
                    : vrfs.stream().filter(vrf -> vrf.name().equals(each.vrf())).map(Vrf::index))
            .collect(Collectors.toSet()));
    if (watcher != null && !config.equals(before)) {
      watcher.configure(config, marks);
    }
  }

  private void followDataPlanes(long now) throws IOException {
    if (!linksChanged && now < segmentsDueAt) {
      return;
    }
    RouterConfig given = engine.state().givenConfig();
    if (given.segmentRouting().isOn() || segmentsDueAt != Engine.NEVER) {
      RouterConfig before = engine.settings();
      engine.setDataPlanes(
          segments.find(
              given,
              links.all().stream()
                  .filter(link ->
                      link.up()
                          && !link.loopback()
                          && given
                              .settingsFor(link.name())
                              .filter(each -> !each.passive())
                              .isPresent())
                  .map(Link::name)
                  .toList()),
          now);
      linksChanged |= !engine.settings().equals(before);
    }
    segmentsDueAt = given.segmentRouting().isOn() ? now + SYSCTL_INTERVAL : Engine.NEVER;
  }

  private static Stream<RouterConfig> instances(RouterConfig config) {
    return Stream.concat(
        Stream.of(config), config.instances().stream().map(InstanceConfig::settings));
  }

  private boolean isTunnel(int index) {
    return links.isTunnel(index);
  }

  private void linkUpdated(Link link, Medium medium) {
    linksChanged = true;
    engine.updateLink(link, medium, Clock.millis());
  }

  private void linkRemoved(int index) {
    linksChanged = true;
    engine.removeLink(index, Clock.millis());
    ports.forget(index);
  }

  private <T> CompletableFuture<T> call(Supplier<T> action, boolean changes) {
    Call<T> call = new Call<>(action, changes, new CompletableFuture<>());
    if (!calls.offer(call)) {
      return CompletableFuture.failedFuture(
          new IOException("the router has too many requests waiting"));
    }
    if (stopping) {
      refuseCalls();
    }
    poller.wake();
    return call.result;
  }

  private void refuseCalls() {
    for (Call<?> call = calls.poll(); call != null; call = calls.poll()) {
      call.result.completeExceptionally(new IOException("the router has stopped"));
    }
  }
}
