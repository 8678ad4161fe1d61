package io.tyet.engine.process;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.CircuitHooks;
import io.tyet.engine.adjacency.CircuitPlan;
import io.tyet.engine.adjacency.Circuits;
import io.tyet.engine.adjacency.Membership;
import io.tyet.engine.autoconf.Autoconfigurator;
import io.tyet.engine.config.KeyChain;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.bfd.BfdClient;
import io.tyet.engine.extension.osi.Osi;
import io.tyet.engine.extension.pulse.Pulses;
import io.tyet.engine.extension.restart.RestartProcess;
import io.tyet.engine.extension.segment.Segments;
import io.tyet.engine.extension.traffic.TrafficEngineering;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Link;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Counters;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.engine.runtime.Problems;
import io.tyet.engine.runtime.Timers;
import io.tyet.engine.security.Guard;
import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Frame;
import io.tyet.wire.tlv.InstanceId;
import io.tyet.wire.tlv.Tlv;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One IS-IS instance: its circuits, and the routing that stands on them. */
public final class Instance {
  /** ISO 10589's waitingTime, in ms. */
  private static final long WAITING_TIME = 60_000;

  private final SharedState shared;
  private final Context context;
  private final Guard guard;
  private final Circuits circuits;
  private final int iid;
  private final TrafficEngineering traffic;
  private final RestartProcess restart;
  private final BfdClient bfd;
  private final Osi osi = new Osi();
  private final Segments segments;
  private final List<Extension> extensions;
  private final SequencedMap<Integer, RoutingProcess> processes = new LinkedHashMap<>();
  private final Receiver receiver;
  private final NeighborLog neighborLog;
  private final Absences absences;
  private final StartupWatch startup;
  private final Timers.Timer overloadTimer;
  private final Timers.Timer keyTimer;
  private final long startedAt;

  /**
   * Whether the instance began with a graceful restart, which is no start to be overloaded after.
   */
  private final boolean resumed;

  private RouterConfig given;
  private Map<Integer, RouterConfig> byItid;
  private RouterConfig config;
  private OperatingState operating =
      new OperatingState(false, false, false, false, List.of(), Maintenance.NONE);
  private @Nullable Autoconfigurator autoconf;
  private boolean overloaded;
  private long fullUntil = Long.MIN_VALUE;

  /** The standard instance has IID 0, and one database, which counts as ITID 0. */
  public Instance(
      SharedState shared, int iid, RouterConfig config, Map<Integer, RouterConfig> byItid) {
    Consumer<Event> events = this::tell;
    this.neighborLog = new NeighborLog(shared.timers);
    this.shared = shared;
    this.iid = iid;
    this.given = config;
    this.config = config;
    this.byItid = byItid;
    this.guard = new Guard(shared.timers, config, shared::nextSequence, List.of());
    this.context =
        new Context(
            shared.timers,
            shared.postponed,
            shared.random,
            new Counters(null),
            new Problems(shared.timers, events),
            shared.frames,
            events,
            guard);
    this.startedAt = context.now();
    this.absences = new Absences(context, shared.links, this::config);
    this.traffic = new TrafficEngineering(shared.timers, this::config);
    this.restart =
        new RestartProcess(
            context,
            () -> shared.gracefulRestart,
            shared.forwardingKept,
            () -> circuits().all(),
            () -> !shared.foreignRoutesPending,
            this::derive);
    this.resumed = restart.isRestarting();
    this.bfd = new BfdClient(context, shared.bfd, restart::isRestarting);
    this.segments = new Segments(shared.adjacencySlots);
    this.extensions = List.of(traffic, new Pulses(), bfd, restart, osi, segments);
    this.circuits =
        new Circuits(
            context,
            new CircuitHooks(
                this::helloTlvs,
                bfd,
                restart,
                circuit -> processes.values().forEach(process -> process.circuitChanged(circuit))));
    this.receiver =
        new Receiver(
            circuits,
            processes,
            guard,
            new OverloadHeadStart(
                shared.timers,
                !resumed
                    && (config.overload().always() || config.overload().onStartup().isPositive())),
            () -> autoconf,
            this::databaseFull);
    this.startup = new StartupWatch(context, processes.values());
    this.overloadTimer = shared.timers.create(this::derive);
    this.keyTimer = shared.timers.create(this::followKeys);

    derive();
  }

