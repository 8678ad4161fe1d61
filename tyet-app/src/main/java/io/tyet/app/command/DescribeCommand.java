package io.tyet.app.command;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Makes the packages' manual page and shell completion from the commands themselves. */
@Command(name = "describe", hidden = true)
final class DescribeCommand implements Callable<Integer> {
  @Option(names = "--bash")
  private boolean bash;

  @Option(names = "--zsh")
  private boolean zsh;

  @Option(names = "--fish")
  private boolean fish;

  @Override
  public Integer call() {
    System.out.print(
        zsh
            ? Completions.zsh(Commands.commandLine())
            : fish
                ? Completions.fish(Commands.commandLine())
                : bash
                    ? AutoComplete.bash("tyet", Commands.commandLine())
                    : manual(Commands.commandLine()));
    return 0;
  }

  /** The section COMMANDS, in roff. */
  private static String manual(CommandLine tyet) {
    StringBuilder page = new StringBuilder();
    for (CommandLine command : tyet.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      if (!spec.usageMessage().hidden()) {
        List<ArgSpec> arguments =
            spec.args().stream()
                .filter(each ->
                    !each.hidden()
                        && !(each instanceof OptionSpec option
                            && (option.usageHelp() || option.versionHelp())))
                .toList();
        String operands =
            arguments.stream()
                .filter(ArgSpec::isPositional)
                .map(each ->
                    each.required() ? " " + each.paramLabel() : " [" + each.paramLabel() + "]")
                .collect(Collectors.joining());
        page.append(".SS ")
            .append(roff("tyet " + spec.name() + operands))
            .append('\n')
            .append(roff(spec.usageMessage().description()))
            .append('\n');
        for (ArgSpec each : arguments) {
          String name =
              each instanceof OptionSpec option
                  ? option.longestName()
                      + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                  : each.paramLabel();
          page.append(".TP\n.B ")
              .append(roff(name))
              .append('\n')
              .append(roff(each.description()))
              .append('\n');
        }
      }
    }
    return page.toString();
  }

  private static String roff(String... words) {
    return "\\&" + String.join(" ", words).replace("\\", "\\e").replace("-", "\\-");
  }
}
