package io.tyet.app;

import static java.util.Objects.requireNonNull;

import io.tyet.app.lab.Lab;
import io.tyet.app.lab.LabFile;
import io.tyet.app.lab.LabPlan;
import io.tyet.app.lab.Script;
import io.tyet.app.lab.UserNamespace;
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

  @Option(names = "--keep", description = "Leave the lab up afterwards, to explore.")
  private boolean keep;

  @Override
  public Integer call() throws IOException, InterruptedException {
    LabPlan plan = LabFile.read(requireNonNull(file));
    if (!Namespace.isPermitted()) {
      return UserNamespace.rerun(
          plan,
          keep
              ? List.of("lab", "--keep", "--", file.toString())
              : List.of("lab", "--", file.toString()));
    }
    try (Lab lab = new Lab(plan)) {
      try {
        new Script(lab, System.out).run();
      } finally {
        if (keep) {
          System.out.print(lab.keep());
        }
      }
    }
    return 0;
  }
}
