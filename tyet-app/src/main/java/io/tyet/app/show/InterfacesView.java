package io.tyet.app.show;

import io.tyet.engine.RouterState;
import io.tyet.engine.config.MeshGroup;
import io.tyet.engine.config.Topology;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Problem;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code show interfaces}. */
final class InterfacesView {
  private InterfacesView() {}

  static Supplier<Report> of(RouterState state, ShowOptions options) {
    Hostnames names = new Hostnames(state.hostnames());
    String which = options.subject();
    List<Problem> problems = CircuitViews.circuitProblems(state, which);
    List<InterfaceStatus> shown =
        state.interfaces().stream()
            .filter(each -> which == null || each.name().equals(which))
            .toList();
    if (which != null && shown.isEmpty()) {
      throw new IllegalArgumentException(
          "IS-IS has no interface named '"
              + which
              + "'; "
              + Names.suggest(
                  which, state.interfaces().stream().map(InterfaceStatus::name).toList()));
    }
    List<NeighborStatus> neighbors = state.neighbors();
    Topology topology = state.topologies().getFirst().id();
    Table<InterfaceStatus> table =
        new Table<>(shown)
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
                        + (each.metric()
                                > each.settings().metric(each.levels().list().getFirst(), topology)
                            ? " (raised)"
                            : "")
                        + (each.levels() == Levels.BOTH && !each.settings().levelMetrics().isEmpty()
                            ? " at L1, " + each.settings().metric(Level.L2, topology) + " at L2"
                            : ""))
            .field("metric", InterfaceStatus::metric)
            .field(
                "configured-metric",
                each -> each.settings().metric(each.levels().list().getFirst(), topology))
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
            .field("priority", each -> each.settings().priority(each.levels().list().getFirst()))
            .field(
                "metrics", each -> byLevel(each, level -> each.settings().metric(level, topology)))
            .field("priorities", each -> byLevel(each, each.settings()::priority))
            .field("mesh-group", each -> meshGroup(each.settings().meshGroup()))
            .field("description", each -> each.settings().description())
            .field("hello-interval", each -> each.settings().helloInterval())
            .field("hello-multiplier", each -> each.settings().helloMultiplier());
    if (shown.stream().anyMatch(each -> each.settings().description() != null)) {
      table.text("DESCRIPTION", each -> each.settings().description());
    }
    return () ->
        new Report()
            .table("interfaces", table, which != null || options.request().has("detail"))
            .problems(problems, names);
  }

  private static Map<String, Integer> byLevel(
      InterfaceStatus status, Function<Level, Integer> value) {
    return new TreeMap<>(
        status.levels().list().stream()
            .collect(Collectors.toMap(level -> "level-" + level.number(), value)));
  }

  private static @Nullable Object meshGroup(@Nullable MeshGroup group) {
    return group == null
        ? null
        : group.equals(MeshGroup.BLOCKED) ? "blocked" : (Object) group.number();
  }
}
