package io.tyet.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tyet.app.command.Commands;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One run of the command inside the test's own process, and what came of it. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      System.setErr(new PrintStream(err, true, UTF_8));
      return new Cli(
          Commands.commandLine(words).execute(words), out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** Every command that users are told of, by name. */
  public static Map<String, CommandSpec> commands() {
    Map<String, CommandSpec> commands = new TreeMap<>();
    Commands.commandLine()
        .getSubcommands()
        .forEach((name, command) -> commands.put(name, command.getCommandSpec()));
    commands.values().removeIf(command -> command.usageMessage().hidden());
    return commands;
  }

  /** A public test file, which is no part of the project. The test is skipped without it. */
  public static Path shared(String name) {
    Path file = Path.of(System.getProperty("tyet.shared", ""), name);
    assumeTrue(Files.exists(file), "the public test files are absent");
    return file;
  }

  /** Skips the test for a lack, or in CI fails it. */
  public static void require(boolean present, String what) {
    assertThat(present || !Boolean.getBoolean("tyet.strict"))
        .as("this test needs " + what)
        .isTrue();
    assumeTrue(present, "this test needs " + what);
  }

  public static Path requireCommand(String name) {
    Optional<Path> found =
        Pattern.compile(":")
            .splitAsStream(System.getenv("PATH"))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name);
    return found.orElseThrow();
  }

  /** Runs another program, which must succeed, and gives its output. */
  public static String tool(Object... command) throws IOException {
    if (!(command[0] instanceof Path)) {
      requireCommand(command[0].toString());
    }
    Process process = new ProcessBuilder(Stream.of(command).map(Object::toString).toList()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(err).isZero();
    return out;
  }

  public List<JsonNode> lines() {
    return out.lines().map(JsonMapper.shared()::readTree).toList();
  }

  public JsonNode json() {
    return JsonMapper.shared().readTree(out);
  }
}
