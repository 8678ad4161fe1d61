package io.tyet.app.lab;

import io.tyet.files.topology.Plan;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Lets a user without privileges run a lab, as the root of a user namespace. */
public final class UserNamespace {
  private static final List<String> UNSHARE =
      List.of("unshare", "--user", "--map-root-user", "--net");
  private static final String MARK = "TYET_USER_NAMESPACE";

  private UserNamespace() {}

  static boolean isInside() {
    return System.getenv(MARK) != null;
  }

  /** Runs this program again inside one, since a process with threads cannot enter one itself. */
  public static int rerun(Plan plan, List<String> arguments)
      throws IOException, InterruptedException {
    if (plan.nodes().values().stream().anyMatch(node -> node.kind() == Plan.Kind.FRR)) {
      throw new IOException(
          "a lab with FRR nodes needs root, because FRR changes to a user of its own");
    }
    if (isInside() || !isPossible()) {
      throw new IOException(
          "a lab needs Linux, and either root or user namespaces; 'unshare -Urn true' fails here, so try sudo");
    }
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(UNSHARE.stream(), ThisProgram.command(arguments).stream()).toList())
            .inheritIO();
    builder.environment().put(MARK, "1");
    Process lab = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(lab::destroy));
    return lab.waitFor();
  }

  private static boolean isPossible() throws InterruptedException {
    try {
      return new ProcessBuilder(Stream.concat(UNSHARE.stream(), Stream.of("true")).toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0;
    } catch (IOException noSuchCommand) {
      return false;
    }
  }
}
