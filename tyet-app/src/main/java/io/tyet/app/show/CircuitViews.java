package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.EndSystem;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RestartPhase;
import io.tyet.files.yaml.Names;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Scope;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code show neighbors} and {@code show interfaces}. */
final class CircuitViews {
  private CircuitViews() {}

  static Supplier<Report> neighbors(RouterState state) {
    Hostnames names = new Hostnames(state.hostnames());
    List<Problem> problems = circuitProblems(state);
    List<NeighborStatus> neighbors = state.neighbors();
    Map<NeighborStatus, Boolean> floodsPulses = new HashMap<>();
    neighbors.forEach(each ->
        floodsPulses.put(
            each,
            state
                .floodingScopes(each)
                .containsAll(each.levels().list().stream().map(Scope::of).toList())));
    Map<NeighborStatus, RestartPhase> phases = new HashMap<>();
    neighbors.forEach(each -> state.restartPhase(each).ifPresent(phase -> phases.put(each, phase)));
    Table<NeighborStatus> table =
        new Table<>(neighbors)
            .text("NEIGHBOR", each -> names.of(each.system()))
            .field("system-id", NeighborStatus::system)
            .field("hostname", each -> names.find(each.system()))
            .column("INTERFACE", "interface", NeighborStatus::interfaceName)
            .column("LEVEL", "level", NeighborStatus::levels)
            .text(
                "STATE",
                each ->
                    (each.up() ? "up" : "initializing")
                        + (phases.getOrDefault(each, RestartPhase.RUNNING) == RestartPhase.RUNNING
                            ? ""
                            : " ("
                                + Names.of(requireNonNull(phases.get(each)))
                                    .replace("planned", "about to restart")
                                + ")"))
            .field("state", each -> each.up() ? "up" : "initializing")
            .field("restart", phases::get)
            .text("HOLD", each -> brief(each.holdRemaining()))
            .field("hold-remaining", NeighborStatus::holdRemaining)
            .text("AGE", each -> brief(each.age()))
            .field("age", NeighborStatus::age)
            .text("ADDRESS", each -> each.addresses().stream().limit(1).toList())
            .field("addresses", NeighborStatus::addresses)
            .column("MAC", "mac", NeighborStatus::mac)
            .field("priority", NeighborStatus::priority)
            .field("areas", NeighborStatus::areas)
            .field("topologies", NeighborStatus::topologies)
            .field("itids", NeighborStatus::itids)
            .field("pulses", floodsPulses::get);
    if (state.config().pulses() != null) {
      table.text(
          "PULSES", each -> floodsPulses.getOrDefault(each, false) ? "floods" : "would drop");
    }
    return () -> new Report().table("neighbors", table).problems(problems);
  }

  static Supplier<Report> interfaces(RouterState state) {
    Hostnames names = new Hostnames(state.hostnames());
    List<Problem> problems = circuitProblems(state);
    List<NeighborStatus> neighbors = state.neighbors();
    Topology topology = state.topologies().getFirst().id();
    Table<InterfaceStatus> table =
        new Table<>(state.interfaces())
            .column("INTERFACE", "name", InterfaceStatus::name)
            .column("STATE", "state", InterfaceStatus::state)
            .column(
                "TYPE",
                "type",
                each ->
                    each.state() == InterfaceStatus.State.PASSIVE ? null : each.settings().type())
            .column("LEVEL", "level", InterfaceStatus::levels)
            .text(
                "METRIC",
                each ->
                    each.metric()
                        + (each.metric() > each.settings().metric(topology) ? " (raised)" : ""))
            .field("metric", InterfaceStatus::metric)
            .field("configured-metric", each -> each.settings().metric(topology))
            .field(
                "key-chain",
                each ->
                    Optional.ofNullable(each.settings().authentication())
                        .map(keys -> keys.chain().name())
                        .orElse(null))
            .column("MTU", "mtu", each -> each.link() == null ? null : each.link().mtu())
            .column(
                "NEIGHBORS",
                "neighbors",
                each ->
                    neighbors.stream()
                        .filter(neighbor ->
                            neighbor.up() && neighbor.interfaceName().equals(each.name()))
                        .map(NeighborStatus::system)
                        .distinct()
                        .count())
            .text(
                "DIS",
                each ->
                    each.lanIds().entrySet().stream()
                        .map(dis -> dis.getKey().name() + " " + names.of(dis.getValue()))
                        .collect(Collectors.joining(", ")))
            .field("lan-ids", InterfaceStatus::lanIds)
            .field("index", each -> each.link() == null ? null : each.link().index())
            .field("mac", each -> each.link() == null ? null : each.link().mac())
            .field("addresses", each -> each.link() == null ? List.of() : each.link().addresses())
            .field("priority", each -> each.settings().priority())
            .field("hello-interval", each -> each.settings().helloInterval())
            .field("hello-multiplier", each -> each.settings().helloMultiplier());
    return () -> new Report().table("interfaces", table).problems(problems);
  }

