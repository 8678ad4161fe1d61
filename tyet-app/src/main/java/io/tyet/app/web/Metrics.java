package io.tyet.app.web;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.SummarySnapshot;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.engine.RouterState;
import io.tyet.engine.bfd.BfdStatus;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.InterfaceStatus;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.Protection;
import io.tyet.engine.model.RestartPhase;
import io.tyet.files.yaml.Names;
import io.tyet.wire.Level;
import io.tyet.wire.pdu.BfdPacket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One scrape, in Prometheus's text format. */
final class Metrics {
  private static final Pattern PDU =
      Pattern.compile("(hello|is-hello|lsp|csnp|psnp|pulse|pulse-ack)s-(received|sent)");

  private final Map<String, CounterSnapshot.Builder> counters = new TreeMap<>();
  private final Map<String, GaugeSnapshot.Builder> gauges = new TreeMap<>();
  private final List<MetricSnapshot> summaries = new ArrayList<>();

  /** What is copied on the router's thread. */
  private record Sample(
      Labels labels,
      List<InterfaceStatus> interfaces,
      List<NeighborStatus> neighbors,
      Map<Counter, Long> totals,
      Map<String, Map<Counter, Long>> byInterface,
      Map<Level, Integer> lsps,
      boolean overloaded,
      int problems,
      Set<BfdStatus> sessions,
      Map<Protection, Integer> coverage,
      RestartPhase phase) {}

  private Metrics() {}

