package io.tyet.app.simulation;

import io.tyet.app.control.Request;
import io.tyet.app.script.Script;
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
            + " routers and "
            + plan.wires().size()
            + " links."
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
    new EachFailure(simulation, progress).report(out);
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
    last = now;
  }
}
