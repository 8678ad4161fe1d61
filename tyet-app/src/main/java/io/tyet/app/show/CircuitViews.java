package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.model.DrainStatus;
import io.tyet.engine.model.EndSystem;
import io.tyet.engine.model.Problem;
import io.tyet.wire.SystemId;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show bfd}, {@code show end-systems} and {@code show drains}. */
final class CircuitViews {
  private CircuitViews() {}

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
    return () -> new Report().table("sessions", table).problems(problems, names);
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

  /** The problems of every interface, or of the one that is named. */
  static List<Problem> circuitProblems(RouterState state, @Nullable String name) {
    return state.problems().stream()
        .filter(problem ->
            problem.interfaceName() != null
                && (name == null || name.equals(problem.interfaceName())))
        .toList();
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
