package io.tyet.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.command.Commands;
import io.tyet.app.control.Request;
import io.tyet.app.script.Script;
import io.tyet.app.show.View;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.StepReader;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Holds the output that the manual shows equal to the real one. With {@code -Dtyet.rewrite}, the
 * pages are brought up to date.
 *
 * <p>Any page may put one of these comments on the line before a {@code console} block:
 *
 * <pre>{@code
 * <!-- shown: backbone.yaml on west1 -->
 * <!-- shown: backbone.yaml on west1 after fail: [west1, east1]; wait: 10s -->
 * }</pre>
 *
 * <p>The file is in {@code examples}. Its network converges in the simulator, and then the
 * comment's steps are carried out in place of the file's own. Each line of the block that starts
 * with {@code $ tyet} is a {@code show}, {@code path} or {@code doctor} for that node to answer.
 */
class ShownOutputTest {
  private static final String MARK = "<!-- shown:";
  private static final String PROMPT = "$ tyet ";
  private static final Pattern BLOCK =
      Pattern.compile(
          "("
              + MARK
              + " (?<file>\\S+) on (?<node>\\S+)(?: after (?<steps>.+))? -->\n```console\n)"
              + "(?<shown>(?s:.*?))```");

  /** The one thing that a seed does not decide: it depends on the build. */
  private static final Pattern VERSION = Pattern.compile("(?m)^(version +)\\S.*$");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path page : Examples.files(".md")) {
      if (Files.readString(page).contains(MARK)) {
        pages.add(page);
      }
    }
    return pages;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void aPageShowsWhatTheCommandsPrint(Path page) throws IOException {
    String text = Files.readString(page);
    assertThat(BLOCK.matcher(text).results().count())
        .as("the comments that are well formed, and stand before a console block")
        .isEqualTo(text.lines().filter(line -> line.startsWith(MARK)).count());

    StringBuilder current = new StringBuilder();
    Matcher block = BLOCK.matcher(text);
    while (block.find()) {
      String shown = block.group("shown");
      String real =
          transcript(
              simulate(block.group("file"), block.group("steps")), block.group("node"), shown);
      block.appendReplacement(
          current, "$1" + Matcher.quoteReplacement(withVersionOf(shown, real)) + "```");
    }
    block.appendTail(current);
    if (System.getProperty("tyet.rewrite") != null) {
      Files.writeString(page, current);
    }
    assertThat(page).as("run this test with -Dtyet.rewrite").hasContent(current.toString());
  }

  private static Simulation simulate(String file, String steps) throws IOException {
    Path path = Examples.ROOT.resolve("examples").resolve(file);
    Plan plan = TopologyFile.read(YamlFile.read(path));
    Simulation simulation = new Simulation(plan, 1, new Progress(System.err));
    Script script =
        new Script(simulation, new PrintStream(OutputStream.nullOutputStream()), _ -> {});
    for (String step : steps == null ? new String[0] : steps.split("; ", -1)) {
      script.run(new StepReader(plan, View::named).read(YamlFile.parse(path, step)));
    }
    script.settle();
    return simulation;
  }

  private static String transcript(Simulation simulation, String node, String shown)
      throws IOException {
    assertThat(shown).startsWith(PROMPT);
    StringBuilder real = new StringBuilder();
    for (String line : shown.lines().filter(each -> each.startsWith(PROMPT)).toList()) {
      real.append(line).append('\n');
      simulation
          .ask(node, request(line.substring(PROMPT.length()).split(" +", -1)))
          .lines()
          .forEach(each -> real.append(each.stripTrailing()).append('\n'));
    }
    return real.toString();
  }

  /** The command's own parser reads the words, so a page cannot show an option that is gone. */
  private static Request request(String... words) {
    ParseResult parsed = Commands.commandLine(words).parseArgs(words).subcommand();
    assertThat(parsed.commandSpec().name()).isIn("show", "path", "doctor");
    Map<String, String> options = new HashMap<>();
    Stream.<ArgSpec>concat(parsed.matchedPositionals().stream(), parsed.matchedOptions().stream())
        .forEach(each ->
            options.put(
                each instanceof OptionSpec option
                    ? option.longestName().substring(2)
                    : each.paramLabel().replace("WHICH", "subject").toLowerCase(Locale.ROOT),
                String.join(",", each.originalStringValues())));
    return new Request(parsed.commandSpec().name(), options);
  }

  private static String withVersionOf(String shown, String real) {
    Matcher version = VERSION.matcher(shown);
    return version.find()
        ? VERSION.matcher(real).replaceFirst(Matcher.quoteReplacement(version.group()))
        : real;
  }
}
