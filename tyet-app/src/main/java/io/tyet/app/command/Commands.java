package io.tyet.app.command;

import static java.util.Objects.requireNonNull;

import io.tyet.app.show.Version;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code tyet} command. It exits with 0 on success, 1 on failure and 2 on wrong usage. */
@Command(
    name = "tyet",
    description = "An IS-IS router for Linux.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Commands.VersionLine.class)
public final class Commands {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          CheckCommand.class,
          ReloadCommand.class,
          StopCommand.class,
          ShowCommand.class,
          WatchCommand.class,
          PathCommand.class,
          PingCommand.class,
          TraceCommand.class,
          UnreservedCommand.class,
          DrainCommand.class,
          UndrainCommand.class,
          OverloadCommand.class,
          ClearCommand.class,
          LogLevelCommand.class,
          ResetIdentityCommand.class,
          LabCommand.class,
          SimCommand.class,
          ExportCommand.class,
          DecodeCommand.class,
          DoctorCommand.class,
          ImportFrrCommand.class,
          SchemaCommand.class,
          DescribeCommand.class,
          RehearseCommand.class,
          CommandLine.HelpCommand.class);

  private Commands() {}

  /**
   * With only the command that is named, if one is: preparing them all takes a tenth of a second.
   */
  public static CommandLine commandLine(String... arguments) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(each ->
                arguments.length > 0
                    && !each.equals(CommandLine.HelpCommand.class)
                    && requireNonNull(each.getAnnotation(Command.class))
                        .name()
                        .equals(arguments[0]))
            .toList();
    CommandLine line = new CommandLine(new Commands());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false)
        .setAbbreviatedSubcommandsAllowed(true)
        .setExecutionExceptionHandler(Commands::report);
  }

  private static int report(Exception failure, CommandLine command, CommandLine.ParseResult parsed)
      throws Exception {
    if (!(failure instanceof IOException)) {
      command.getErr().println("tyet: internal error; please report it with what follows");
      throw failure;
    }
    command.getErr().println("tyet: " + failure.getMessage());
    return failure instanceof UsageException
        ? CommandLine.ExitCode.USAGE
        : CommandLine.ExitCode.SOFTWARE;
  }

  /** The version in the jar's manifest. */
  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tyet " + Version.current()};
    }
  }
}
