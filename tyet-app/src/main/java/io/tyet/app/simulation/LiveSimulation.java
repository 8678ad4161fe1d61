package io.tyet.app.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.bgp.Speaker;
import io.tyet.app.map.Model;
import io.tyet.app.script.Script;
import io.tyet.app.show.View;
import io.tyet.app.web.Observed;
import io.tyet.engine.RouterState;
import io.tyet.engine.model.Problem;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.StepReader;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.Net;
import io.tyet.wire.SystemId;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Keeps a simulation running in step with the real clock, for the map and for BGP-LS peers. */
public final class LiveSimulation implements Observed, Model {
  /** Between a file's changes, for the eye to follow them. */
  private static final Duration PAUSE = Duration.ofSeconds(3);

  private static final Duration TICK = Duration.ofMillis(250);

  private final Simulation simulation;
  private final Script script;
  private final BlockingQueue<String> typed = new ArrayBlockingQueue<>(64);

  /** Held for writing during a step, which may take minutes. It is taken before the monitor. */
  private final ReadWriteLock stepping = new ReentrantReadWriteLock();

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
    return simulation.running().stream().map(router -> router.state()).map(query).toList();
  }

  @Override
  public Map<String, Long> systemCounters() {
    return Map.of();
  }

  @Override
  public List<Problem> systemProblems() {
    return List.of();
  }

  /** Starts a real speaker for each node that has {@code bgp-ls}. */
  public void serveBgpLs() {
    for (Plan.Node node : simulation.plan().nodes().values()) {
      if (node.config().bgpLs() != null) {
        Speaker speaker =
            new Speaker(
                new Speaker.Source() {
                  @Override
                  public <T> Optional<T> inspect(Function<RouterState, T> query)
                      throws IOException {
                    return ask(node.name(), query);
                  }
                },
                line -> System.err.println(node.name() + ": " + line));
        simulation.attach(node.name(), speaker);
        speaker.configure(node.config().bgpLs());
        Runtime.getRuntime().addShutdownHook(new Thread(speaker::close));
      }
    }
  }

  /** A speaker does not wait for a step to end, because it has keepalives to send. */
  <T> Optional<T> ask(String node, Function<RouterState, T> query) throws IOException {
    if (!stepping.readLock().tryLock()) {
      throw new IOException("a step is under way");
    }
    try {
      return answer(node, query);
    } finally {
      stepping.readLock().unlock();
    }
  }

  private synchronized <T> Optional<T> answer(String node, Function<RouterState, T> query) {
    return Optional.of(simulation.network().router(node))
        .filter(router -> router.isRunning())
        .map(router -> query.apply(router.state()));
  }

  @Override
  public Map<String, List<PeerStatus>> bgpPeers() {
    return simulation.bgpPeers();
  }

  @Override
  public Model model() {
    return this;
  }

  @Override
  public synchronized List<Model.Router> routers() {
    return simulation.plan().nodes().values().stream()
        .map(node ->
            new Model.Router(
                node.name(),
                system(node.name()),
                simulation.network().router(node.name()).isRunning(),
                node.config().nets().stream().map(Net::area).toList(),
                node.config().levels(),
                node.position()))
        .toList();
  }

  @Override
  public synchronized List<Wire> wires() {
    Map<Plan.End, List<Traffic>> traffic =
        new Loads(simulation, null)
            .all(null).stream()
                .collect(
                    Collectors.groupingBy(
                        load -> load.direction().end(),
                        Collectors.mapping(
                            load ->
                                new Traffic(
                                    load.toString(), Loads.words(load.rate()), load.percent()),
                            Collectors.toList())));
    List<Plan.Wire> wires = simulation.plan().wires();
    return IntStream.range(0, wires.size())
        .mapToObj(number ->
            new Wire(
                number,
                wires.get(number).lan(),
                wires.get(number).ends().stream()
                    .map(end ->
                        new End(
                            system(end.node()),
                            end.interfaceName(),
                            simulation.isUp(end),
                            traffic.getOrDefault(end, List.of())))
                    .toList()))
        .toList();
  }

  @Override
  public void apply(Change change) throws IOException {
    stepping.writeLock().lock();
    try {
      carryOut(change);
    } finally {
      stepping.writeLock().unlock();
    }
  }

  private synchronized void carryOut(Change change) throws IOException {
    String node =
        simulation.plan().nodes().keySet().stream()
            .filter(name -> system(name).equals(change.router()))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("there is no router " + change.router()));
    if (change.wire() == null) {
      script.run(
          switch (change.verb()) {
            case FAIL, RESTORE -> new Plan.SetNode(node, change.verb() == Verb.RESTORE);
            case DRAIN, UNDRAIN ->
                new Plan.Drain(requireRunning(node), null, change.verb() == Verb.DRAIN);
            case METRIC -> throw new IllegalArgumentException("only a link has a metric");
          });
    } else {
      apply(change, node, change.wire());
    }
    script.settle();
  }

  private void apply(Change change, String node, int number) throws IOException {
    List<Plan.Wire> wires = simulation.plan().wires();
    if (number < 0 || number >= wires.size() || wires.get(number).end(node).isEmpty()) {
      throw new IllegalArgumentException(node + " has no such link");
    }
    Plan.Wire wire = wires.get(number);
    Plan.End near = wire.end(node).orElseThrow();
    Plan.End far = wire.lan() ? near : wire.ends().get(1 - wire.ends().indexOf(near));
    switch (change.verb()) {
      case FAIL, RESTORE -> script.setLink(near, far, change.verb() == Verb.RESTORE);
      case DRAIN, UNDRAIN -> {
        // Each end is told, since by default a router ignores its neighbour's request.
        for (Plan.End end : new LinkedHashSet<>(List.of(near, far))) {
          boolean drained =
              simulation.network().router(requireRunning(end.node())).state().drains().stream()
                  .anyMatch(each ->
                      each.interfaceName().equals(end.interfaceName())
                          && each.by().equals(system(end.node())));
          if (drained != (change.verb() == Verb.DRAIN)) {
            script.drain(end, end.equals(near) ? far : near, !drained);
          }
        }
      }
      case METRIC -> script.setMetric(near, far, change.metric());
    }
  }

  private String requireRunning(String node) {
    if (!simulation.network().router(node).isRunning()) {
      throw new IllegalArgumentException(node + " is not running");
    }
    return node;
  }

  private SystemId system(String node) {
    return simulation.network().router(node).config().system();
  }

  void take(Plan.Step step) throws IOException {
    stepping.writeLock().lock();
    try {
      runStep(step);
    } finally {
      stepping.writeLock().unlock();
    }
  }

  private synchronized void runStep(Plan.Step step) throws IOException {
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
