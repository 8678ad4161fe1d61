package io.tyet.app.simulation;

import static java.util.Objects.requireNonNull;

import io.tyet.app.answer.Answers;
import io.tyet.app.bgp.PeerStatus;
import io.tyet.app.bgp.Speaker;
import io.tyet.app.control.Request;
import io.tyet.app.script.Flow;
import io.tyet.app.script.Stage;
import io.tyet.app.show.Json;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.SpfDelay;
import io.tyet.engine.model.Event;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.capture.CaptureWriter;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.topology.Plan;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Network;
import io.tyet.sim.Router;
import io.tyet.sim.Segment;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A topology's routers on the virtual clock. */
public final class Simulation implements Stage {

  private static final Duration TICK = Duration.ofMillis(5);

  private final Plan plan;
  private final Network network;
  private final Progress progress;
  private final Map<Plan.End, Plan.Wire> wires = new HashMap<>();
  private final Set<Plan.End> down = new HashSet<>();
  private final Map<Plan.Wire, Segment> segments = new HashMap<>();
  private final Set<Plan.End> silenced = new HashSet<>();
  private final Forwarding forwarding;
  private final Map<String, Speaker> speakers = new ConcurrentHashMap<>();
  private long markedAt;
  private long adjacencyChangedAt;

  /** Routers of any kind run Tyet's engine. They start at once, and no time has passed. */
  public Simulation(Plan plan, long seed, Progress progress) {
    this.plan = plan;
    this.network = new Network(seed);
    this.progress = progress;
    for (Plan.Node node : plan.nodes().values()) {
      Router router = network.addRouter(node.name(), node.config());
      router.setAddresses("lo", node.loopbacks());
      router.onEvent(event ->
          adjacencyChangedAt =
              event instanceof Event.AdjacencyChanged ? network.now() : adjacencyChangedAt);
    }
    int ports = 0;
    for (Plan.Wire wire : plan.wires()) {
      Segment segment = network.addSegment();
      segments.put(wire, segment);
      for (Plan.End end : wire.ends()) {
        IpAddress local = new IpAddress(Family.IPV6, 0xFE80L << 48, ++ports);
        network
            .router(end.node())
            .connect(
                end.interfaceName(),
                segment,
                Stream.concat(
                        end.addresses().stream(),
                        Stream.of(new LinkAddress(local, IpPrefix.of(local, 64))))
                    .toList())
            .setMtu(wire.mtu());
        if (wire.bandwidth() != null) {
          network.router(end.node()).port(end.interfaceName()).setSpeed(wire.bandwidth());
        }
        wires.put(end, wire);
      }
    }
    forwarding = new Forwarding(plan, network);
  }

  @Override
  public Plan plan() {
    return plan;
  }

  public Network network() {
    return network;
  }

