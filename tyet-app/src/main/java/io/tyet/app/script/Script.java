package io.tyet.app.script;

import static java.util.Objects.requireNonNull;

import io.tyet.app.control.Request;
import io.tyet.files.topology.Plan;
import io.tyet.wire.IpAddress;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries out steps, and tells what happens. */
public final class Script {
  private final Stage stage;
  private final Plan plan;
  private final PrintStream out;
  private final Consumer<Duration> converged;
  private final Set<String> failedNodes = new HashSet<>();
  private final Set<Plan.End> failedEnds = new HashSet<>();
  private final Map<String, Map<String, Object>> settings = new HashMap<>();
  private final Set<Plan.End> silentEnds = new HashSet<>();
  private String change = "";
  private @Nullable Duration convergence;
  private int unmet;
  private final List<Verdict> verdicts = new ArrayList<>();

  /** {@code converged} is told the time that the start and each change took to converge. */
  public Script(Stage stage, PrintStream out, Consumer<Duration> converged) {
    this.stage = stage;
    this.plan = stage.plan();
    this.out = out;
    this.converged = converged;
  }

  /** How many expectations and pings have failed. */
  public int unmet() {
    return unmet;
  }

  /** An expectation, and why it was not met, or null if it was. */
  public record Verdict(String expected, @Nullable String objection) {}

  public List<Verdict> verdicts() {
    return List.copyOf(verdicts);
  }

  private boolean isFailed(Plan.End end) {
    return failedEnds.contains(end) || failedNodes.contains(end.node());
  }

  /** Waits for the last change to converge, unless it has, and tells how long that took. */
  public Duration settle() throws IOException {
    if (convergence == null) {
      convergence = stage.converge();
      change = "";
      converged.accept(convergence);
    }
    return convergence;
  }

  public void run(Plan.Step step) throws IOException {
    // A ping is timed from the change, so it cannot wait for the calm after it.
    if (!(step instanceof Plan.Ping) || change.isEmpty()) {
      settle();
    }
    switch (step) {
      case Plan.Show(String node, String view) ->
          out.print(
              "\n"
                  + node
                  + "$ tyet show "
                  + view
                  + "\n"
                  + stage.ask(node, new Request("show", Map.of("view", view))));
      case Plan.Ping ping -> ping(ping);
      case Plan.SetLink(String node, String toward, boolean up) ->
          setLink(end(node, toward), end(toward, node), up);
      case Plan.Silence(String node, String toward) -> {
        begin("Silencing the link from " + node + " to " + toward, "the failure");
        Plan.End end = end(node, toward);
        if (silentEnds.add(end)) {
          stage.setSilent(end, true);
        }
      }
      case Plan.SetNode(String node, boolean up) -> setNode(node, up);
      case Plan.Restart(String node) -> {
        begin("Restarting " + node, "the restart");
        if (plan.node(node).config().gracefulRestart().enabled()) {
          stage.terminate(node);
        } else {
          stage.setRunning(node, false);
        }
        stage.setRunning(node, !failedNodes.contains(node));
      }
      case Plan.Drain(String node, String toward, boolean drained) -> {
        if (toward == null) {
          begin((drained ? "Draining " : "Undraining ") + node, "the change");
          stage.ask(node, new Request(drained ? "drain" : "undrain", Map.of("node", "")));
        } else {
          drain(end(node, toward), end(toward, node), drained);
        }
      }
      case Plan.SetMetric(String node, String toward, int metric) ->
          setMetric(end(node, toward), end(toward, node), metric);
      case Plan.Wait(Duration time) -> stage.pause(time);
      case Plan.ExpectWithin(Duration limit) ->
          judge(
              "convergence within " + limit.toMillis() + " ms",
              settle().compareTo(limit) <= 0 ? null : "it took " + settle().toMillis() + " ms");
      case Plan.ExpectLoad load ->
          judge(
              "at most "
                  + BigDecimal.valueOf(load.percent()).stripTrailingZeros().toPlainString()
                  + "% load on "
                  + (load.between().isEmpty()
                      ? "every link"
                      : "the link between " + String.join(" and ", load.between()))
                  + (load.eachFailure() ? " after any one failure" : ""),
              stage.objection(load));
      case Plan.ExpectAll _ ->
          judge(
              "every router to reach every other",
              new Expectations(stage)
                  .unreachable(
                      plan.nodes().keySet().stream()
                          .filter(node ->
                              !failedNodes.contains(node) && !plan.node(node).config().listenOnly())
                          .toList()));
      case Plan.ExpectPath path ->
          judge(Expectations.words(path), new Expectations(stage).objection(path));
    }
  }

