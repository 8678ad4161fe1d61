package io.tyet.app.command;

import static java.util.Objects.requireNonNull;

import io.tyet.app.daemon.Daemon;
import io.tyet.engine.config.Autoconf;
import io.tyet.engine.config.InvalidSettingException;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.config.ConfigFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tyet run}. */
@Command(name = "run", description = "Run the router, in the foreground.")
final class RunCommand implements Callable<Integer> {
  @Option(names = "--config", paramLabel = "FILE", description = "The configuration, in YAML.")
  private @Nullable Path config;

  @Option(
      names = "--auto",
      paramLabel = "INTERFACE",
      arity = "1..*",
      description = "Run on these interfaces with autoconfiguration instead of a file.")
  private @Nullable List<String> auto;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "How much to log: error, warn, info or debug (default: info).")
  private String logLevel = "info";

  @Mixin private final SocketOption socket = new SocketOption();
  @Mixin private final StateOption state = new StateOption();

  @Mixin private final WebOption web = new WebOption();

  @Override
  public Integer call() throws IOException {
    Path file = config;
    List<String> interfaces = auto;
    if ((file == null) == (interfaces == null)) {
      throw new UsageException("give either --config FILE or --auto INTERFACE...");
    }
    return Daemon.run(
        file != null
            ? warnings -> ConfigFile.read(file, warnings)
            : _ -> autoconfigured(requireNonNull(interfaces)),
        socket.path,
        state.path,
        web.address(),
        LogLevelCommand.parse(logLevel));
  }

  /** The control socket of a router that runs with these options. */
  static Path socketOf(List<String> options) throws UsageException {
    try {
      return CommandLine.populateCommand(new RunCommand(), options.toArray(String[]::new))
          .socket
          .path;
    } catch (CommandLine.ParameterException e) {
      throw new UsageException("these are not options of 'tyet run': " + e.getMessage());
    }
  }

  private static RouterConfig autoconfigured(List<String> interfaces) throws UsageException {
    try {
      return Autoconf.DEFAULT.on(interfaces, null).build();
    } catch (InvalidSettingException e) {
      throw new UsageException("--auto: " + e.reason());
    }
  }
}