  public Context context() {
    return context;
  }

  /** The settings in force, with the system ID that autoconfiguration chose. */
  public RouterConfig config() {
    return config;
  }

  public Circuits circuits() {
    return circuits;
  }

  public int iid() {
    return iid;
  }

  public TrafficEngineering traffic() {
    return traffic;
  }

  public RestartProcess restart() {
    return restart;
  }

  public BfdClient bfd() {
    return bfd;
  }

  public Segments segments() {
    return segments;
  }

  public Osi osi() {
    return osi;
  }

  void receiveOther(Circuit circuit, Frame frame) throws MalformedException {
    for (Extension each : extensions) {
      each.receive(circuit, frame);
    }
  }

  public NeighborLog neighborLog() {
    return neighborLog;
  }

  public SharedState shared() {
    return shared;
  }

  public Duration uptime() {
    return Duration.ofMillis(context.now() - startedAt);
  }

  Receiver receiver() {
    return receiver;
  }

  public Collection<RoutingProcess> processes() {
    return processes.values();
  }

  public boolean isInStep() {
    return startup.isInStep();
  }

  Maintenance maintenance() {
    return shared.maintenance;
  }

  public boolean isStarting() {
    return operating.silent();
  }

  public boolean uses(Link link) {
    return config.topologyPlans().stream()
            .anyMatch(plan -> plan.policies().redistributesConnected())
        || config.settingsFor(link.name()).isPresent();
  }

  public OverloadStatus overload() {
    long remaining =
        shared.maintenance.released() || resumed
            ? 0
            : startedAt + config.overload().onStartup().toMillis() - context.now();
    return new OverloadStatus(
        config.overload().always() || config.listenOnly(),
        shared.maintenance.overloaded(),
        shared.maintenance.nodeDrained(),
        Duration.ofMillis(Math.max(0, remaining)),
        context.now() < fullUntil);
  }

  public void configure(RouterConfig newConfig, Map<Integer, RouterConfig> newByItid) {
    if (!newConfig.equals(given) || !newByItid.equals(byItid)) {
      given = newConfig;
      byItid = newByItid;
      derive();
    }
  }

  public void followLinks() {
    absences.changed();
    if (autoconf != null) {
      derive();
    } else {
      circuits.follow(config, operating, Membership.of(iid, byItid.keySet(), config), shared.links);
      bfd.follow(circuits.all());
      processes().forEach(RoutingProcess::linksChanged);
    }
  }

