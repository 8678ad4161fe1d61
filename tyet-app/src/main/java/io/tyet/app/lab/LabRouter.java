package io.tyet.app.lab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tyet.app.control.ControlClient;
import io.tyet.app.control.Request;
import io.tyet.app.show.Json;
import io.tyet.files.topology.FrrConfig;
import io.tyet.files.topology.Plan;
import io.tyet.files.yaml.YamlFile;
import io.tyet.linux.netns.Namespace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** One node of a running lab: a namespace, a directory and the daemons. */
public final class LabRouter {
  private static final Path FRR =
      Path.of(Objects.requireNonNullElse(System.getenv("FRR_BIN"), "/usr/lib/frr"));
  private static final Duration START_PATIENCE = Duration.ofMinutes(2);

  private final Plan.Node node;
  private final Workspace workspace;
  private final Namespace namespace;
  private final Path directory;
  private final List<Process> processes = new ArrayList<>();

  LabRouter(Plan.Node node, Workspace workspace, Namespace namespace) throws IOException {
    this.node = node;
    this.workspace = workspace;
    this.namespace = namespace;
    this.directory =
        Files.createDirectories(workspace.directory().resolve("nodes").resolve(node.name()));
    if (node.kind() == Plan.Kind.TYET) {
      Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
      Files.writeString(configFile(), Json.line(node.settings()));
    } else if (hasFrr()) {
      Files.setOwner(
          directory,
          directory.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("frr"));
      Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
      Files.writeString(configFile(), FrrConfig.of(node.config()));
      Files.writeString(directory.resolve("zebra.conf"), "");
      Files.writeString(directory.resolve("bfdd.conf"), FrrConfig.bfdProfiles(node.config()));
    } else {
      throw new IOException(
          node.name()
              + " is an FRR node, and "
              + FRR
              + " has no isisd; install frr, or set FRR_BIN");
    }
  }

  /** Lays the configuration out for a person to edit. */
  void writeReadably() throws IOException {
    if (node.kind() == Plan.Kind.TYET) {
      Files.writeString(configFile(), YamlFile.text(node.settings()));
    }
  }

  public static boolean hasFrr() {
    return Files.isExecutable(FRR.resolve("isisd"));
  }

  public Plan.Node node() {
    return node;
  }

  public Namespace namespace() {
    return namespace;
  }

  public Path directory() {
    return directory;
  }

  public Path configFile() {
    return directory.resolve(node.kind() == Plan.Kind.TYET ? "tyet.yaml" : "isisd.conf");
  }

  public Path socket() {
    return directory.resolve(node.kind() == Plan.Kind.TYET ? "tyet.sock" : "isisd.vty");
  }

  public Path log() {
    return directory.resolve("log");
  }

  public List<Process> processes() {
    return List.copyOf(processes);
  }

  /** Starts the daemons, unless they are running. */
  public void start() throws IOException {
    processes.removeIf(process -> !process.isAlive());
    if (!processes.isEmpty()) {
      return;
    }
    Files.deleteIfExists(socket());
    if (node.kind() == Plan.Kind.TYET) {
      spawn(
          ThisProgram.command(
              List.of(
                  "run",
                  "--config",
                  configFile().toString(),
                  "--socket",
                  socket().toString(),
                  "--state-dir",
                  directory.resolve("state").toString())));
      return;
    }
    Path api = directory.resolve("zserv");
    Files.deleteIfExists(api);
    for (String daemon :
        FrrConfig.bfdProfiles(node.config()).isEmpty()
            ? List.of("zebra", "isisd")
            : List.of("zebra", "bfdd", "isisd")) {
      spawn(
          Stream.concat(
                  Stream.of(
                      FRR.resolve(daemon),
                      "-f",
                      directory.resolve(daemon + ".conf"),
                      "-i",
                      directory.resolve(daemon + ".pid"),
                      "-z",
                      api,
                      "--vty_socket",
                      directory,
                      "-P",
                      0,
                      "--log",
                      "stdout"),
                  daemon.equals("bfdd")
                      ? Stream.of("--bfdctl", directory.resolve("bfdd.sock"))
                      : Stream.of())
              .map(Object::toString)
              .toList());
      await(() -> Files.exists(api));
    }
  }

  /** Waits until the router answers. */
  public void awaitStart() throws IOException {
    await(node.kind() == Plan.Kind.TYET ? this::answers : () -> Files.exists(socket()));
  }

  /** Ends the daemons with SIGTERM, and waits for that. */
  public void terminate() {
    processes
        .reversed()
        .forEach(process -> {
          process.destroy();
          process.onExit().join();
        });
    processes.clear();
  }

  /** Ends the daemons with no chance to clean up, as a crash would. */
  public void kill() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
    processes.clear();
  }

  public String ask(Request request) throws IOException {
    return ControlClient.send(socket(), request);
  }

  private void spawn(List<String> command) throws IOException {
    processes.add(workspace.start(namespace, log(), command));
  }

  private boolean answers() {
    try {
      ask(new Request("show", Map.of("view", "problems")));
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  private void await(Waiting.Condition ready) throws IOException {
    boolean ended =
        Waiting.until(
            START_PATIENCE, () -> !processes.stream().allMatch(Process::isAlive) || ready.holds());
    if (!ended || !ready.holds()) {
      throw new IOException(
          node.name() + " did not start:\n" + Files.readString(log(), ISO_8859_1));
    }
  }
}
