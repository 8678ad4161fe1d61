package io.tyet.app.command;

import io.tyet.app.control.Request;
import io.tyet.app.rehearsal.FailureRehearsal;
import io.tyet.app.rehearsal.Rehearsal;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.engine.Engine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import picocli.CommandLine.Command;

/**
 * Does a router's work on a made-up network, and touches no interface. The launcher records one run
 * as the JVM's ahead-of-time cache, so that a daemon starts with its classes linked.
 */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Callable<Integer> {

  @Override
  public Integer call() throws IOException, ClassNotFoundException {
    loadOwnClasses();
    FailureRehearsal.run(20);
    Engine engine = Rehearsal.run(2_000, 200);
    for (View view : View.values()) {
      var _ =
          view.snapshot(new ShowOptions(new Request("show", Map.of())))
              .apply(engine.state())
              .get()
              .render(view == View.STATUS);
    }
    // A command's own path, up to the socket that is not there.
    Commands.commandLine("show")
        .setErr(new PrintWriter(Writer.nullWriter()))
        .execute("show", "neighbors", "--socket", "/dev/null/none");
    return 0;
  }

  /**
   * Those that need privileges cannot be run here. The rest are left out, since a daemon has the
   * whole cache in memory.
   */
  private static void loadOwnClasses() throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().matches("io/tyet/(linux|app/daemon|app/control)/[\\w/$]+\\.class")) {
          var _ =
              Class.forName(
                  entry.getName().replace(".class", "").replace('/', '.'),
                  false,
                  Commands.class.getClassLoader());
        }
      }
    }
  }
}
