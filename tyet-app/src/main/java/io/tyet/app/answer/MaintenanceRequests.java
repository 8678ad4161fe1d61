package io.tyet.app.answer;

import static java.util.Objects.requireNonNull;

import io.tyet.app.control.Request;
import io.tyet.engine.config.CircuitType;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.Maintenance;
import io.tyet.engine.model.OverloadStatus;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Bandwidth;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ReverseMetric;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Carries out {@code drain}, {@code undrain}, {@code unreserved} and {@code overload}. */
record MaintenanceRequests(RouterAccess router) {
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
    router.maintain(state -> state.withDrain(name, offset));
    return name
        + " is drained, until 'tyet undrain' or a restart. Traffic toward this router moves only if the "
        + (link.settings().type() == CircuitType.BROADCAST ? "designated router" : "neighbour")
        + " accepts reverse metrics.\n";
  }

  String undrain(Request request) throws IOException {
    String name = request.option("interface");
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
    return name + " is no longer drained.\n";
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
}
