package io.tyet.engine.extension.restart;

import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.adjacency.OwnRestart;
import io.tyet.engine.config.GracefulRestart;
import io.tyet.engine.extension.Extension;
import io.tyet.engine.extension.RoutingCore;
import io.tyet.engine.extension.RoutingExtension;
import io.tyet.engine.lsdb.LspContents;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.RestartPhase;
import io.tyet.engine.rib.Rib;
import io.tyet.engine.runtime.Context;
import io.tyet.engine.runtime.Timers;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Hello;
import io.tyet.wire.pdu.LanHello;
import io.tyet.wire.tlv.LanNeighbors;
import io.tyet.wire.tlv.RestartSignal;
import io.tyet.wire.tlv.ThreeWayHandshake;
import io.tyet.wire.tlv.Tlvs;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One instance's start, planned restart and restart (RFC 8706 3.2.3, 3.3, 3.4). */
public final class RestartProcess implements Extension, OwnRestart {
  /** The longest wait for the databases, in ms. */
  private static final long T2 = 60_000;

  /** How often, in ms, progress is looked at. */
  private static final long LOOK_INTERVAL = 10;

  /** How long, in ms, routes that are being worked out may keep a complete database waiting. */
  private static final long LONGEST_SETTLING = 5_000;

  private static final long HURRY = 100;

  private final Context context;
  private final Supplier<GracefulRestart> settings;
  private final Supplier<Collection<Circuit>> circuits;
  private final BooleanSupplier inputsComplete;
  private final Runnable overloadChanged;
  private final Set<RoutingCore> cores = new LinkedHashSet<>();
  private final Map<List<Object>, Resynchronisation> links = new LinkedHashMap<>();
  private final Set<List<Object>> acknowledgedPlans = new HashSet<>();

  /** The circuits on which a neighbour may be away for a planned restart. */
  private final Set<Circuit> awaiting = new LinkedHashSet<>();

  /** The LANs on which our planned restart is not announced; see {@link #announce}. */
  private Set<Circuit> unannounced = Set.of();

  private final Timers.Timer timer;
  private final long startedAt;
  private RestartPhase phase;
  private long t3 = Timers.NEVER;
  private long synchronisedAt = Timers.NEVER;

  /** T3 has expired, so the router is overloaded until its databases are complete. */
  private boolean overdue;

  /** Whether the routes that a planned restart will leave behind have yet to follow a change. */
  private boolean routesStale;

  /**
   * Until when our routes must follow the links that neighbours have stopped suppressing, before
   * theirs do.
   */
  private long hurriedUntil = Long.MIN_VALUE;

  /**
   * Begins a start or a restart, if the settings ask for graceful ones.
   *
   * @param forwarding whether the routes of an earlier run still carry traffic
   * @param inputsComplete tells whether the routes to redistribute have all been reported
   */
  public RestartProcess(
      Context context,
      Supplier<GracefulRestart> settings,
      boolean forwarding,
      Supplier<Collection<Circuit>> circuits,
      BooleanSupplier inputsComplete,
      Runnable overloadChanged) {
    this.context = context;
    this.settings = settings;
    this.circuits = circuits;
    this.inputsComplete = inputsComplete;
    this.overloadChanged = overloadChanged;
    this.startedAt = context.now();
    this.timer = context.timers().create(this::look);
    this.phase =
        !settings.get().enabled()
            ? RestartPhase.RUNNING
            : forwarding ? RestartPhase.RESTARTING : RestartPhase.STARTING;
    if (phase != RestartPhase.RUNNING) {
      timer.after(LOOK_INTERVAL);
      context
          .events()
          .accept(
              new Event.RestartChanged(
                  phase,
                  forwarding
                      ? "the routes of the earlier run stay in use"
                      : "traffic is kept away until the database is complete"));
    }
  }

  public RestartPhase phase() {
    return phase;
  }

  public boolean setsOverloadBit() {
    return phase == RestartPhase.STARTING || overdue;
  }

