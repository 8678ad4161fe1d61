package io.tyet.app;

import io.tyet.app.control.Request;
import io.tyet.app.rehearsal.EngineRig;
import io.tyet.app.rehearsal.SyntheticNetwork;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.linux.sys.Poller;
import io.tyet.wire.pdu.Lsp;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Gatherers;
import picocli.CommandLine.Command;

/**
 * Does a router's work on a made-up network, and touches no interface. The launcher records one run
 * as the JVM's ahead-of-time cache, so that a daemon starts with its classes linked and profiled.
 */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Callable<Integer> {
  private static final int NODES = 2_000;

  @Override
  public Integer call() throws IOException, ClassNotFoundException {
    loadOwnClasses();
    SyntheticNetwork network = new SyntheticNetwork(NODES);
    EngineRig rig = new EngineRig(network);
    for (List<Lsp> some : network.database().stream().gather(Gatherers.windowFixed(50)).toList()) {
      some.forEach(lsp -> rig.receive(0, lsp));
      rig.settle();
    }
    for (int i = 0; i < 40; i++) {
      rig.receive(
          0,
          i % 2 == 0
              ? network.neighbor(0, 500 + i % 4 * 200, 500 + i % 8 * 100)
              : network.node(
                  i,
                  List.of(
                      SyntheticNetwork.prefix(NODES * SyntheticNetwork.PREFIXES_PER_NODE + i))));
      rig.settle();
    }
    for (View view : View.values()) {
      var _ =
          view.snapshot(new ShowOptions(new Request("show", Map.of()), List.of(), Map.of()))
              .apply(rig.engine().state())
              .get()
              .render(view == View.STATUS);
    }
    try (Poller poller = new Poller()) {
      for (int i = 0; i < 20_000; i++) {
        poller.wake();
        poller.poll(0);
      }
    }
    // A command's own path, up to the socket that is not there.
    Main.commandLine()
        .setErr(new PrintWriter(Writer.nullWriter()))
        .execute("show", "neighbors", "--socket", "/dev/null/none");
    return 0;
  }

  /** Those that need privileges cannot be run here. */
  private static void loadOwnClasses() throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("io/tyet/[\\w/$]+\\.class")) {
          var _ =
              Class.forName(
                  entry.getName().replace(".class", "").replace('/', '.'),
                  false,
                  Main.class.getClassLoader());
        }
      }
    }
  }
}
