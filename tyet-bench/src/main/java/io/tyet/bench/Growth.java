package io.tyet.bench;

import io.tyet.app.rehearsal.EngineRig;
import io.tyet.app.rehearsal.Rehearsal;
import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** How the engine's time and memory grow with the network, with no sockets or kernel. */
public final class Growth {
  private static final int ROUNDS = 7;

  private Growth() {}

  public static void main(String[] arguments) throws IOException {
    var _ = Rehearsal.run(5_000, 500);
    System.out.printf(
        "%8s %10s %12s %11s %9s%n", "nodes", "sync, ms", "reroute, ms", "prefix, ms", "heap, MB");
    for (int nodes : List.of(1_000, 10_000, 100_000)) {
      SyntheticNetwork network = new SyntheticNetwork(nodes);
      long empty = liveHeap();
      EngineRig rig = new EngineRig(network);
      double sync = time(rig, network.database(), nodes * SyntheticNetwork.PREFIXES_PER_NODE);
      long heap = liveHeap() - empty;
      double[] reroutes = new double[ROUNDS];
      double[] prefixes = new double[ROUNDS];
      for (int i = 0; i < ROUNDS; i++) {
        int metric = i % 2 == 0 ? 900 : 500;
        reroutes[i] =
            time(
                rig,
                List.of(network.neighbor(0, metric, metric)),
                nodes * SyntheticNetwork.PREFIXES_PER_NODE + i);
        prefixes[i] =
            time(
                rig,
                List.of(
                    network.node(
                        i,
                        List.of(
                            SyntheticNetwork.prefix(
                                nodes * SyntheticNetwork.PREFIXES_PER_NODE + i)))),
                1);
      }
      Arrays.sort(reroutes);
      Arrays.sort(prefixes);
      System.out.printf(
          "%8d %10.0f %12.1f %11.2f %9.1f%n",
          nodes, sync, reroutes[ROUNDS / 2], prefixes[ROUNDS / 2], heap / 1e6);
    }
  }

  private static double time(EngineRig rig, List<Lsp> lsps, int expectedChanges)
      throws IOException {
    long began = System.nanoTime();
    lsps.forEach(lsp -> rig.receive(0, lsp));
    int changes = rig.settle().size();
    if (changes != expectedChanges) {
      throw new IOException(changes + " routes changed, and not " + expectedChanges);
    }
    return (System.nanoTime() - began) / 1e6;
  }

  private static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
