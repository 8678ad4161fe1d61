package io.tyet.app.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.app.script.Script;
import io.tyet.app.show.View;
import io.tyet.app.web.Observed;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Problem;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.StepReader;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Router;
import io.tyet.wire.SystemId;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps a simulation running in step with the real clock, for the web server to look at. */
public final class LiveSimulation implements Observed {
  /** Between a file's changes, for the eye to follow them. */
  private static final Duration PAUSE = Duration.ofSeconds(3);

  private static final Duration TICK = Duration.ofMillis(250);

  private final Simulation simulation;
  private final Script script;
  private final BlockingQueue<String> typed = new ArrayBlockingQueue<>(64);

  public LiveSimulation(Simulation simulation, Script script) {
    this.simulation = simulation;
    this.script = script;
  }

  /** Carries out the file's steps and then each line of input as one more, until interrupted. */
  public void run(InputStream input) throws IOException, InterruptedException {
    for (Plan.Step step : simulation.plan().steps()) {
      if (step.isChange()) {
        Thread.sleep(PAUSE);
      }
      take(step);
    }
    Thread.ofPlatform().name("tyet-input").daemon().start(() -> read(input));
    while (true) {
      String line = typed.poll(TICK.toMillis(), TimeUnit.MILLISECONDS);
      try {
        if (line == null) {
          pass(TICK);
        } else if (!line.isBlank()) {
          take(
              new StepReader(simulation.plan(), View::named)
                  .read(YamlFile.parse(Path.of("input"), line)));
        }
      } catch (IOException e) {
        System.err.println("tyet: " + e.getMessage());
      }
    }
  }

  @Override
  public synchronized <T> List<T> inspect(Function<RouterState, T> query) {
    return simulation.running().stream().map(Router::state).map(query).toList();
  }

  @Override
  public Map<String, Long> systemCounters() {
    return Map.of();
  }

  @Override
  public List<Problem> systemProblems() {
    return List.of();
  }

  @Override
  public Map<SystemId, List<Double>> positions() {
    return simulation.plan().nodes().values().stream()
        .collect(
            Collectors.toMap(
                node -> node.config().system(), Plan.Node::position, (first, _) -> first));
  }

  @Override
  public boolean isWholeNetwork() {
    return true;
  }

  private synchronized void take(Plan.Step step) throws IOException {
    script.run(step);
    script.settle();
  }

  private synchronized void pass(Duration time) {
    simulation.network().run(time);
  }

  private void read(InputStream input) {
    try {
      BufferedReader lines = new BufferedReader(new InputStreamReader(input, UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        typed.put(line);
      }
    } catch (IOException | InterruptedException noMoreSteps) {
      // The map goes on without them.
    }
  }
}
