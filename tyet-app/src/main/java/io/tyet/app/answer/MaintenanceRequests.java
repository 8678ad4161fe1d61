package io.tyet.app.answer;

import static java.util.Objects.requireNonNull;

import io.tyet.app.control.Request;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.IsReach;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Carries out {@code drain}, {@code undrain}, {@code unreserved} and {@code overload}. */
record MaintenanceRequests(RouterAccess router) {
  private static final Duration LOOK_INTERVAL = Duration.ofMillis(50);
  private static final int LOOKS = 30;

  private enum FarEnd {
    FOLLOWED,
    STAYED,
    UNKNOWN
  }

  String drain(Request request) throws IOException {
    String name = request.option("interface");
    if (name == null) {
      router.maintain(state -> state.withNodeDrained(true));
      return "This router is overloaded and all its links are drained, until 'tyet undrain' or a restart.\n";
    }
    List<InterfaceStatus> links =
        router
            .inspect(state ->
                state.instances().stream()
                    .flatMap(iid -> state.instance(iid).interfaces().stream())
                    .toList())
            .stream()
            .filter(
                each -> !each.settings().passive() && each.state() != InterfaceStatus.State.PASSIVE)
            .toList();
    InterfaceStatus link =
        links.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(() ->
                new IOException(
                    "IS-IS has no link named '"
                        + name
                        + "'; "
                        + Names.suggest(name, links.stream().map(InterfaceStatus::name).toList())));
    if (request.has("whole-lan") && link.settings().type() != CircuitType.BROADCAST) {
      throw new IOException("--whole-lan needs a broadcast interface");
    }
    int metric =
        request.has("metric")
            ? Integer.parseInt(requireNonNull(request.option("metric")))
            : request.has("unreachable") ? ExtendedIsReach.MAX_METRIC : ReverseMetric.LAST_RESORT;
    int most = request.has("unreachable") ? ExtendedIsReach.MAX_METRIC : ReverseMetric.LAST_RESORT;
    if (metric < 1 || metric > most) {
      throw new IOException("--metric is from 1 to " + most);
    }
    ReverseMetric offset =
        new ReverseMetric(metric, request.has("whole-lan"), request.has("unreachable"), metric);
    long before = inwardCost(name);
    router.maintain(state -> state.withDrain(name, offset));
    String far =
        link.settings().type() == CircuitType.BROADCAST ? "designated router" : "neighbour";
    return name
        + " is drained, until 'tyet undrain' or a restart. "
        + switch (farEnd(name, before)) {
          case FOLLOWED ->
              "The "
                  + far
                  + " has raised its metric too, so traffic leaves the link in both directions.\n";
          case STAYED ->
              "The "
                  + far
                  + " has not raised its metric, so traffic toward this router still uses the link. It needs 'accept-reverse-metric: true', or a drain of its own.\n";
          case UNKNOWN ->
              "Traffic toward this router moves only if the " + far + " accepts reverse metrics.\n";
        };
  }

  String undrain(Request request) throws IOException {
    String name = request.option("interface");
    long cost = name == null ? 0 : inwardCost(name);
    AtomicReference<Maintenance> before = new AtomicReference<>(Maintenance.NONE);
    router.maintain(state -> {
      before.set(state);
      return name != null
          ? state.withDrain(name, null)
          : request.has("node") ? state.withNodeDrained(false) : state.withoutDrains();
    });
    Maintenance was = requireNonNull(before.get());
    if (name == null) {
      return request.has("node")
          ? "This router is no longer drained as a whole.\n"
          : "Nothing is drained by this router now.\n";
    }
    if (was.nodeDrained()) {
      return name + " stays drained, because the whole router is; see 'tyet undrain --node'.\n";
    }
    if (!was.drains().containsKey(name)) {
      throw new IOException("this router is not draining '" + name + "'");
    }
    return name
        + " is no longer drained."
        + (farEnd(name, cost) == FarEnd.FOLLOWED
            ? " The far end has lowered its metric again."
            : "")
        + "\n";
  }

  String unreserved(Request request) throws IOException {
    String name = String.valueOf(request.option("interface"));
    List<Bandwidth> rates =
        Stream.ofNullable(request.option("rates"))
            .flatMap(Pattern.compile(",")::splitAsStream)
            .map(Bandwidth::parse)
            .toList();
    router.setUnreserved(name, rates);
    return name
        + (rates.isEmpty()
            ? " has its configured unreserved bandwidth again.\n"
            : " has this unreserved bandwidth until a restart. Others learn of it within te.damping.\n");
  }

  String overload(Request request) throws IOException {
    boolean set = request.has("set");
    OverloadStatus status = router.maintain(state -> state.withOverload(set));
    if (!set && status.isOverloaded()) {
      throw new IOException(
          "the router is still overloaded, because "
              + (status.configured()
                  ? "its configuration says so"
                  : status.databaseFull()
                      ? "its database is full"
                      : "it is drained; see 'tyet undrain --node'"));
    }
    return set
        ? "The router is overloaded, until 'tyet overload clear' or a restart.\n"
        : "The router is not overloaded.\n";
  }

  /** Waits a moment for the far end's LSP to show another metric toward this router. */
  private FarEnd farEnd(String name, long before) throws IOException {
    for (int look = 0; look < LOOKS; look++) {
      if (before < 0 || !router.pause(LOOK_INTERVAL)) {
        return FarEnd.UNKNOWN;
      }
      if (inwardCost(name) != before) {
        return FarEnd.FOLLOWED;
      }
    }
    return FarEnd.STAYED;
  }

  /**
   * The sum of the metrics toward this router from an interface's neighbours or pseudonodes, or -1
   * if it has none.
   */
  private long inwardCost(String name) throws IOException {
    return router.inspect(state -> {
      Set<NodeId> far =
          state.interfaces().stream()
              .filter(each -> each.name().equals(name))
              .flatMap(each ->
                  each.lanIds().isEmpty()
                      ? state.neighbors().stream()
                          .filter(other -> other.up() && other.interfaceName().equals(name))
                          .map(other -> other.system().node())
                      : each.lanIds().values().stream())
              .collect(Collectors.toSet());
      NodeId self = state.config().system().node();
      List<Tlv> tlvs =
          Levels.BOTH.list().stream()
              .flatMap(level -> far.stream().flatMap(node -> state.lspsOf(level, node).stream()))
              .flatMap(lsp -> lsp.tlvs().stream())
              .toList();
      return far.isEmpty()
          ? -1L
          : Tlvs.entries(tlvs, ExtendedIsReach.class, ExtendedIsReach::entries).stream()
                  .filter(each -> each.neighbor().equals(self))
                  .mapToLong(ExtendedIsReach.Entry::metric)
                  .sum()
              + Tlvs.entries(tlvs, IsReach.class, IsReach::entries).stream()
                  .filter(each -> each.neighbor().equals(self))
                  .mapToLong(each -> each.metrics().get(MetricKind.DEFAULT))
                  .sum();
    });
  }
}
