package io.tyet.app.lab;

import io.tyet.app.control.Request;
import io.tyet.engine.model.LinkAddress;
import io.tyet.linux.netns.Pinger;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a lab's steps, and tells what happens. */
public final class Script {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Duration PING_INTERVAL = Duration.ofMillis(2);

  /** A network whose routes have not changed for this long has converged. */
  private static final Duration CALM = Duration.ofMillis(1_500);

  private final Lab lab;
  private final PrintStream out;
  private long changedAt;
  private String change = "";
  private boolean calm;

  public Script(Lab lab, PrintStream out) {
    this.lab = lab;
    this.out = out;
  }

  public void run() throws IOException {
    out.println("Starting " + lab.routers().size() + " routers in network namespaces ...");
    lab.start();
    awaitCalm();
    for (LabPlan.Step step : lab.plan().steps()) {
      out.println();
      switch (step) {
        case LabPlan.Show show -> show(show);
        case LabPlan.Ping ping -> ping(ping);
        case LabPlan.SetLink link -> setLink(link);
        case LabPlan.SetNode node -> setNode(node);
      }
    }
  }

  private void show(LabPlan.Show show) throws IOException {
    awaitCalm();
    out.println(show.node() + "$ tyet show " + show.view());
    out.print(lab.router(show.node()).ask(new Request("show", Map.of("view", show.view()))));
  }

  /** Both families are timed before anything is printed, so that neither waits for the other. */
  private void ping(LabPlan.Ping ping) throws IOException {
    Map<IpAddress, Pinger> pingers = new LinkedHashMap<>();
    Map<IpAddress, Long> answeredAt = new HashMap<>();
    try {
      for (Family family : Family.values()) {
        Optional<IpAddress> from = lab.plan().node(ping.from()).address(family);
        Optional<IpAddress> to = lab.plan().node(ping.to()).address(family);
        if (from.isPresent() && to.isPresent()) {
          pingers.put(
              to.get(), new Pinger(lab.router(ping.from()).namespace(), from.get(), to.get()));
        }
      }
      if (pingers.isEmpty()) {
        throw new IOException(
            ping.from() + " and " + ping.to() + " have no addresses of the same family");
      }
      long end = System.nanoTime() + PATIENCE.toNanos();
      while (answeredAt.size() < pingers.size() && System.nanoTime() - end < 0) {
        for (Map.Entry<IpAddress, Pinger> each : pingers.entrySet()) {
          if (!answeredAt.containsKey(each.getKey()) && each.getValue().ping(PING_INTERVAL)) {
            answeredAt.put(each.getKey(), System.nanoTime());
          }
        }
      }
    } finally {
      pingers.values().forEach(Pinger::close);
    }
    report(ping, pingers.keySet(), answeredAt);
  }

  private void report(LabPlan.Ping ping, Set<IpAddress> targets, Map<IpAddress, Long> answeredAt)
      throws IOException {
    String since = change;
    awaitCalm();
    out.println("Ping from " + ping.from() + " to " + ping.to() + ":");
    for (IpAddress target : targets) {
      String path = String.join(" > ", lab.path(ping.from(), target));
      Long at = answeredAt.get(target);
      if (at == null) {
        throw new IOException(
            "no answer from "
                + target
                + " within "
                + PATIENCE.toSeconds()
                + " s; the path is "
                + path);
      }
      out.println(
          "  "
              + target.family()
              + " "
              + target
              + " answers"
              + (since.isEmpty() ? "" : " " + (at - changedAt) / 1_000_000 + " ms after " + since)
              + ", by "
              + path);
    }
  }

  private void setLink(LabPlan.SetLink step) throws IOException {
    awaitCalm();
    out.println(
        (step.up() ? "Restoring" : "Cutting")
            + " the link from "
            + step.node()
            + " to "
            + step.toward()
            + ".");
    note(step.up() ? "the repair" : "the cut");
    lab.setUp(lab.plan().end(step.node(), step.toward()).orElseThrow(), step.up());
  }

  private void setNode(LabPlan.SetNode step) throws IOException {
    awaitCalm();
    out.println((step.up() ? "Starting " : "Killing ") + step.node() + ".");
    note(step.up() ? "the start" : "the failure");
    LabRouter router = lab.router(step.node());
    for (LabPlan.End end : lab.plan().ends(step.node())) {
      lab.setUp(end, step.up());
    }
    if (step.up()) {
      router.start();
      router.awaitStart();
    } else {
      router.kill();
    }
  }

  private void note(String what) {
    change = what;
    calm = false;
    changedAt = System.nanoTime();
  }

  /**
   * Waits, if anything has happened, until no kernel's way to any router has changed for a time.
   */
  private void awaitCalm() throws IOException {
    if (calm) {
      return;
    }
    List<Object> last = List.of();
    long end = System.nanoTime() + PATIENCE.toNanos();
    for (List<Object> now = ways();
        !now.equals(last) && System.nanoTime() - end < 0;
        now = ways()) {
      List<Object> seen = now;
      last = now;
      var _ = Waiting.until(CALM, () -> !ways().equals(seen));
    }
    change = "";
    calm = true;
  }

  private List<Object> ways() throws IOException {
    List<Object> ways = new ArrayList<>();
    for (LabRouter router : lab.routers()) {
      for (LabPlan.Node target : lab.plan().nodes().values()) {
        for (LinkAddress address : target.loopbacks()) {
          ways.add(router.namespace().plumbing().lookUp(address.address()));
        }
      }
    }
    return ways;
  }
}
