package io.tyet.app.daemon;

import io.tyet.app.answer.Answers;
import io.tyet.app.bgp.Speaker;
import io.tyet.app.control.ControlServer;
import io.tyet.app.rehearsal.FailureRehearsal;
import io.tyet.app.rehearsal.Rehearsal;
import io.tyet.app.web.WebServer;
import io.tyet.engine.RouterState;
import io.tyet.engine.config.KernelConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Boot;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.Identity;
import io.tyet.files.model.FileException;
import io.tyet.linux.LinuxRouter;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The router as a process: its file, its signals, its log and its control socket. */
public final class Daemon {

  /** A router that takes longer to answer is about to lose adjacencies, and so is not healthy. */
  private static final Duration WEB_PATIENCE = Duration.ofSeconds(3);

  private Daemon() {}

  /** Routes until the process is told to end, and gives its exit status. */
  public static int run(
      ConfigSource given,
      Path socket,
      Path stateDirectory,
      @Nullable InetSocketAddress webAddress,
      LogLevel level)
      throws IOException {
    ConfigSource source = warn -> HeapShare.fit(given.read(warn), Runtime.getRuntime().maxMemory());
    List<String> warnings = new ArrayList<>();
    RouterConfig config = source.read(warnings::add);
    LinuxRouter.checkPrerequisites();
    try (Log log = new Log();
        StateDirectory state = new StateDirectory(stateDirectory, log::warn);
        ControlServer control = control(socket, log);
        WebServer web = webAddress == null ? null : new WebServer(webAddress);
        ExecutorService disk =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().name("tyet-state").factory())) {
      warnings.forEach(log::warn);
      Set<Long> earlierTables = state.tables();
      Set<KernelConfig> earlierMarks = state.marks();
      state.addRoutesOf(config);
      CompletableFuture<Boolean> inStep = new CompletableFuture<>();
      LinuxRouter router =
          new LinuxRouter(
              config,
              boot(config, state),
              earlierTables,
              earlierMarks,
              event -> {
                log.event(event);
                if (event instanceof Event.InStep) {
                  inStep.complete(true);
                }
                if (event instanceof Event.IdentityChosen chosen) {
                  disk.execute(
                      () -> keep("system ID", () -> state.setIdentity(chosen.identity()), log));
                }
                if (event instanceof Event.VrfFound vrf) {
                  disk.execute(() ->
                      keep("table of a VRF", () -> state.addTables(Set.of(vrf.table())), log));
                }
                if (event instanceof Event.AdjacencySidsChosen chosen) {
                  disk.execute(() ->
                      keep("adjacency SIDs", () -> state.setAdjacencySids(chosen.all()), log));
                }
                if (event instanceof Event.RouterIdChosen chosen) {
                  disk.execute(
                      () -> keep("router ID", () -> state.setRouterIds(chosen.all()), log));
                }
              });
      router.rememberRouterIds(state.routerIds());
      router.rememberAdjacencySids(state.adjacencySids());
      NameCache names = new NameCache(router);
      log.setNames(names);
      log.setLevel(level, router);
      Speaker speaker = speaker(router, log);
      Requests daemon = new Requests(source, log, state, router, names, speaker);
      Failures failures = new Failures(log, router::stop);
      Thread.setDefaultUncaughtExceptionHandler(failures);
      Signals.on("TERM", router::stopForRestart);
      Signals.acceptIgnored();
      Signals.on("INT", router::stop);
      Signals.on("HUP", daemon::reloadOnSignal);
      if (control != null) {
        control.start(daemon::answer, Answers::isLarge, daemon::watch);
      }
      if (web != null) {
        web.start(new ObservedDaemon(new LinuxAccess(router, WEB_PATIENCE, speaker::status)));
        log.info("serving the map, /metrics and /health at " + web.url());
      }
      log.info(
          config.autoconf() != null
              ? "running autoconfigured, in start-up mode for at least "
                  + config.autoconf().startupTime().toSeconds()
                  + " s"
              : "running as " + config.nets().getFirst() + ", level " + config.levels());
      if (!Boolean.getBoolean("tyet.skipWarmUp")) {
        Thread.ofPlatform().name("tyet-warm-up").daemon().start(() -> warmUp(config, inStep, log));
      }
      try (speaker) {
        new Supervision(router, log).start();
        speaker.configure(config.bgpLs());
        router.run();
        if (router.hasKeptRoutes()) {
          keep("last hellos", () -> state.setFarewells(router.farewells()), log);
          log.info("stopped for a restart; the routes stay until the next start, or 'tyet stop'");
        } else {
          state.clearRoutes();
          log.info("stopped; routes removed");
        }
      } catch (IOException | RuntimeException | Error e) {
        failures.uncaughtException(Thread.currentThread(), e);
      }
      return failures.exitStatus();
    }
  }

  /**
   * Removes the routes that a daemon which no longer runs has left, and tells whether its state
   * directory knew of any.
   */
  public static boolean removeRoutes(Path stateDirectory, Consumer<String> warnings)
      throws IOException {
    try (StateDirectory state = new StateDirectory(stateDirectory, warnings)) {
      Set<Long> tables = state.tables();
      if (!tables.isEmpty()) {
        LinuxRouter.sendFarewells(state.farewells(), tables, state.marks());
        LinuxRouter.removeRoutes(tables, state.marks());
        state.clearRoutes();
      }
      return !tables.isEmpty();
    }
  }

  private static Speaker speaker(LinuxRouter router, Log log) {
    LinuxAccess access = new LinuxAccess(router, Duration.ofSeconds(1), List::of);
    return new Speaker(
        new Speaker.Source() {
          @Override
          public <T> Optional<T> inspect(Function<RouterState, T> query) throws IOException {
            return Optional.of(access.inspect(query));
          }
        },
        log::info);
  }

  private static @Nullable ControlServer control(Path socket, Log log) throws IOException {
    try {
      return new ControlServer(socket);
    } catch (IOException e) {
      if (!FullDisk.caused(e)) {
        throw e;
      }
      log.warn(e.getMessage() + ". Routing goes on, but only signals will reach the router");
      return null;
    }
  }

  /** Or the first failure, perhaps weeks away, would be met by the interpreter. */
  private static void warmUp(RouterConfig config, CompletableFuture<Boolean> inStep, Log log) {
    try {
      // A graceful restart needs the processor more.
      if (config.gracefulRestart().enabled()) {
        var _ = inStep.completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
      }
      var _ = Rehearsal.run(300, 300);
      if (config.interfaces().stream().anyMatch(each -> each.bfd() != null)) {
        FailureRehearsal.run(10);
      }
    } catch (IOException e) {
      log.warn("the warm-up failed, so the first changes will be slower: " + e.getMessage());
    }
  }

  private static Boot boot(RouterConfig config, StateDirectory state) throws IOException {
    // Clones that start in the same instant must still draw different numbers.
    long seed;
    try (InputStream entropy = Files.newInputStream(Path.of("/dev/urandom"))) {
      seed = ByteBuffer.wrap(entropy.readNBytes(Long.BYTES)).getLong();
    }
    Boot byClock = Boot.at(Instant.now(), seed);
    Identity identity = null;
    try {
      identity = state.identity().orElse(null);
    } catch (IOException damaged) {
      if (config.autoconf() != null) {
        throw damaged;
      }
    }
    return new Boot(seed, byClock.wallClock(), state.nextSession(byClock.session()), identity);
  }

  @FunctionalInterface
  private interface Storing {
    void run() throws IOException;
  }

  private static void keep(String what, Storing storing, Log log) {
    try {
      storing.run();
    } catch (IOException e) {
      log.warn(
          "the "
              + what
              + " could not be stored, and will not outlast a restart: "
              + FileException.cause(e));
    }
  }
}
