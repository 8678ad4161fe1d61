package io.tyet.app.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tyet export}. */
@Command(
    name = "export",
    description = "Print the network as a topology file, to try changes on with 'tyet sim'.")
final class ExportCommand implements Callable<Integer> {
  @Mixin private final SourceOptions source = new SourceOptions();

  @Override
  public Integer call() throws IOException {
    var _ = source.ask("export", new Options(), null);
    return 0;
  }
}
