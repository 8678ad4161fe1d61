package io.tyet.app.simulation;

import io.tyet.app.control.Request;
import io.tyet.app.script.Script;
import io.tyet.app.show.Fields;
import io.tyet.app.show.Json;
import io.tyet.app.show.ProtectionView;
import io.tyet.engine.model.Protection;
import io.tyet.files.topology.Plan;
import io.tyet.sim.Router;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of {@code tyet sim}: its steps, and what is told of each. */
public final class Run {
  private final Simulation simulation;
  private final Progress progress;
  private final PrintStream out;
  private final Script script;
  private final int mostPaths;
  private @Nullable PathSurvey last;
  private EachFailure.@Nullable Findings findings;

  public Run(Simulation simulation, Progress progress, PrintStream out, int mostPaths) {
    this.mostPaths = mostPaths;
    this.simulation = simulation;
    this.progress = progress;
    this.out = out;
    this.script = new Script(simulation, out, this::converged);
  }

  public void start() throws IOException {
    Plan plan = simulation.plan();
    out.println(
        "Simulating "
            + plan.nodes().size()
            + (plan.nodes().size() == 1 ? " router and " : " routers and ")
            + links()
            + (links() == 1 ? " link." : " links.")
            + (plan.nodes().values().stream().anyMatch(node -> node.kind() == Plan.Kind.FRR)
                ? " FRR nodes run Tyet's engine here."
                : ""));
    script.settle();
    out.print(coverage());
  }

  public Script script() {
    return script;
  }

  public void eachFailure() throws IOException {
    out.println("\nFailing each link and node in turn:");
    EachFailure.Findings found = new EachFailure(simulation, progress).tryAll();
    findings = found;
    List<EachFailure.Harm> harmful =
        found.harms().stream().filter(each -> each.losses() != null).toList();
    harmful.forEach(each ->
        out.println(
            "  "
                + each.failure().name()
                + ": "
                + each.losses()
                + (each.lostTraffic() > 0
                    ? "; " + Loads.words(each.lostTraffic()) + " of the demands is lost"
                    : "")));
    out.println(
        harmful.size()
            + " of "
            + found.harms().size()
            + " failures cost other routers their reachability.");
    if (!found.worst().isEmpty()) {
      out.println("\nEach link's worst case:");
      found.worst().forEach(each -> out.println("  " + each));
    }
  }

  /**
   * The expectations, the loads as they are now, and what {@link #eachFailure} found, as one line
   * of JSON.
   */
  public String results() {
    Loads loads = new Loads(simulation, null);
    Fields results =
        new Fields()
            .put("routers", simulation.plan().nodes().size())
            .put("links", links())
            .put(
                "expectations",
                script.verdicts().stream()
                    .map(each ->
                        new Fields()
                            .put("expected", each.expected())
                            .put("met", each.objection() == null)
                            .put("reason", each.objection()))
                    .toList())
            .put("loads", loads.all(null).stream().map(Loads.Load::fields).toList())
            .put("lost-rate", Math.round(loads.lost()));
    if (findings != null) {
      results
          .put(
              "failures",
              findings.harms().stream()
                  .map(each ->
                      new Fields()
                          .put("failure", each.failure().name())
                          .put("losses", each.losses())
                          .put("lost-rate", Math.round(each.lostTraffic())))
                  .toList())
          .put("worst-loads", findings.worst().stream().map(Loads.Load::fields).toList());
    }
    return Json.line(results.map());
  }

  /** A node's further prefixes are on LANs of their own, which are no links to anybody. */
  private long links() {
    return simulation.plan().wires().stream()
        .filter(wire ->
            wire.ends().size() > 1
                || !simulation
                    .plan()
                    .node(wire.ends().getFirst().node())
                    .config()
                    .settingsFor(wire.ends().getFirst().interfaceName())
                    .orElseThrow()
                    .passive())
        .count();
  }

  private String loads() {
    Loads loads = new Loads(simulation, null);
    List<Loads.Load> all = loads.all(null);
    return (all.isEmpty() || mostPaths == 0
            ? ""
            : all.size() > mostPaths
                ? "The busiest of " + all.size() + " loaded links:\n"
                : "Loads:\n")
        + all.stream()
            .limit(mostPaths)
            .map(each -> "  " + each + "\n")
            .collect(Collectors.joining())
        + (loads.lost() > 0 ? Loads.words(loads.lost()) + " of the demands is lost.\n" : "");
  }

  /** One line of JSON for each running router: its name, and its {@code show routes}. */
  public void writeRoutes(Writer file) throws IOException {
    for (Router router : simulation.running()) {
      progress.tell(() -> "writing the routes of " + router.name());
      file.write(
          "{\"router\":\""
              + router.name()
              + "\","
              + simulation
                  .ask(router.name(), new Request("show", Map.of("view", "routes", "json", "")))
                  .substring(1));
    }
  }

  /**
   * How many routes fast reroute protects in the whole network, and why the others are unprotected.
   */
  private String coverage() {
    Map<Protection, Integer> all = new EnumMap<>(Protection.class);
    List<String> lacking = new ArrayList<>();
    for (Router router : simulation.running()) {
      Map<Protection, Integer> own = router.state().coverage();
      own.forEach((kind, count) -> all.merge(kind, count, Integer::sum));
      if (!own.keySet().stream().allMatch(Protection::isProtected)) {
        lacking.add("  " + router.name() + ": " + ProtectionView.summary(own));
      }
    }
    return all.isEmpty()
        ? ""
        : "Fast reroute: "
            + ProtectionView.summary(all)
            + lacking.stream().limit(mostPaths).collect(Collectors.joining())
            + (lacking.size() > mostPaths
                ? "  "
                    + (lacking.size() - mostPaths)
                    + (lacking.size() - mostPaths == 1 ? " more router has" : " more routers have")
                    + " unprotected routes; see --paths.\n"
                : "");
  }

  private void converged(Duration time) {
    PathSurvey now = new PathSurvey(simulation);
    out.println("Converged in " + time.toMillis() + " ms. " + now.summary());
    out.print(last == null ? "" : now.changesSince(last, mostPaths));
    out.print(loads());
    last = now;
  }
}
