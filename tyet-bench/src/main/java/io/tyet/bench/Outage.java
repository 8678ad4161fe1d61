package io.tyet.bench;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.Waiting;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * Measures the traffic that a failure or a restart loses. A datagram goes from r1 to r5 each
 * millisecond, by way of r2 and r4. There is a longer way round r2, by r3, and none round r4.
 */
final class Outage {
  private static final int ROUNDS = 3;
  private static final String TOPOLOGY =
      """
      nodes: {r1: NODE, r2: NODE, r3: NODE, r4: NODE, r5: NODE}
      links:
        - {between: [r1, r2], metric: 10, LINK}
        - {between: [r2, r4], metric: 10, LINK}
        - {between: [r1, r3], metric: 15, LINK}
        - {between: [r3, r4], metric: 15, LINK}
        - {between: [r4, r5], metric: 10, LINK}
      """;

  private final Lab lab;
  private final Figures figures = new Figures();
  private final IpAddress target;

  @FunctionalInterface
  private interface Action {
    void run() throws IOException;
  }

  private Outage(Lab lab) {
    this.lab = lab;
    this.target = lab.plan().node("r5").address(Family.IPV4).orElseThrow();
  }

  /** Both programs have BFD and loop-free alternates. FRR has no graceful restart for IS-IS. */
  static Figures run(String kind) throws IOException {
    String topology =
        TOPOLOGY
            .replace(
                "NODE",
                "{level: 2, fast-reroute: lfa, "
                    + (kind.equals("frr") ? "kind: frr}" : "graceful-restart: true}"))
            .replace("LINK", "hello-interval: 1s, bfd: {interval: 20ms, multiplier: 3}");
    try (Lab lab = new Lab(TopologyFile.read(YamlFile.parse(Path.of("outage.yaml"), topology)))) {
      Daemons transit = new Daemons(lab, "r4");
      transit.start();
      for (String node : List.of("r1", "r2", "r3", "r5")) {
        new Daemons(lab, node).start();
      }
      Outage outage = new Outage(lab);
      Plan.End end = lab.plan().ends("r2").getFirst();
      for (int round = 0; round < ROUNDS; round++) {
        outage.measure("carrier lost", 2, () -> lab.setUp(end, false));
        lab.setUp(end, true);
        outage.measure("silent failure", 3, () -> lab.setSilent(end, true));
        lab.setSilent(end, false);
        outage.measure("SIGTERM and start", 8, () -> transit.restart(Process::destroy));
        outage.measure("SIGKILL and start", 8, () -> transit.restart(Process::destroyForcibly));
      }
      return outage.figures;
    }
  }

  private void measure(String figure, int seconds, Action event) throws IOException {
    awaitUsualPath();
    try (DatagramChannel sender = lab.router("r1").namespace().inside(DatagramChannel::open);
        DatagramChannel receiver = lab.router("r5").namespace().inside(DatagramChannel::open)) {
      sender.configureBlocking(false);
      receiver
          .bind(new InetSocketAddress(InetAddress.getByAddress(target.toArray()), 0))
          .configureBlocking(false);
      CompletableFuture<Void> done =
          CompletableFuture.runAsync(
              () -> {
                try {
                  event.run();
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              },
              CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS));
      figures.note(figure, 0, lostNanos(sender, receiver, Duration.ofSeconds(seconds)));
      done.join();
    }
  }

  /** The time that the datagrams which did not arrive stood for. */
  private static long lostNanos(DatagramChannel sender, DatagramChannel receiver, Duration time)
      throws IOException {
    List<Long> sentAt = new ArrayList<>();
    BitSet arrived = new BitSet();
    ByteBuffer number = ByteBuffer.allocate(Integer.BYTES);
    for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
      try {
        sender.send(number.clear().putInt(0, sentAt.size()), receiver.getLocalAddress());
      } catch (SocketException noRoute) {
        // The datagram counts as lost.
      }
      sentAt.add(System.nanoTime());
      LockSupport.parkNanos(1_000_000);
      while (receiver.receive(number.clear()) != null) {
        arrived.set(number.getInt(0));
      }
    }
    return IntStream.range(0, sentAt.size() - 1)
        .filter(i -> !arrived.get(i))
        .mapToLong(i -> sentAt.get(i + 1) - sentAt.get(i))
        .sum();
  }

  /** Also leaves time for BFD and the alternates, which follow the routes. */
  private void awaitUsualPath() throws IOException {
    if (!Waiting.until(
        Duration.ofMinutes(1),
        () ->
            leads("r1", "eth1")
                && leads("r2", "eth2")
                && leads("r3", "eth2")
                && leads("r4", "eth3"))) {
      throw new IOException("the routers did not find the usual path within a minute");
    }
    var _ = Waiting.until(Duration.ofSeconds(4), () -> false);
  }

  private boolean leads(String node, String link) throws IOException {
    return lab.router(node)
        .namespace()
        .plumbing()
        .lookUp(target)
        .filter(way -> way.interfaceName().equals(link))
        .isPresent();
  }
}