  private void judge(String expected, @Nullable String objection) {
    out.println(
        objection == null
            ? "OK: expected " + expected + "."
            : "FAILED: expected " + expected + ", but " + objection + ".");
    unmet += objection == null ? 0 : 1;
    verdicts.add(new Verdict(expected, objection));
  }

  private void ping(Plan.Ping ping) throws IOException {
    String since = change;
    Map<IpAddress, IpAddress> addresses = plan.addresses(ping.from(), ping.to());
    Map<IpAddress, Duration> answers = stage.ping(ping.from(), addresses);
    settle();
    out.println("\nPing from " + ping.from() + " to " + ping.to() + ":");
    for (IpAddress target : addresses.keySet()) {
      Duration time = answers.get(target);
      String path = stage.flow(target).describe(ping.from());
      out.println(
          "  "
              + target.family()
              + " "
              + target
              + (time == null
                  ? " does not answer; the path is "
                  : " answers"
                      + (since.isEmpty() ? "" : " " + time.toMillis() + " ms after " + since)
                      + ", by ")
              + path);
    }
    unmet += answers.size() == addresses.size() ? 0 : 1;
    verdicts.add(
        new Verdict(
            "an answer to a ping from " + ping.from() + " to " + ping.to(),
            answers.size() == addresses.size() ? null : "there was none"));
  }

  /**
   * Cuts a link at its near end, or restores it. For a router's link to a LAN, both ends may be the
   * same.
   */
  public void setLink(Plan.End near, Plan.End far, boolean up) throws IOException {
    begin(
        (up ? "Restoring" : "Cutting") + " the link from " + words(near, " to ", far),
        up ? "the repair" : "the cut");
    // A link is whole again whichever end it was cut from.
    for (Plan.End end : up ? List.of(near, far) : List.of(near)) {
      if (up && silentEnds.remove(end)) {
        stage.setSilent(end, false);
      }
      boolean changed = up ? failedEnds.remove(end) : failedEnds.add(end);
      if (changed) {
        stage.setUp(end, !isFailed(end));
      }
    }
  }

  public void drain(Plan.End near, Plan.End far, boolean drained) throws IOException {
    begin(
        (drained ? "Draining" : "Undraining") + " the link from " + words(near, " to ", far),
        "the change");
    stage.ask(
        near.node(),
        new Request(drained ? "drain" : "undrain", Map.of("interface", near.interfaceName())));
  }

  public void setMetric(Plan.End near, Plan.End far, int metric) throws IOException {
    begin(
        "Giving the link between " + words(near, " and ", far) + " metric " + metric, "the change");
    setMetric(near, metric);
    setMetric(far, metric);
  }

  private static String words(Plan.End near, String between, Plan.End far) {
    return near.node() + between + (near.equals(far) ? "its LAN" : far.node());
  }

  private Plan.End end(String node, String toward) {
    return plan.end(node, toward).orElseThrow();
  }

  private void setNode(String node, boolean up) throws IOException {
    begin((up ? "Starting " : "Killing ") + node, up ? "the start" : "the failure");
    if (up ? failedNodes.remove(node) : failedNodes.add(node)) {
      stage.setRunning(node, false);
      for (Plan.End end : plan.ends(node)) {
        stage.setUp(end, !isFailed(end));
      }
      stage.setRunning(node, up);
    }
  }

  private void setMetric(Plan.End end, int metric) throws IOException {
    Map<String, Object> node =
        copy(settings.getOrDefault(end.node(), plan.node(end.node()).settings()));
    Map<String, Object> interfaces = copy(node.get("interfaces"));
    Map<String, Object> own = copy(interfaces.get(end.interfaceName()));
    own.put("metric", metric);
    interfaces.put(end.interfaceName(), own);
    node.put("interfaces", interfaces);
    stage.configure(end.node(), node);
    settings.put(end.node(), node);
  }

  private static Map<String, Object> copy(@Nullable Object mapping) {
    Map<String, Object> copy = new LinkedHashMap<>();
    ((Map<?, ?>) requireNonNull(mapping))
        .forEach((name, value) -> copy.put(name.toString(), value));
    return copy;
  }

  private void begin(String doing, String noun) throws IOException {
    out.println("\n" + doing + ".");
    change = noun;
    convergence = null;
    stage.mark();
  }
}
