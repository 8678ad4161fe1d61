package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet drain}. */
@Command(
    name = "drain",
    description = "Move traffic off a link, or off this router, in both directions.")
final class DrainCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "INTERFACE", description = "The link to drain.")
  private @Nullable String name;

  @Option(names = "--node", description = "Put the router in overload and drain all its links.")
  private boolean node;

  @Option(
      names = "--metric",
      paramLabel = "N",
      description = "Add N to the metric (default: raise it to the highest usable value).")
  private @Nullable Integer metric;

  @Option(names = "--whole-lan", description = "Raise the metric toward every router on the LAN.")
  private boolean wholeLan;

  @Option(names = "--unreachable", description = "Do not use the link even as a last resort.")
  private boolean unreachable;

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    if (node == (name != null) || (node && (metric != null || wholeLan || unreachable))) {
      throw new UsageException("give either an interface, with any options, or --node alone");
    }
    return socket.send(
        new Options()
            .with("interface", name)
            .with("metric", metric)
            .with("whole-lan", wholeLan)
            .with("unreachable", unreachable)
            .of("drain"));
  }
}
