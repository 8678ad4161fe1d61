package io.tyet.app.lab;

import io.tyet.app.control.Request;
import io.tyet.app.script.Flow;
import io.tyet.app.script.Stage;
import io.tyet.app.show.Json;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.topology.Plan;
import io.tyet.linux.netns.Pinger;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Carries out steps on real daemons and kernels. */
public final class LabStage implements Stage {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration PING_INTERVAL = Duration.ofMillis(2);

  /** A network whose routes have not changed for this long has converged. */
  private static final Duration CALM = Duration.ofMillis(1_500);

  private final Lab lab;
  private List<Object> ways = List.of();
  private long markedAt = System.nanoTime();
  private long changedAt = markedAt;

  public LabStage(Lab lab) {
    this.lab = lab;
  }

  @Override
  public Plan plan() {
    return lab.plan();
  }

  @Override
  public void setUp(Plan.End end, boolean up) throws IOException {
    lab.setUp(end, up);
  }

  @Override
  public void setSilent(Plan.End end, boolean silent) throws IOException {
    lab.setSilent(end, silent);
  }

  @Override
  public void terminate(String node) {
    lab.router(node).terminate();
  }

  @Override
  public void setRunning(String node, boolean running) throws IOException {
    if (running) {
      lab.router(node).start();
      lab.router(node).awaitStart();
    } else {
      lab.router(node).kill();
    }
  }

  @Override
  public void configure(String node, Map<String, Object> settings) throws IOException {
    Files.writeString(lab.router(node).configFile(), Json.line(settings));
    if (!lab.router(node).processes().isEmpty()) {
      ask(node, new Request("reload", Map.of()));
    }
  }

  @Override
  public String ask(String node, Request request) throws IOException {
    return lab.router(node).ask(request);
  }

  @Override
  public void pause(Duration time) throws IOException {
    Waiting.until(time, () -> false);
  }

  @Override
  public void mark() throws IOException {
    ways = ways();
    markedAt = System.nanoTime();
    changedAt = markedAt;
  }

  @Override
  public Duration converge() throws IOException {
    if (!Waiting.until(
        PATIENCE, () -> !Waiting.until(CALM, this::hasChanged) && !awaitsAHoldTime())) {
      throw new IOException("routes are still changing after " + PATIENCE.toSeconds() + " s");
    }
    return Duration.ofNanos(changedAt - markedAt);
  }

  /** Both families are timed together, so that neither waits for the other. */
  @Override
  public Map<IpAddress, Duration> ping(String from, Map<IpAddress, IpAddress> sourceByTarget)
      throws IOException {
    Map<IpAddress, Pinger> pingers = new LinkedHashMap<>();
    Map<IpAddress, Duration> answers = new HashMap<>();
    try {
      for (Map.Entry<IpAddress, IpAddress> each : sourceByTarget.entrySet()) {
        pingers.put(
            each.getKey(),
            new Pinger(lab.router(from).namespace(), each.getValue(), each.getKey()));
      }
      long end = System.nanoTime() + PATIENCE.toNanos();
      while (answers.size() < pingers.size() && System.nanoTime() - end < 0) {
        for (Map.Entry<IpAddress, Pinger> each : pingers.entrySet()) {
          if (!answers.containsKey(each.getKey()) && each.getValue().ping(PING_INTERVAL)) {
            answers.put(each.getKey(), Duration.ofNanos(System.nanoTime() - markedAt));
          }
        }
      }
    } finally {
      pingers.values().forEach(Pinger::close);
    }
    return answers;
  }

  /** A kernel tells of the one path that it would choose. */
  @Override
  public Flow flow(IpAddress destination) throws IOException {
    Map<String, List<String>> next = new HashMap<>();
    Set<String> owners = new HashSet<>();
    for (LabRouter router : lab.routers()) {
      String name = router.node().name();
      next.put(name, lab.next(name, destination).stream().toList());
      if (router.node().loopbacks().stream().anyMatch(each -> each.address().equals(destination))) {
        owners.add(name);
      }
    }
    return new Flow(name -> next.getOrDefault(name, List.of()), owners::contains);
  }

  /**
   * Routers keep their carrier when a link falls silent or a router leaves their LAN, and go on
   * routing to it until it times out.
   */
  private boolean awaitsAHoldTime() throws IOException {
    for (Plan.Wire wire : plan().wires()) {
      for (Plan.End end : wire.ends()) {
        InterfaceConfig settings =
            plan().node(end.node()).config().settingsFor(end.interfaceName()).orElseThrow();
        if (lab.wentDownWithin(
            end, settings.helloInterval().multipliedBy(settings.helloMultiplier()).plus(CALM))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasChanged() throws IOException {
    List<Object> before = ways;
    ways = ways();
    changedAt = ways.equals(before) ? changedAt : System.nanoTime();
    return !ways.equals(before);
  }

  private List<Object> ways() throws IOException {
    List<Object> found = new ArrayList<>();
    for (LabRouter router : lab.routers()) {
      for (Plan.Node target : plan().nodes().values()) {
        for (LinkAddress address : target.loopbacks()) {
          found.add(router.namespace().plumbing().lookUp(address.address()));
        }
      }
    }
    return found;
  }
}
