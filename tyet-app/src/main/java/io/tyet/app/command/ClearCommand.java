package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet clear}. */
@Command(name = "clear", description = "Reset adjacencies, or set the counters to zero.")
final class ClearCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "neighbor|counters", description = "What to clear.")
  private String what = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "WHICH",
      description = "A neighbour's hostname or system ID, or an interface.")
  private @Nullable String which;

  @Option(names = "--all", description = "Reset every adjacency. This interrupts all traffic.")
  private boolean all;

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    boolean counters = "counters".startsWith(what);
    if (what.isEmpty()
        || !(counters || "neighbors".startsWith(what.replace("neighbour", "neighbor")))) {
      throw new UsageException("say 'clear neighbor' or 'clear counters'");
    }
    if (counters ? which != null || all : (which == null) != all) {
      throw new UsageException(
          counters
              ? "'clear counters' clears all of them, and takes no more words"
              : "name either a neighbour or an interface, or give --all");
    }
    return socket.send(
        new Options().with("which", which).of(counters ? "clear-counters" : "clear-neighbors"));
  }
}
