package io.tyet.app.command;

import static java.util.Objects.requireNonNull;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.LabStage;
import io.tyet.app.lab.UserNamespace;
import io.tyet.app.script.Script;
import io.tyet.app.show.View;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.StepReader;
import io.tyet.files.topology.TopologyFile;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet lab}. */
@Command(name = "lab", description = "Run a topology of real routers in network namespaces.")
final class LabCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The topology, in YAML.")
  private @Nullable Path file;

  @Option(names = "--keep", description = "Leave the lab running after the last step.")
  private boolean keep;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Plan plan =
        TopologyFile.read(
            requireNonNull(file),
            View::named,
            warning -> System.err.println("Warning: " + warning));
    if (!Namespace.isPermitted()) {
      return UserNamespace.rerun(
          plan,
          keep
              ? List.of("lab", "--keep", "--", file.toString())
              : List.of("lab", "--", file.toString()));
    }
    try (Lab lab = new Lab(plan)) {
      try {
        System.out.println(
            "Starting " + lab.routers().size() + " routers in network namespaces ...");
        lab.start();
        Script script = new Script(new LabStage(lab), System.out, _ -> {});
        for (Plan.Step step :
            plan.steps().isEmpty() ? new StepReader(plan, View::named).tour() : plan.steps()) {
          script.run(step);
        }
        return script.unmet() == 0 ? 0 : 1;
      } finally {
        if (keep) {
          System.out.print(lab.keep());
        }
      }
    }
  }
}