  @Override
  public boolean isRestarting() {
    return phase == RestartPhase.RESTARTING && !overdue;
  }

  @Override
  public boolean isPlanned() {
    return phase == RestartPhase.PLANNED;
  }

  @Override
  public int holdingTime() {
    return isRestarting() ? (int) Math.min(settings.get().time().toSeconds(), T2 / 1000) : 0;
  }

  @Override
  public RoutingExtension attach(RoutingCore core) {
    cores.add(core);
    if (isRestarting()) {
      core.hold();
    }
    return new RoutingExtension() {
      @Override
      public void lspChanged(Level level, LspId id, @Nullable LspContents contents) {
        for (Circuit circuit : contents == null ? List.<Circuit>of() : awaiting) {
          circuit.topologyChanged(id.system());
          if (contents != null && !contents.isLive()) {
            circuit.lspPurged(level, id);
          }
        }
        if (phase == RestartPhase.PLANNED || context.now() < hurriedUntil) {
          refreshRoutes();
        }
      }

      @Override
      public void close() {
        cores.remove(core);
      }
    };
  }

  @Override
  public @Nullable RestartSignal signal(Circuit circuit, Levels levels) {
    if (!settings.get().helper()) {
      return null;
    }
    if (phase == RestartPhase.PLANNED) {
      return unannounced.contains(circuit)
          ? RestartSignal.NORMAL
          : new RestartSignal(RestartSignal.PLANNED, (int) settings.get().time().toSeconds(), null);
    }
    Resynchronisation link = links.get(key(circuit, levels));
    boolean requesting = link == null ? isRestarting() : link.isRequesting();
    return new RestartSignal(
        (requesting ? RestartSignal.REQUEST : 0)
            | (phase == RestartPhase.STARTING || (link != null && link.isAbandoned())
                ? RestartSignal.SUPPRESS
                : 0),
        null,
        null);
  }

  @Override
  public void heard(Circuit circuit, Levels levels, Hello hello, @Nullable RestartSignal signal) {
    if (signal != null && signal.has(RestartSignal.PLANNED)) {
      awaiting.add(circuit);
    } else if (!awaiting.isEmpty()) {
      awaiting.removeIf(each ->
          each.adjacencies().stream().noneMatch(adjacency -> adjacency.restart().isPlanned()));
    }
    if (signal != null
        && (signal.has(RestartSignal.REQUEST) || signal.has(RestartSignal.SUPPRESS))) {
      awaiting.forEach(each -> each.neighborIsBack(hello.source()));
    }
    boolean forUs =
        signal != null
            && (signal.neighbor() == null || signal.neighbor().equals(circuit.plan().system()));
    if (signal != null
        && forUs
        && signal.has(RestartSignal.PLANNED_ACKNOWLEDGEMENT)
        && phase == RestartPhase.PLANNED) {
      acknowledgedPlans.add(List.of(key(circuit, levels), hello.source()));
    }
    Resynchronisation link =
        isRestarting() ? obtain(circuit, levels) : links.get(key(circuit, levels));
    if (link != null && signal == null) {
      link.hearPlainHello();
    } else if (link != null
        && signal != null
        && forUs
        && signal.has(RestartSignal.ACKNOWLEDGEMENT)) {
      boolean givenUp = Integer.valueOf(0).equals(signal.remainingTime());
      link.acknowledge(context.now(), isRestarting() && givenUp);
      if (isRestarting() && signal.remainingTime() != null && !givenUp && saysUp(hello, circuit)) {
        t3 = Math.min(t3, context.now() + signal.remainingTime() * 1000L);
      }
    }
  }

