package io.tyet.app.rehearsal;

import io.tyet.engine.Engine;
import io.tyet.linux.sys.Poller;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.util.List;
import java.util.stream.Gatherers;

/** A router's work on a made-up network, so that the JVM has compiled it before it is needed. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Fills a database and changes it. Gives the engine, which has touched nothing real. */
  public static Engine run(int nodes, int changes) throws IOException {
    SyntheticNetwork network = new SyntheticNetwork(nodes);
    EngineRig rig = new EngineRig(network);
    for (List<Lsp> some : network.database().stream().gather(Gatherers.windowFixed(50)).toList()) {
      some.forEach(lsp -> rig.receive(0, lsp));
      rig.settle();
    }
    for (int i = 0; i < changes; i++) {
      rig.receive(
          0,
          i % 10 == 0
              ? network.neighbor(0, 500 + i % 4 * 200, 500 + i % 8 * 100)
              : network.node(
                  i % nodes,
                  List.of(
                      SyntheticNetwork.prefix(nodes * SyntheticNetwork.PREFIXES_PER_NODE + i))));
      rig.settle();
    }
    try (Poller poller = new Poller()) {
      for (int i = 0; i < 10 * nodes; i++) {
        poller.wake();
        poller.poll(0);
      }
    }
    return rig.engine();
  }
}
