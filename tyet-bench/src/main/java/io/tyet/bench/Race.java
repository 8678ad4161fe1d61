package io.tyet.bench;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.LabRouter;
import io.tyet.app.lab.Waiting;
import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.linux.sys.Poller;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Gatherers;

/** Times one router from outside, between two scripted neighbours and beside a fresh FRR. */
final class Race {
  private static final int ROUNDS = 3;
  private static final int SAMPLE = 100;

  /**
   * The octets in the router's sockets above which the database is held back, so that none is lost.
   */
  private static final int BACKLOG = 64 * 1024;

  private final int nodes;
  private final SyntheticNetwork network;
  private final Lab lab;
  private final Poller poller;
  private final List<Neighbor> neighbors;
  private final Map<String, List<Double>> figures = new LinkedHashMap<>();
  private List<Process> processes = List.of();

  private Race(int nodes, Lab lab, Poller poller, List<Neighbor> neighbors) {
    this.nodes = nodes;
    this.network = new SyntheticNetwork(nodes);
    this.lab = lab;
    this.poller = poller;
    this.neighbors = neighbors;
  }

  /** The median of each figure. */
  static Map<String, Double> run(String kind, int nodes) throws IOException {
    String topology =
        "{nodes: {r: {level: 2, kind: "
            + kind
            + "}, a: {}, b: {}, fresh: {level: 2, kind: frr}}, links: [{between: [r, a]}, {between: [r, b]}, {between: [r, fresh], hello-interval: 1s, hello-multiplier: 30}]}";
    try (Lab lab = new Lab(TopologyFile.read(YamlFile.parse(Path.of("race.yaml"), topology)));
        Poller poller = new Poller();
        Neighbor a = new Neighbor(0, lab.router("a").namespace(), poller);
        Neighbor b = new Neighbor(1, lab.router("b").namespace(), poller)) {
      Race race = new Race(nodes, lab, poller, List.of(a, b));
      race.start();
      race.synchronise();
      race.change();
      race.measureProcesses();
      race.fill();
      Map<String, Double> medians = new LinkedHashMap<>();
      race.figures.forEach(
          (name, all) -> medians.put(name, all.stream().sorted().toList().get(all.size() / 2)));
      return medians;
    }
  }

  /** Tyet starts through its launcher, as it does for users. */
  private void start() throws IOException {
    LabRouter router = lab.router("r");
    if (router.node().kind() == Plan.Kind.FRR) {
      router.start();
      processes = router.processes();
    } else {
      processes =
          List.of(
              lab.workspace()
                  .start(
                      router.namespace(),
                      router.log(),
                      List.of(
                          System.getProperty("tyet.launcher"),
                          "run",
                          "--config",
                          router.configFile().toString(),
                          "--socket",
                          router.socket().toString(),
                          "--state-dir",
                          router.directory().resolve("state").toString())));
    }
    await(() -> neighbors.stream().allMatch(Neighbor::hasLsps));
    neighbors.getLast().send(network.neighbor(1, 501, 501));
    neighbors.getFirst().send(network.neighbor(0, 500, 500));
    idle(3);
  }

  private void synchronise() throws IOException {
    List<Lsp> database = network.database();
    long began = System.nanoTime();
    for (List<Lsp> some : database.stream().gather(Gatherers.windowFixed(32)).toList()) {
      await(() -> backlog() < BACKLOG);
      some.forEach(neighbors.getFirst()::send);
    }
    note("sync, ms", began, awaitRoutes("r", "eth1", SAMPLE));
    long last = began;
    for (Lsp lsp : database) {
      last = Math.max(last, awaitArrival(lsp));
    }
    note("reflood, ms", began, last);
  }

  private void change() throws IOException {
    for (int round = 0; round < ROUNDS; round++) {
      for (int metric : List.of(900, 500)) {
        note(
            "reroute, ms",
            announce(network.neighbor(0, metric, metric)),
            awaitRoutes("r", metric == 900 ? "eth2" : "eth1", SAMPLE));
      }
      IpPrefix added = SyntheticNetwork.prefix(nodes * SyntheticNetwork.PREFIXES_PER_NODE + round);
      Lsp lsp = network.node(round, List.of(added));
      long began = announce(lsp);
      note("flood, ms", began, awaitArrival(lsp));
      await(() -> leads("r", added, "eth1"));
      note("prefix, ms", began, System.nanoTime());
    }
  }

  private void fill() throws IOException {
    idle(1);
    long began = System.nanoTime();
    lab.router("fresh").start();
    note("fill a fresh FRR, ms", began, awaitRoutes("fresh", "eth1", nodes));
  }

  private void measureProcesses() throws IOException {
    double seconds = 0;
    double megabytes = 0;
    for (Process process : processes) {
      seconds += process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
      megabytes +=
          Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
              .filter(line -> line.startsWith("VmHWM"))
              .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
              .sum();
    }
    figures.put("CPU time, s", List.of(seconds));
    figures.put("peak memory, MB", List.of(megabytes));
  }

  /** Sends an LSP once the SPF back-off has ended, and tells when. */
  private long announce(Lsp lsp) throws IOException {
    idle(1 + nodes / 5000.0);
    long now = System.nanoTime();
    neighbors.getFirst().send(lsp);
    return now;
  }

  private long awaitArrival(Lsp lsp) throws IOException {
    await(() -> neighbors.getLast().arrival(lsp).isPresent());
    return neighbors.getLast().arrival(lsp).orElseThrow();
  }

  /**
   * Waits for so many routes, spread evenly over the network, and tells when the last was right.
   */
  private long awaitRoutes(String router, String link, int count) throws IOException {
    for (int i = 1; i <= count; i++) {
      IpPrefix prefix =
          SyntheticNetwork.prefix(
              (int) ((long) i * nodes * SyntheticNetwork.PREFIXES_PER_NODE / count) - 1);
      await(() -> leads(router, prefix, link));
    }
    return System.nanoTime();
  }

  private boolean leads(String router, IpPrefix prefix, String link) throws IOException {
    return lab.router(router)
        .namespace()
        .plumbing()
        .lookUp(prefix.address())
        .filter(way -> way.interfaceName().equals(link))
        .isPresent();
  }

  private long backlog() throws IOException {
    return Files.readAllLines(Path.of("/proc/" + processes.getLast().pid() + "/net/packet"))
        .stream()
        .skip(1)
        .mapToLong(
            line -> Long.parseLong(Pattern.compile(" +").splitAsStream(line).toList().get(6)))
        .sum();
  }

  private void note(String figure, long began, long ended) {
    figures.computeIfAbsent(figure, _ -> new ArrayList<>()).add((ended - began) / 1e6);
  }

  private void idle(double seconds) throws IOException {
    long end = System.nanoTime() + (long) (seconds * 1e9);
    await(() -> System.nanoTime() >= end);
  }

  private void await(Waiting.Condition condition) throws IOException {
    long limit = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() > limit) {
        throw new IOException(
            "the router did not get there in two minutes; it had finished " + figures.keySet());
      }
      poller.poll(1);
      neighbors.forEach(Neighbor::acknowledge);
    }
  }
}
