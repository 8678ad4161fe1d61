package io.tyet.app.command;

import static java.util.Objects.requireNonNull;

import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import io.tyet.wire.Net;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tyet check}. */
@Command(name = "check", description = "Check a configuration file.")
final class CheckCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The configuration, in YAML.")
  private @Nullable Path file;

  @Override
  public Integer call() throws IOException {
    RouterConfig config =
        ConfigFile.read(
            requireNonNull(file), warning -> System.err.println("tyet: warning: " + warning));
    String who =
        config.autoconf() != null
            ? "autoconfigured"
            : config.nets().stream().map(Net::toString).collect(Collectors.joining(" and "));
    System.out.println(
        file
            + " is valid: "
            + who
            + ", level "
            + config.levels()
            + ", on "
            + config.interfaces().stream()
                .map(InterfaceConfig::name)
                .collect(Collectors.joining(", ")));
    return 0;
  }
}
