package io.tyet.app.command;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for the shells that picocli does not serve, made from the commands themselves. */
final class Completions {
  private Completions() {}

  static String fish(CommandLine tyet) {
    StringBuilder script = new StringBuilder();
    for (CommandSpec command : commands(tyet)) {
      script.append(
          "complete -c tyet -f -n __fish_use_subcommand -a %s -d '%s'\n"
              .formatted(command.name(), plain(command.usageMessage().description())));
      String within = "complete -c tyet -n '__fish_seen_subcommand_from " + command.name() + "'";
      for (OptionSpec option : options(command)) {
        script.append(
            "%s -l %s%s -d '%s'\n"
                .formatted(
                    within,
                    option.longestName().substring(2),
                    option.arity().max() == 0 ? "" : " -r",
                    plain(option.description())));
      }
      if (!words(command).isEmpty()) {
        script.append("%s -f -a '%s'\n".formatted(within, words(command)));
      }
    }
    return script.toString();
  }

  static String zsh(CommandLine tyet) {
    StringBuilder script =
        new StringBuilder("#compdef tyet\nif (( CURRENT == 2 )); then\n  local -a all=(\n");
    commands(tyet)
        .forEach(command ->
            script.append(
                "    '%s:%s'\n"
                    .formatted(command.name(), plain(command.usageMessage().description()))));
    script.append(
        "  )\n  _describe command all\n  return\nfi\nshift words\n(( CURRENT-- ))\ncase $words[1] in\n");
    for (CommandSpec command : commands(tyet)) {
      script.append("  ").append(command.name()).append(") _arguments");
      options(command)
          .forEach(option ->
              script.append(
                  " '%s[%s]%s'"
                      .formatted(
                          option.longestName(),
                          plain(option.description()),
                          option.arity().max() == 0 ? "" : ":value:_files")));
      script
          .append(words(command).isEmpty() ? "" : " '1:word:(" + words(command) + ")'")
          .append(" '*:file:_files' ;;\n");
    }
    return script.append("esac\n").toString();
  }

  private static List<CommandSpec> commands(CommandLine tyet) {
    return tyet.getSubcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(each -> !each.usageMessage().hidden())
        .distinct()
        .toList();
  }

  private static List<OptionSpec> options(CommandSpec command) {
    return command.options().stream().filter(each -> !each.hidden()).toList();
  }

  private static String words(CommandSpec command) {
    return command.positionalParameters().stream()
        .limit(1)
        .map(ArgSpec::completionCandidates)
        .filter(Objects::nonNull)
        .map(each -> String.join(" ", each))
        .findFirst()
        .orElse("");
  }

  /** The first sentence, without what either shell would take for its own syntax. */
  private static String plain(String... description) {
    return String.join(" ", description).replaceAll("\\. .*|['\\[\\]\\\\]|\\.$", "");
  }
}
