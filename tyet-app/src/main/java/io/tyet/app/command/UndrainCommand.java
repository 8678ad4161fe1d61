package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tyet undrain}. */
@Command(
    name = "undrain",
    description = "End the drain of one link, or every drain if none is named.")
final class UndrainCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "INTERFACE",
      description = "The link to put back in use.")
  private @Nullable String name;

  @Option(names = "--node", description = "End only the drain of the whole router.")
  private boolean node;

  @Mixin private final SocketOption socket = new SocketOption();

  @Override
  public Integer call() throws IOException {
    if (node && name != null) {
      throw new UsageException("give an interface or --node, not both");
    }
    return socket.send(new Options().with("interface", name).with("node", node).of("undrain"));
  }
}