  static Supplier<Report> bfd(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    Map<BfdStatus, SystemId> sessions = state.bfdSessions();
    List<Problem> problems =
        Stream.concat(
                state.problems().stream().filter(each -> each.kind() == Problem.Kind.BFD_DOWN),
                options.systemProblems().stream().filter(each -> each.message().contains("BFD")))
            .toList();
    Table<BfdStatus> table =
        new Table<>(List.copyOf(sessions.keySet()))
            .text("NEIGHBOR", each -> names.of(requireNonNull(sessions.get(each))))
            .field("system-id", sessions::get)
            .field("hostname", each -> names.find(requireNonNull(sessions.get(each))))
            .column("INTERFACE", "interface", each -> each.peer().interfaceName())
            .column("ADDRESS", "address", each -> each.peer().path().remote())
            .field("local-address", each -> each.peer().local())
            .column("STATE", "state", BfdStatus::state)
            .field("remote-state", BfdStatus::remoteState)
            .text("SENDS EVERY", each -> each.transmitInterval().toMillis() + "ms")
            .field("transmit-interval", BfdStatus::transmitInterval)
            .text(
                "DETECTS IN",
                each ->
                    each.detectionTime().isZero() ? null : each.detectionTime().toMillis() + "ms")
            .field("detection-time", BfdStatus::detectionTime)
            .column("FAILURES", "failures", BfdStatus::failures)
            .field("authenticated", each -> each.peer().settings().keys() != null)
            .column("REASON", "reason", BfdStatus::reason);
    return () -> new Report().table("sessions", table).problems(problems);
  }

  static Supplier<Report> endSystems(RouterState state) {
    Table<EndSystem> table =
        new Table<>(state.endSystems())
            .column("ADDRESS", "address", EndSystem::address)
            .column("INTERFACE", "interface", EndSystem::interfaceName)
            .column("MAC", "mac", EndSystem::mac)
            .text("HOLD", each -> brief(each.holdRemaining()))
            .field("hold-remaining", EndSystem::holdRemaining);
    return () -> new Report().table("end-systems", table);
  }

  static Supplier<Report> drains(RouterState state) {
    Hostnames names = new Hostnames(state.hostnames());
    SystemId self = state.config().system();
    boolean nodeDrained = state.overload().nodeDrained();
    Table<DrainStatus> table =
        new Table<>(state.drains())
            .column("INTERFACE", "interface", DrainStatus::interfaceName)
            .text(
                "DRAINED BY", each -> each.by().equals(self) ? "this router" : names.of(each.by()))
            .field("system-id", DrainStatus::by)
            .field("hostname", each -> names.find(each.by()))
            .field("own", each -> each.by().equals(self))
            .column("OFFSET", "metric", each -> each.request().offset())
            .column("TE OFFSET", "te-metric", each -> each.request().teOffset())
            .column("WHOLE LAN", "whole-lan", each -> each.request().wholeLan())
            .column("UNREACHABLE", "unreachable", each -> each.request().unreachable())
            .column("APPLIED HERE", "applied", DrainStatus::applied);
    return () ->
        new Report()
            .table("drains", table)
            .field("node-drained", () -> nodeDrained)
            .text(() -> nodeDrained ? "The whole router is drained.\n" : "");
  }

  private static List<Problem> circuitProblems(RouterState state) {
    return state.problems().stream().filter(problem -> problem.interfaceName() != null).toList();
  }

  /** A time in its two largest units. */
  static String brief(Duration time) {
    if (time.toDays() > 0) {
      return time.toDays() + "d" + time.toHoursPart() + "h";
    }
    if (time.toHours() > 0) {
      return time.toHours() + "h" + time.toMinutesPart() + "m";
    }
    return time.toMinutes() > 0
        ? time.toMinutes() + "m" + time.toSecondsPart() + "s"
        : time.toSeconds() + "s";
  }
}