  static byte[] of(Observed observed) throws IOException {
    Metrics metrics = new Metrics();
    observed
        .inspect(whole ->
            whole.instances().stream()
                .map(iid ->
                    sample(
                        whole.instance(iid),
                        observed.model() != null
                            ? Labels.of(
                                "router",
                                String.valueOf(whole.config().hostname()),
                                "system_id",
                                whole.config().system().toString())
                            : Labels.EMPTY))
                .toList())
        .stream()
        .flatMap(List::stream)
        .forEach(metrics::add);
    if (observed.model() == null) {
      metrics.addKernel(observed.systemCounters(), observed.systemProblems().size());
    }
    observed
        .bgpPeers()
        .forEach((router, peers) ->
            peers.forEach(peer ->
                metrics.addPeer(
                    router.isEmpty() ? Labels.EMPTY : Labels.of("router", router), peer)));
    List<MetricSnapshot> all = new ArrayList<>(metrics.summaries);
    metrics.counters.values().forEach(each -> all.add(each.build()));
    metrics.gauges.values().forEach(each -> all.add(each.build()));
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, new MetricSnapshots(all));
    return text.toByteArray();
  }

  /** Prometheus keeps the label "instance" for itself. */
  private static Sample sample(RouterState state, Labels router) {
    Map<Level, Integer> lsps = new EnumMap<>(Level.class);
    state
        .config()
        .levels()
        .list()
        .forEach(level ->
            state
                .itids()
                .forEach(itid ->
                    lsps.merge(level, state.topology(itid).databaseSize(level), Integer::sum)));
    return new Sample(
        router.add("iid", Integer.toString(state.iid())),
        state.interfaces(),
        state.neighbors(),
        state.counters(),
        state.interfaceCounters(),
        lsps,
        state.overload().isOverloaded(),
        state.problems().size(),
        state.bfdSessions().keySet(),
        state.coverage(),
        state.restartPhase());
  }

  private void add(Sample sample) {
    for (InterfaceStatus link : sample.interfaces) {
      for (Level level :
          link.state() == InterfaceStatus.State.PASSIVE ? List.<Level>of() : link.levels().list()) {
        gauge(
            "adjacencies",
            "Adjacencies that are up.",
            sample
                .labels
                .add("interface", link.name())
                .add("level", Integer.toString(level.number())),
            sample.neighbors.stream()
                .filter(each ->
                    each.up()
                        && each.levels().has(level)
                        && each.interfaceName().equals(link.name()))
                .count());
      }
    }
    sample.lsps.forEach((level, count) ->
        gauge(
            "database_lsps",
            "LSPs in the database.",
            sample.labels.add("level", Integer.toString(level.number())),
            count));
    gauge(
        "overloaded",
        "1 while the router is overloaded.",
        sample.labels,
        sample.overloaded ? 1 : 0);
    gauge(
        "problems",
        "Protocol problems, as 'tyet show problems' lists them.",
        sample.labels,
        sample.problems);
    sample.sessions.forEach(each ->
        gauge(
            "bfd_session_up",
            "1 while a BFD session is up.",
            sample
                .labels
                .add("interface", each.peer().interfaceName())
                .add("address", each.peer().path().remote().toString()),
            each.state() == BfdPacket.State.UP ? 1 : 0));
    sample.coverage.forEach((kind, count) ->
        gauge(
            "fast_reroute_routes",
            "Routes by their protection, or by the reason that they have none.",
            sample
                .labels
                .add("protection", Names.of(kind))
                .add("protected", Boolean.toString(kind.isProtected())),
            count));
    gauge(
        "restarting",
        "1 during a graceful start or restart.",
        sample.labels,
        sample.phase == RestartPhase.RUNNING ? 0 : 1);
    sample.byInterface.forEach((name, counts) ->
        counts.forEach((counter, count) ->
            addOfInterface(sample.labels.add("interface", name), Names.of(counter), count)));
    sample.totals.forEach((counter, count) -> {
      String name = Names.of(counter);
      if (!PDU.matcher(name).matches() && !name.startsWith("dropped-")) {
        count(
            name.replace('-', '_'),
            "The counter " + name + " of 'tyet show counters'.",
            sample.labels,
            count);
      }
    });
  }

  private void addOfInterface(Labels labels, String counter, long count) {
    Matcher pdu = PDU.matcher(counter);
    if (pdu.matches()) {
      count(
          "pdus_" + pdu.group(2),
          "PDUs " + pdu.group(2) + ".",
          labels.add("type", pdu.group(1)),
          count);
    } else if (counter.startsWith("dropped-")) {
      count(
          "pdus_dropped",
          "PDUs that were dropped.",
          labels.add("cause", counter.substring("dropped-".length())),
          count);
    }
  }

  private void addPeer(Labels router, PeerStatus status) {
    Labels labels = router.add("peer", status.peer().toString());
    gauge(
        "bgp_ls_session_up",
        "1 while a BGP-LS session is established.",
        labels,
        status.state() == PeerStatus.State.ESTABLISHED ? 1 : 0);
    gauge("bgp_ls_routes", "Routes that a BGP-LS peer has been sent.", labels, status.routes());
    gauge(
        "bgp_ls_nodes_due",
        "Nodes whose changes a BGP-LS peer has yet to be sent.",
        labels,
        status.nodesDue());
    count("bgp_ls_updates", "UPDATE messages sent.", labels, status.updatesSent());
    count(
        "bgp_ls_sessions",
        "BGP-LS sessions that have been established.",
        labels,
        status.sessions());
  }

  private void addKernel(Map<String, Long> system, int problems) {
    gauge(
        "kernel_problems",
        "Problems with the kernel, as 'tyet show problems' lists them.",
        Labels.EMPTY,
        problems);
    for (String name : List.of("routes", "nexthop-objects")) {
      gauge(
          "kernel_" + name.replace('-', '_'),
          "What the kernel holds of ours.",
          Labels.EMPTY,
          system.getOrDefault(name, 0L));
    }
    for (String name :
        List.of(
            "route-writes",
            "route-refusals",
            "audits",
            "frames-not-sent",
            "bfd-sent",
            "bfd-not-sent",
            "bfd-received",
            "bfd-dropped")) {
      count(
          "kernel_" + name.replace('-', '_'),
          "The counter " + name + " of 'tyet show counters'.",
          Labels.EMPTY,
          system.getOrDefault(name, 0L));
    }
    time(
        "spf", "Rounds that calculated routes, with or without a full SPF.", system, "calculation");
    time("kernel_update", "Batches of route changes written to the kernel.", system, "update");
  }

  private void time(String name, String help, Map<String, Long> system, String work) {
    summaries.add(
        SummarySnapshot.builder()
            .name("tyet_" + name + "_duration_seconds")
            .help(help)
            .dataPoint(
                SummarySnapshot.SummaryDataPointSnapshot.builder()
                    .count(system.getOrDefault(work + "s", 0L))
                    .sum(system.getOrDefault(work + "-microseconds", 0L) / 1e6)
                    .build())
            .build());
  }

  private void gauge(String name, String help, Labels labels, long value) {
    gauges
        .computeIfAbsent(name, _ -> GaugeSnapshot.builder().name("tyet_" + name).help(help))
        .dataPoint(
            GaugeSnapshot.GaugeDataPointSnapshot.builder()
                .labels(labels)
                .value((double) value)
                .build());
  }

  private void count(String name, String help, Labels labels, long value) {
    counters
        .computeIfAbsent(name, _ -> CounterSnapshot.builder().name("tyet_" + name).help(help))
        .dataPoint(
            CounterSnapshot.CounterDataPointSnapshot.builder()
                .labels(labels)
                .value((double) value)
                .build());
  }
}
