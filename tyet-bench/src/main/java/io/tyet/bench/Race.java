package io.tyet.bench;

import static java.util.Objects.requireNonNull;

import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Times one router from outside, between two scripted neighbours and beside a fresh FRR. */
final class Race {
  private static final int ROUNDS = 3;
  private static final int SAMPLE = 100;

  private final int nodes;
  private final SyntheticNetwork network;
  private final Testbed bed;

  /**
   * Link indexes by node and name. Asking for one would wait for the router's writes to the kernel.
   */
  private final Map<List<String>, Integer> links = new HashMap<>();

  private Race(int nodes, Testbed bed) throws IOException {
    for (List<String> link :
        List.of(List.of("r", "eth1"), List.of("r", "eth2"), List.of("fresh", "eth1"))) {
      links.put(link, bed.lab.router(link.getFirst()).namespace().plumbing().index(link.getLast()));
    }
    this.nodes = nodes;
    this.network = new SyntheticNetwork(nodes);
    this.bed = bed;
  }

  static Figures run(String kind, int nodes) throws IOException {
    try (Testbed bed = new Testbed(kind, SyntheticNetwork.NEIGHBORS, false)) {
      Race race = new Race(nodes, bed);
      race.synchronise();
      race.change();
      bed.measureProcesses();
      race.fill();
      return bed.figures;
    }
  }

  private void synchronise() throws IOException {
    bed.neighbors.getLast().send(network.neighbor(1, 501, 501));
    bed.neighbors.getFirst().send(network.neighbor(0, 500, 500));
    List<Lsp> database = network.database();
    bed.idle(Duration.ofSeconds(3));
    long began = bed.send(database);
    bed.figures.note("sync", began, awaitRoutes("r", spread(SAMPLE), "eth1"));
    bed.figures.note("reflood", began, bed.awaitFlooding(database));
  }

  private void change() throws IOException {
    List<IpPrefix> sample = spread(SAMPLE);
    for (int round = 0; round < ROUNDS; round++) {
      for (int metric : List.of(900, 500)) {
        long began = announce(network.neighbor(0, metric, metric));
        bed.figures.note(
            "reroute", began, awaitRoutes("r", sample, metric == 900 ? "eth2" : "eth1"));
      }
      IpPrefix added = SyntheticNetwork.prefix(nodes * SyntheticNetwork.PREFIXES_PER_NODE + round);
      Lsp lsp = network.node(round, List.of(added));
      long began = announce(lsp);
      bed.figures.note("flood", began, bed.awaitFlooding(List.of(lsp)));
      bed.figures.note("prefix", began, awaitRoutes("r", List.of(added), "eth1"));
    }
  }

  private void fill() throws IOException {
    bed.idle(Duration.ofSeconds(1));
    long began = System.nanoTime();
    bed.lab.router("fresh").start();
    bed.figures.note("fill a fresh FRR", began, awaitRoutes("fresh", spread(nodes), "eth1"));
  }

  /** Sends an LSP once the SPF back-off has ended, and tells when. */
  private long announce(Lsp lsp) throws IOException {
    bed.idle(Duration.ofMillis(1_000 + nodes / 5));
    return bed.send(List.of(lsp));
  }

  /** So many prefixes, spread evenly over the network. */
  private List<IpPrefix> spread(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i ->
            SyntheticNetwork.prefix(
                (int) ((long) i * nodes * SyntheticNetwork.PREFIXES_PER_NODE / count) - 1))
        .toList();
  }

  private long awaitRoutes(String node, List<IpPrefix> prefixes, String link) throws IOException {
    List<Integer> wanted = List.of(requireNonNull(links.get(List.of(node, link))));
    return bed.awaitRoutes(node, prefixes, wanted::equals);
  }
}
