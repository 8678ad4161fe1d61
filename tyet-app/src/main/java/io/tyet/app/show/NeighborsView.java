package io.tyet.app.show;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.RouterState;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.NeighborHistory;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.engine.model.RestartPhase;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Scope;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code show neighbors}. */
final class NeighborsView {
  private NeighborsView() {}

  static Supplier<Report> of(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    String which = options.subject();
    BiPredicate<String, SystemId> named =
        (name, system) ->
            which == null
                || which.equals(name)
                || which.equalsIgnoreCase(system.toString())
                || which.equalsIgnoreCase(names.find(system));
    Predicate<Levels> atLevel = levels -> options.levels().stream().anyMatch(levels::has);

    List<NeighborStatus> neighbors =
        state.neighbors().stream()
            .filter(each ->
                named.test(each.interfaceName(), each.system()) && atLevel.test(each.levels()))
            .toList();
    List<NeighborHistory> past =
        state.neighborHistory().stream()
            .filter(each ->
                named.test(each.interfaceName(), each.system()) && atLevel.test(each.levels()))
            .toList();
    List<Problem> problems =
        CircuitViews.circuitProblems(state, null).stream()
            .filter(each ->
                which == null
                    || which.equals(each.interfaceName())
                    || past.stream()
                        .anyMatch(known -> known.interfaceName().equals(each.interfaceName())))
            .toList();
    if (which != null
        && neighbors.isEmpty()
        && past.isEmpty()
        && state.interfaces().stream().noneMatch(each -> each.name().equals(which))) {
      throw new IllegalArgumentException(
          "no neighbour or interface is called '"
              + which
              + "'; "
              + Names.suggest(
                  which,
                  Stream.concat(
                          state.neighbors().stream().map(each -> names.of(each.system())),
                          state.interfaces().stream().map(InterfaceStatus::name))
                      .distinct()
                      .toList()));
    }
    Function<NeighborStatus, Optional<NeighborHistory>> pastOf =
        each ->
            past.stream()
                .filter(other -> isSame(other, each.interfaceName(), each.system(), each.levels()))
                .findFirst();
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
            .text("HOLD", each -> CircuitViews.brief(each.holdRemaining()))
            .field("hold-remaining", NeighborStatus::holdRemaining)
            .text("AGE", each -> CircuitViews.brief(each.age()))
            .field("age", NeighborStatus::age)
            .column(
                "FLAPS", "flaps", each -> pastOf.apply(each).map(NeighborHistory::flaps).orElse(0L))
            .field(
                "last-down", each -> pastOf.apply(each).map(NeighborsView::lastDown).orElse(null))
            .field(
                "last-reason", each -> pastOf.apply(each).map(NeighborHistory::reason).orElse(null))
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
    return () -> {
      Table<NeighborHistory> lost = lost(past, names);
      return new Report()
          .table("neighbors", table, which != null || options.request().has("detail"))
          .field("lost", lost::json)
          .text(() -> lost.isEmpty() ? "" : lost.render())
          .problems(problems, names);
    };
  }

  /**
   * Adjacencies that were up and are no longer, unless the neighbour has come up since with other
   * levels.
   */
  private static Table<NeighborHistory> lost(List<NeighborHistory> past, Hostnames names) {
    return new Table<>(
            past.stream()
                .filter(each ->
                    past.stream()
                        .noneMatch(other ->
                            other.up()
                                && isSame(
                                    other, each.interfaceName(), each.system(), each.levels())))
                .toList()
                .reversed())
        .text("LOST NEIGHBOR", each -> names.of(each.system()))
        .field("system-id", NeighborHistory::system)
        .field("hostname", each -> names.find(each.system()))
        .column("INTERFACE", "interface", NeighborHistory::interfaceName)
        .column("LEVEL", "level", NeighborHistory::levels)
        .column("DOWN SINCE", "last-down", NeighborsView::lastDown)
        .column("FLAPS", "flaps", NeighborHistory::flaps)
        .column("REASON", "last-reason", NeighborHistory::reason);
  }

  private static boolean isSame(
      NeighborHistory past, String interfaceName, SystemId system, Levels levels) {
    return past.interfaceName().equals(interfaceName)
        && past.system().equals(system)
        && past.levels().and(levels) != Levels.NONE;
  }

  private static @Nullable String lastDown(NeighborHistory past) {
    Instant time = past.lastDown();
    return time == null ? null : EventLines.time(time);
  }
}