  /** Brings everything in line with the settings, the operator's commands and the time. */
  public void derive() {
    absences.changed();
    RouterConfig before = config;
    config = withIdentity(given);
    guard.configure(config);
    OverloadStatus overload = overload();
    overloadTimer.at(
        overload.startupRemaining().isPositive()
            ? context.now() + overload.startupRemaining().toMillis()
            : Timers.NEVER);
    overloadTimer.noLaterThan(overload.databaseFull() ? fullUntil : Timers.NEVER);
    context
        .problems()
        .replace(
            Set.of(Problem.Kind.DATABASE_FULL),
            overload.databaseFull()
                ? Map.of(
                    new Problems.Key(Problem.Kind.DATABASE_FULL, null, ""),
                    "a database has reached 'database-limit', so LSPs are ignored and this router is overloaded")
                : Map.of());
    if (overloaded != overload.isOverloaded()) {
      overloaded = !overloaded;
      context.events().accept(new Event.OverloadChanged(overloaded));
    }
    boolean byBit =
        config.overload().method() == Overload.Method.BIT
            || overload.databaseFull()
            || config.listenOnly();
    operating =
        new OperatingState(
            (overloaded && byBit) || restart.setsOverloadBit(),
            config.listenOnly() || (overloaded && !byBit),
            autoconf != null && autoconf.isStarting(),
            config.listenOnly(),
            autoconf == null ? List.of() : List.of(autoconf.tlv()),
            shared.maintenance);
    if ((before.autoconf() == null) != (config.autoconf() == null)) {
      circuits.stopAll();
    }
    circuits.follow(config, operating, Membership.of(iid, byItid.keySet(), config), shared.links);
    bfd.follow(circuits.all());
    List.copyOf(processes.keySet()).stream()
        .filter(itid -> !byItid.containsKey(itid))
        .forEach(itid -> requireNonNull(processes.remove(itid)).close());
    byItid.forEach((itid, settings) -> {
      RouterConfig own = autoconf != null ? config : settings;
      RoutingProcess process =
          processes.computeIfAbsent(
              itid,
              _ ->
                  new RoutingProcess(
                      shared,
                      context,
                      new InstanceId(iid, List.of(itid)),
                      circuits,
                      own,
                      operating,
                      extensions));
      processes.putLast(itid, process);
      process.configure(own, operating);
      circuits.all().forEach(process::circuitChanged);
      process.linksChanged();
    });
    watchKeys();
  }

  private void tell(Event event) {
    if (event instanceof Event.AdjacencyChanged change) {
      neighborLog.note(change);
      processes().forEach(process -> process.log().cause(change));
    }
    shared.events.accept(iid == 0 ? event : new Event.InInstance(iid, event));
  }

  private List<Tlv> helloTlvs(CircuitPlan circuit) {
    return extensions.stream().flatMap(each -> each.helloTlvs(config, circuit).stream()).toList();
  }

  private void databaseFull() {
    if (context.now() >= fullUntil) {
      overloadTimer.noLaterThan(context.now());
    }
    fullUntil = context.now() + WAITING_TIME;
  }

  /** Starts to sign with whichever keys are now due. */
  public void followKeys() {
    derive();
    circuits.all().forEach(Circuit::greetAgain);
  }

  public void stop() {
    startup.close();
    absences.close();
    context.problems().clearIf(_ -> true);
    circuits.stopAll();
    overloadTimer.cancel();
    bfd.follow(List.of());
    restart.close();
    keyTimer.cancel();
    processes().forEach(RoutingProcess::close);
  }

  private RouterConfig withIdentity(RouterConfig settings) {
    if (settings.autoconf() == null) {
      if (autoconf != null) {
        shared.identity = autoconf.identity();
        autoconf.close();
        autoconf = null;
      }
      return settings;
    }
    if (autoconf == null) {
      autoconf =
          new Autoconfigurator(
              context,
              settings.autoconf(),
              shared.identity,
              () -> processes().stream().allMatch(RoutingProcess::isSynchronised),
              this::derive);
    }
    autoconf.configure(settings.autoconf());
    autoconf.follow(settings, shared.links.of(settings).values());
    return autoconf.complete(settings);
  }

  private void watchKeys() {
    Instant now = shared.timers.wallClock();
    Map<Problems.Key, String> problems = new LinkedHashMap<>();
    keyTimer.cancel();
    for (KeyChain chain :
        processes().stream().flatMap(process -> process.guard().chains().stream()).toList()) {
      keyTimer.noLaterThan(shared.timers.timeOf(chain.nextChange(now)));
      if (chain.sendKey(now).isEmpty()) {
        problems.put(
            new Problems.Key(Problem.Kind.NO_VALID_KEY, null, chain.name()),
            "key chain '"
                + chain.name()
                + "' has no key to send with now, so the PDUs that it signs are not sent");
      }
    }
    context.problems().replace(Set.of(Problem.Kind.NO_VALID_KEY), problems);
  }
}