  /** Writes every frame that is sent from now on. */
  public void record(CaptureWriter capture) throws IOException {
    for (Plan.Wire wire : plan.wires()) {
      int link =
          capture.addLink(
              wire.ends().stream().limit(4).map(Plan.End::node).collect(Collectors.joining("--")));
      requireNonNull(segments.get(wire))
          .tap(frame -> {
            try {
              capture.write(link, network.wallClock(), frame.encode());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  @Override
  public void setUp(Plan.End end, boolean up) {
    if (up) {
      down.remove(end);
    } else {
      down.add(end);
    }
    Plan.Wire wire = requireNonNull(wires.get(end));
    for (Plan.End each : wire.lan() ? List.of(end) : wire.ends()) {
      network
          .router(each.node())
          .port(each.interfaceName())
          .setUp(wire.lan() ? up : wire.ends().stream().noneMatch(down::contains));
    }
  }

  @Override
  public void setSilent(Plan.End end, boolean silent) {
    var _ = silent ? silenced.add(end) : silenced.remove(end);
    Plan.Wire wire = requireNonNull(wires.get(end));
    Segment segment = requireNonNull(segments.get(wire));
    segment.heal();
    wire.ends().stream()
        .filter(silenced::contains)
        .forEach(each ->
            segment.partition(Set.of(network.router(each.node()).port(each.interfaceName()))));
  }

  @Override
  public void terminate(String node) {
    Router router = network.router(node);
    if (router.isRunning()) {
      router.terminate();
      var _ = network.runUntil(() -> !router.isRunning(), Duration.ofMinutes(1));
    }
  }

  boolean isUp(Plan.End end) {
    return network.router(end.node()).port(end.interfaceName()).isUp();
  }

  @Override
  public void setRunning(String node, boolean running) {
    Router router = network.router(node);
    if (!running) {
      router.crash();
    } else if (!router.isRunning()) {
      router.start();
    }
  }

  @Override
  public void configure(String node, Map<String, Object> settings) throws IOException {
    network
        .router(node)
        .configure(ConfigFile.read(YamlFile.parse(plan.files().getFirst(), Json.line(settings))));
  }

  @Override
  public String ask(String node, Request request) throws IOException {
    return new Answers(
            new SimulatedAccess(network.router(node), bgpPeers().getOrDefault(node, List.of())))
        .to(request)
        .text();
  }

  @Override
  public void pause(Duration time) {
    long end = network.now() + time.toMillis();
    while (network.now() < end) {
      network.run(Duration.ofMillis(Math.min(TICK.toMillis(), end - network.now())));
      progress.tell(() -> "at " + network.now() + " ms of virtual time");
    }
  }

  @Override
  public void mark() {
    markedAt = network.now();
  }

  /**
   * Runs on until nothing has changed for longer than any timer that could still change something.
   */
  @Override
  public Duration converge() throws IOException {
    long calm = 0;
    long until = 0;
    for (Router router : running()) {
      calm = Math.max(calm, calm(router.config()));
      until =
          Math.max(until, network.now() + router.state().overload().startupRemaining().toMillis());
    }
    long limit = until + 10 * calm + Duration.ofMinutes(5).toMillis();
    for (long wait = 1;
        wait > 0;
        wait = Math.max(until, Math.max(lastChange(), adjacencyChangedAt)) + calm - network.now()) {
      if (network.now() > limit) {
        throw new IOException(
            "the network does not converge: routes or adjacencies still change after "
                + (network.now() - markedAt) / 1000
                + " s");
      }
      pause(Duration.ofMillis(wait));
    }
    return Duration.ofMillis(lastChange() - markedAt);
  }

  @Override
  public Map<IpAddress, Duration> ping(String from, Map<IpAddress, IpAddress> sourceByTarget) {
    Map<IpAddress, Duration> answers = new HashMap<>();
    network.runUntil(
        () -> {
          sourceByTarget.forEach((target, source) -> {
            if (!answers.containsKey(target) && forwarding.answers(from, source, target)) {
              answers.put(target, Duration.ofMillis(network.now() - markedAt));
            }
          });
          return answers.size() == sourceByTarget.size();
        },
        Duration.ofMinutes(1));
    return answers;
  }

  @Override
  public Flow flow(IpAddress destination) {
    return forwarding.flow(destination);
  }

  void attach(String node, Speaker speaker) {
    speakers.put(node, speaker);
  }

  Map<String, List<PeerStatus>> bgpPeers() {
    return speakers.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().status()));
  }

  public List<Router> running() {
    return network.routers().stream().filter(Router::isRunning).toList();
  }

  private long lastChange() {
    return Math.max(
        markedAt, network.routers().stream().mapToLong(Router::routesChangedAt).max().orElse(0));
  }

  private static long calm(RouterConfig config) {
    long hold =
        config.interfaces().stream()
            .filter(each -> !each.passive())
            .mapToLong(each -> each.helloInterval().toMillis() * each.helloMultiplier())
            .max()
            .orElse(0);
    SpfDelay delay = config.spfDelay();
    long own =
        hold
            + Collections.max(List.of(delay.initial(), delay.shortDelay(), delay.longDelay()))
                .toMillis()
            + config.microloopDelay().toMillis()
            + 2_000;
    return Math.max(
        own, config.instances().stream().mapToLong(each -> calm(each.settings())).max().orElse(0));
  }

  @Override
  public @Nullable Flow flow(String from, String to, IpAddress destination, int algorithm) {
    return forwarding.flow(from, to, destination, algorithm);
  }

  HopTable hopsToward(List<IpAddress> addresses) {
    return new HopTable(plan, network, forwarding, addresses);
  }

  Forwarding.Journey journey(IpAddress destination) {
    return forwarding.journey(destination);
  }

  @Override
  public @Nullable String objection(Plan.ExpectLoad expected) throws IOException {
    Loads now = new Loads(this, null);
    EachFailure.Findings findings =
        expected.eachFailure()
            ? new EachFailure(this, progress).tryAll()
            : new EachFailure.Findings(List.of(), now.all(null));
    String overload = overload(expected, findings.worst());
    if (overload != null || expected.allowLoss()) {
      return overload;
    }
    // A network that drops its traffic would otherwise meet every bound.
    return now.lost() > 0
        ? Loads.words(now.lost()) + " of the demands is lost"
        : findings.harms().stream()
            .filter(each -> each.lostTraffic() > 0)
            .findFirst()
            .map(each ->
                Loads.words(each.lostTraffic())
                    + " of the demands is lost after the failure of "
                    + each.failure().name())
            .orElse(null);
  }

  private @Nullable String overload(Plan.ExpectLoad expected, List<Loads.Load> loads) {
    List<Loads.Load> meant =
        loads.stream()
            .filter(each ->
                expected.between().stream()
                    .allMatch(node -> each.direction().wire().end(node).isPresent()))
            .toList();
    if (plan.demands().isEmpty()) {
      return "the file has no demands";
    }
    // The busiest link comes first, and those without a bandwidth come last.
    return meant.stream()
        .filter(each -> each.percent() == null || each.percent() > expected.percent() + 1e-9)
        .map(each ->
            each
                + (each.bandwidth() == null
                    ? ", and has no bandwidth to compare that with; give the link a 'bandwidth' in the file that lists it"
                    : ""))
        .findFirst()
        .orElse(null);
  }
}