  /**
   * Tells the neighbours that the process is about to end and return. A router that has no sound
   * routes to leave does not.
   *
   * <p>A neighbour that cannot help may take the end of BFD for a failure, and change its LSP. On
   * any such change, helpers drop a DIS that has announced a restart (RFC 8706 3.2.3). So where we
   * are the DIS, nothing is announced then, and they wait for the ordinary holding time. A LAN that
   * has such a neighbour itself is the exception, because that neighbour needs another DIS.
   */
  public void announce() {
    if (phase == RestartPhase.RUNNING) {
      List<String> leavers = circuits.get().stream().flatMap(RestartProcess::leavers).toList();
      String why =
          "the neighbours are asked to wait for " + settings.get().time().toSeconds() + " s";
      if (!leavers.isEmpty()) {
        unannounced =
            circuits.get().stream()
                .filter(each -> Stream.of(Level.values()).anyMatch(each::isDis))
                .filter(each -> leavers(each).findAny().isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        why +=
            "; "
                + String.join(", ", leavers)
                + " cannot help, and may stop using the link when BFD ends";
      }
      List<String> absent = circuits.get().stream().flatMap(RestartProcess::absentees).toList();
      if (!absent.isEmpty()) {
        why +=
            "; "
                + String.join(", ", absent)
                + " is away for a restart itself, and traffic through it is lost if the two routers return more than "
                + Resynchronisation.LONGEST_WAIT / 1000
                + " s apart";
      }
      if (!unannounced.isEmpty()) {
        why +=
            "; the neighbours on "
                + unannounced.stream()
                    .map(each -> each.plan().link().name())
                    .collect(Collectors.joining(", "))
                + " therefore wait only for the holding time";
      }
      enter(RestartPhase.PLANNED, why);
      refreshRoutes();
    }
  }

  /** Names the neighbours on a circuit with BFD that have neither TLV 211 nor TLV 148. */
  private static Stream<String> leavers(Circuit circuit) {
    return circuit.plan().settings().bfd() == null
        ? Stream.of()
        : circuit.adjacencies().stream()
            .filter(
                each -> each.isUp() && !each.restart().isCapable() && each.facts().bfd().isEmpty())
            .map(each -> each.system() + " on " + circuit.plan().link().name())
            .distinct();
  }

  /** Names the neighbours on a circuit that have announced a restart of their own. */
  private static Stream<String> absentees(Circuit circuit) {
    return circuit.adjacencies().stream()
        .filter(each -> each.isUp() && each.restart().isPlanned())
        .map(each -> each.system() + " on " + circuit.plan().link().name())
        .distinct();
  }

  /** Whether every neighbour that can help has acknowledged the announcement. */
  public boolean isAnnounced() {
    return phase != RestartPhase.PLANNED
        || (!routesStale
            && circuits.get().stream()
                .filter(circuit -> !unannounced.contains(circuit))
                .allMatch(circuit ->
                    circuit.adjacencies().stream()
                        .allMatch(each ->
                            !each.isUp()
                                || !each.restart().isCapable()
                                || acknowledgedPlans.contains(
                                    List.of(key(circuit, each.levels()), each.system())))));
  }

  public void close() {
    timer.cancel();
  }

  /** Calculates without the back-off, because the neighbours are about to count on our routes. */
  private void refreshRoutes() {
    routesStale = true;
    timer.after(0);
  }

  private void look() {
    if (routesStale || phase == RestartPhase.PLANNED) {
      routesStale = false;
      cores.forEach(RoutingCore::calculateNow);
      return;
    }
    long now = context.now();
    boolean synchronised =
        lookAtLinks(now)
            && cores.stream().noneMatch(RoutingCore::awaitsLsps)
            && inputsComplete.getAsBoolean();
    if (synchronised && synchronisedAt == Timers.NEVER && isRestarting()) {
      synchronisedAt = now;
      cores.forEach(RoutingCore::calculateNow);
    }
    boolean settled =
        !isRestarting()
            || now - LONGEST_SETTLING >= synchronisedAt
            || cores.stream().allMatch(core -> core.ribs().stream().allMatch(Rib::isSettled));
    if ((synchronised && settled) || now - startedAt >= T2) {
      finish(
          (synchronised
                  ? "the database is complete"
                  : "the database is still not complete after " + T2 / 1000 + " s")
              + silentLinks());
      return;
    }
    if (now >= t3 && !overdue) {
      overdue = true;
      links.clear();
      context
          .events()
          .accept(
              new Event.RestartChanged(
                  phase,
                  "the neighbours wait no longer, so the router is overloaded until its database is complete"));
      overloadChanged.run();
      cores.forEach(RoutingCore::release);
      circuits.get().forEach(Circuit::greetAgain);
    }
    timer.after(LOOK_INTERVAL);
  }

  /**
   * Tells whether T1 is over everywhere. A starting router has a T1 only where an adjacency is up,
   * and needs one.
   */
  private boolean lookAtLinks(long now) {
    boolean starting = phase == RestartPhase.STARTING;
    links.values().removeIf(link -> !circuits.get().contains(link.circuit));
    for (Circuit circuit : overdue ? List.<Circuit>of() : circuits.get()) {
      for (Level level : circuit.plan().levels().list()) {
        if (!starting || !circuit.upAdjacencies(level).isEmpty()) {
          obtain(circuit, Levels.of(level));
        }
      }
    }
    boolean hurried =
        links.values().stream().anyMatch(link -> link.isUnhelped() || link.isAbandoned());
    for (Resynchronisation link : links.values()) {
      link.look(
          cores.stream()
              .allMatch(core ->
                  link.levels.list().stream()
                      .allMatch(level -> core.hasCsnps(link.circuit, level))),
          starting,
          hurried,
          now);
    }
    return links.values().stream().allMatch(Resynchronisation::isOver)
        && !(starting && links.isEmpty() && !circuits.get().isEmpty());
  }

  /**
   * Names the links on which nobody has answered. A link that failed while the process was away
   * cannot be told from a neighbour that is restarting too, and either has cost traffic.
   */
  private String silentLinks() {
    List<String> names =
        circuits.get().stream()
            .filter(each -> phase == RestartPhase.RESTARTING && each.adjacencies().isEmpty())
            .map(each -> each.plan().link().name())
            .toList();
    return names.isEmpty()
        ? ""
        : "; no neighbour answered on "
            + String.join(", ", names)
            + ", so any route that led there is withdrawn or moved now";
  }

  private void finish(String why) {
    boolean wasOverloaded = setsOverloadBit();
    if (phase == RestartPhase.RESTARTING) {
      context.counters().count(Counter.GRACEFUL_RESTARTS);
    }
    if (phase == RestartPhase.STARTING
        || links.values().stream().anyMatch(Resynchronisation::isAbandoned)) {
      hurriedUntil = context.now() + HURRY;
    }
    overdue = false;
    links.clear();
    cores.forEach(RoutingCore::release);
    enter(RestartPhase.RUNNING, why);
    if (wasOverloaded) {
      overloadChanged.run();
    }
  }

  private void enter(RestartPhase next, String why) {
    phase = next;
    context.events().accept(new Event.RestartChanged(next, why));
    circuits.get().forEach(Circuit::greetAgain);
  }

  private Resynchronisation obtain(Circuit circuit, Levels levels) {
    return links.computeIfAbsent(
        key(circuit, levels),
        _ ->
            new Resynchronisation(
                circuit,
                circuit.isBroadcast() ? levels : circuit.plan().levels(),
                isRestarting(),
                context.now()));
  }

  /** One hello speaks for both levels of a point-to-point circuit. */
  private static List<Object> key(Circuit circuit, Levels levels) {
    return List.of(circuit, circuit.isBroadcast() ? levels : Levels.BOTH);
  }

  private static boolean saysUp(Hello hello, Circuit circuit) {
    return hello instanceof LanHello
        ? Tlvs.entries(hello.tlvs(), LanNeighbors.class, LanNeighbors::addresses)
            .contains(circuit.plan().mac())
        : Tlvs.first(hello.tlvs(), ThreeWayHandshake.class)
            .map(each -> each.state() == ThreeWayHandshake.State.UP)
            .orElse(true);
  }
}
