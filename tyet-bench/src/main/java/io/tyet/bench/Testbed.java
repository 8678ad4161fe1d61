package io.tyet.bench;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.Waiting;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.linux.netns.Plumbing;
import io.tyet.linux.sys.Poller;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/** One level 2 router, named {@code r}, with a cable to each of some scripted neighbours. */
final class Testbed implements AutoCloseable {
  /** The octets in the router's sockets above which LSPs are held back, so that none is lost. */
  private static final int BACKLOG = 64 * 1024;

  /** The same for both programs, and short enough that each change meets a router at rest. */
  private static final String SPF_DELAY =
      "{initial: 0ms, short: 50ms, long: 200ms, time-to-learn: 500ms, hold-down: 600ms}";

  final Figures figures = new Figures();
  final Lab lab;
  final List<Neighbor> neighbors = new ArrayList<>();
  private final Poller poller = new Poller();
  private final Daemons daemons;

  /** The router's last cable leads to an FRR named {@code fresh}, which is not started. */
  Testbed(String kind, List<SystemId> systems, boolean ipv6) throws IOException {
    StringBuilder nodes = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= systems.size(); i++) {
      nodes.append("n").append(i).append(": {}, ");
      links
          .append("{between: [r, n")
          .append(i)
          .append("], hello-interval: 1s, hello-multiplier: 30}, ");
    }
    String topology =
        "{nodes: {r: {level: 2, kind: %s, spf-delay: %s}, %sfresh: {level: 2, kind: frr, net: 49.0001.ffff.0000.0001.00}}, links: [%s{between: [r, fresh], hello-interval: 1s, hello-multiplier: 30}]}"
            .formatted(kind, SPF_DELAY, nodes, links);
    lab = new Lab(TopologyFile.read(YamlFile.parse(Path.of("testbed.yaml"), topology)));
    daemons = new Daemons(lab, "r");
    try {
      for (int i = 1; i <= systems.size(); i++) {
        IpAddress address = IpAddress.parse("172.16." + i + ".2");
        neighbors.add(
            new Neighbor(
                systems.get(i - 1),
                ipv6 ? List.of(address, IpAddress.parse("fe80::2")) : List.of(address),
                lab.router("n" + i).namespace(),
                poller));
      }
      daemons.start();
      await(() -> neighbors.stream().allMatch(Neighbor::hasLsps));
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Has the first neighbour send LSPs as fast as the router reads them, and tells when it began.
   */
  long send(List<Lsp> lsps) throws IOException {
    long began = System.nanoTime();
    for (int i = 0; i < lsps.size(); i++) {
      if (i % 32 == 31) {
        await(() -> daemons.backlog() < BACKLOG);
      }
      neighbors.getFirst().send(lsps.get(i));
    }
    return began;
  }

  /**
   * Waits until some LSPs have been passed on to every other neighbour, and tells when the last
   * was.
   */
  long awaitFlooding(List<Lsp> lsps) throws IOException {
    long last = Long.MIN_VALUE;
    for (Neighbor neighbor : neighbors.subList(1, neighbors.size())) {
      for (Lsp lsp : lsps) {
        await(() -> neighbor.arrival(lsp).isPresent());
        last = Math.max(last, neighbor.arrival(lsp).orElseThrow());
      }
    }
    return last;
  }

  /** Waits until a node's routes to some prefixes have the right links, and tells when that was. */
  long awaitRoutes(String node, List<IpPrefix> prefixes, Predicate<List<Integer>> right)
      throws IOException {
    Plumbing kernel = lab.router(node).namespace().plumbing();
    for (IpPrefix prefix : prefixes) {
      await(() -> right.test(kernel.linksToward(prefix.address())));
    }
    return System.nanoTime();
  }

  void measureProcesses() throws IOException {
    figures.note("CPU time, s", daemons.cpuSeconds());
    figures.note("peak memory, MB", daemons.peakMegabytes());
  }

  void idle(Duration time) throws IOException {
    for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
      answer(1);
    }
  }

  @Override
  public void close() throws IOException {
    try (lab;
        poller) {
      neighbors.forEach(Neighbor::close);
    }
  }

  /** Polls ten times in a millisecond, since some figures are not much longer than one. */
  private void await(Waiting.Condition condition) throws IOException {
    long limit = System.nanoTime() + Duration.ofMinutes(2).toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() > limit) {
        throw new IOException(
            "the router did not get there in two minutes; it had finished " + figures.names());
      }
      if (!answer(0)) {
        LockSupport.parkNanos(50_000);
      }
    }
  }

  private boolean answer(long patience) throws IOException {
    boolean heard = poller.poll(patience);
    neighbors.forEach(Neighbor::acknowledge);
    return heard;
  }
}
