package io.tyet.app.daemon;

import static java.util.Objects.requireNonNull;

import io.tyet.app.config.ConfigFile;
import io.tyet.app.control.ControlServer;
import io.tyet.app.control.Request;
import io.tyet.app.show.ShowOptions;
import io.tyet.app.show.View;
import io.tyet.engine.config.RouterConfig;
import io.tyet.linux.LinuxRouter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** The router as a process: its file, its signals, its log and its control socket. */
public final class Daemon {
  private final Path file;
  private final Log log;
  private final StateDirectory state;
  private final LinuxRouter router;

  private Daemon(Path file, Log log, StateDirectory state, LinuxRouter router) {
    this.file = file;
    this.log = log;
    this.state = state;
    this.router = router;
  }

  /** Routes until the process is told to end. */
  public static void run(Path file, Path socket, Path stateDirectory) throws IOException {
    RouterConfig config = ConfigFile.read(file);
    LinuxRouter.checkPrerequisites();
    try (Log log = new Log();
        StateDirectory state = new StateDirectory(stateDirectory);
        ControlServer control = new ControlServer(socket)) {
      Set<Long> earlierTables = state.tables();
      state.addTables(config.tables());
      LinuxRouter router = new LinuxRouter(config, earlierTables, log::event);
      Daemon daemon = new Daemon(file, log, state, router);
      Signals.on("TERM", router::stop);
      Signals.on("INT", router::stop);
      Signals.acceptHangUps();
      Signals.on("HUP", daemon::reloadOnSignal);
      control.start(daemon::answer);
      log.info("running as " + config.nets().getFirst() + ", level " + config.levels());
      router.run();
      state.clearTables();
      log.info("stopped; routes removed");
    }
  }

  private String answer(Request request) throws IOException {
    return switch (request.command()) {
      case "show" ->
          await(
                  router.inspect(
                      View.of(request)
                          .snapshot(
                              new ShowOptions(
                                  request, router.systemProblems(), router.systemCounters()))))
              .get()
              .render(request.has("json"));
      case "reload" -> reload();
      default ->
          throw new IOException(
              "the daemon does not know that command; it may be an older release");
    };
  }

  private synchronized String reload() throws IOException {
    try {
      RouterConfig config = ConfigFile.read(file);
      state.addTables(config.tables());
      await(router.configure(config));
    } catch (IOException e) {
      log.warn("reload failed, and the running configuration is kept: " + e.getMessage());
      throw new IOException(e.getMessage() + "\nThe running configuration is kept.", e);
    }
    log.info("reloaded " + file);
    return "Reloaded " + file + ".\n";
  }

  private void reloadOnSignal() {
    try {
      reload();
    } catch (IOException logged) {
      // The log has it, and a signal has nobody to answer.
    }
  }

  private static <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw new IOException(String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the router did not answer in time", e);
    }
  }
}
