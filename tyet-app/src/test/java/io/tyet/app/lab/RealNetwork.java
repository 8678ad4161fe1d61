package io.tyet.app.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.linux.netns.Namespace;
import io.tyet.wire.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A lab for one test, and ways to look into it with the system's own tools. */
public abstract class RealNetwork {
  public static final Duration PATIENCE = Duration.ofSeconds(60);

  public static final Path ROOT = Path.of(System.getProperty("tyet.root")).normalize();
  public static final String TYET = ROOT.resolve("tyet").toString();

  public static final Path FRR =
      Path.of(Objects.requireNonNullElse(System.getenv("FRR_BIN"), "/usr/lib/frr"));

  public Lab lab;

  @BeforeEach
  public void requireNamespaces() throws IOException {
    Cli.require(Namespace.isPermitted(), "root");
    Cli.requireCommand("ip");
    Cli.requireCommand("ping");
  }

  @AfterEach
  public void removeLab() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  /** Builds a topology, and starts nothing. */
  public void build(String topology) throws IOException {
    Cli.require(!topology.contains("kind: frr") || LabRouter.hasFrr(), "FRR");
    lab = new Lab(TopologyFile.read(YamlFile.parse(Path.of("test.yaml"), topology)));
  }

  public void start(String topology) throws IOException {
    build(topology);
    lab.start();
  }

  /** Starts a node's daemon by a shell command, which is given the usual arguments. */
  public Process launch(String node, String command) throws IOException {
    LabRouter router = lab.router(node);
    return lab.workspace()
        .start(
            router.namespace(),
            router.log(),
            List.of(
                "sh",
                "-c",
                command
                    + " --config "
                    + router.configFile()
                    + " --socket "
                    + router.socket()
                    + " --state-dir "
                    + router.directory().resolve("state")));
  }

  public record Outcome(int status, String output) {}

  public static Outcome finish(Process process) throws IOException {
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.onExit().join().exitValue(), output);
  }

  public Outcome attempt(String node, String script) throws IOException {
    return finish(
        lab.router(node)
            .namespace()
            .inside(new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true)::start));
  }

  /** Runs a shell script on a node, which must succeed. */
  public String sh(String node, String script) throws IOException {
    Outcome outcome = attempt(node, script);
    assertThat(outcome.status).as("%s: %s", script, outcome.output).isZero();
    return outcome.output;
  }

  /**
   * Runs a script of {@code ip route get} on a node, again if it fails. Linux may fail the one IPv6
   * lookup that overlaps the replacement of its route or group, although the route never leaves.
   */
  public String lookUp(String node, String script) throws IOException {
    Outcome first = attempt(node, script);
    return first.status == 0 ? first.output : sh(node, script);
  }

  public static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text);
  }

  public JsonNode show(String node, String view) throws IOException {
    return json(lab.router(node).ask(new Request("show", Map.of("view", view, "json", ""))));
  }

  public long bfdSessionsUp(String node) throws IOException {
    return show(node, "bfd")
        .get("sessions")
        .valueStream()
        .filter(each -> each.get("state").asString().equals("up"))
        .count();
  }

  public String text(String node, String view) throws IOException {
    return lab.router(node).ask(new Request("show", Map.of("view", view)));
  }

  public long upNeighbors(String node) throws IOException {
    return show(node, "neighbors")
        .get("neighbors")
        .valueStream()
        .filter(each -> each.get("state").asString().equals("up"))
        .count();
  }

  public String log(String node) throws IOException {
    return Files.readString(lab.router(node).log());
  }

  /** Replaces some text in a node's configuration file. */
  public void edit(String node, String from, String to) throws IOException {
    Path file = lab.router(node).configFile();
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  public void reload(String node, String from, String to) throws IOException {
    edit(node, from, to);
    lab.router(node).ask(new Request("reload", Map.of()));
  }

  public void signal(String node, String signal) throws IOException {
    sh(node, "kill -" + signal + " " + lab.router(node).processes().getLast().pid());
  }

  /** The destinations of the kernel's IS-IS routes, each with its outgoing interfaces. */
  public Map<String, List<String>> routes(String node) throws IOException {
    Map<String, List<String>> routes = new TreeMap<>();
    for (String family : List.of("-4", "-6")) {
      for (JsonNode route : json(sh(node, "ip -j " + family + " route show proto isis"))) {
        routes.put(
            route.get("dst").asString(),
            (route.has("nexthops") ? route.get("nexthops").valueStream() : Stream.of(route))
                .map(hop -> hop.path("dev").asString("none"))
                .toList());
      }
    }
    return routes;
  }

  public void await(String what, Waiting.Condition condition) throws IOException {
    if (!Waiting.until(PATIENCE, condition)) {
      StringBuilder logs = new StringBuilder();
      for (LabRouter router : lab.routers()) {
        String name = router.node().name();
        logs.append("\n")
            .append(name)
            .append(":\n")
            .append(Files.exists(router.log()) ? sh(name, "tail -n 15 " + router.log()) : "")
            .append(sh(name, "ip route | head -20; ip nexthop | head"));
      }
      throw new AssertionError("not within " + PATIENCE.toSeconds() + " s: " + what + logs);
    }
  }

  public void awaitRoute(String node, String destination, String... interfaces) throws IOException {
    await(
        node + " routes " + destination + " by " + List.of(interfaces),
        () -> routes(node).getOrDefault(destination, List.of()).equals(List.of(interfaces)));
  }

  public boolean pings(String from, String to, Family family) throws IOException {
    return attempt(
                from,
                "ping -c1 -W0.2 -I "
                    + lab.plan().node(from).address(family).orElseThrow()
                    + " "
                    + lab.plan().node(to).address(family).orElseThrow())
            .status
        == 0;
  }

  public void awaitPings(String from, String to) throws IOException {
    for (Family family : Family.values()) {
      await(family + " ping from " + from + " to " + to, () -> pings(from, to, family));
    }
  }

  public String vtysh(String node, String command) throws IOException {
    return sh(node, "vtysh --vty_socket " + lab.router(node).directory() + " -c '" + command + "'");
  }

  /** The frames on some of a node's interfaces, from now until {@link #read}. */
  public final class Capture {
    private final String node;
    private final Path file;
    private final Process process;

    public Capture(String node, String... interfaces) throws IOException {
      Cli.requireCommand("tshark");
      this.node = node;
      this.file = lab.workspace().directory().resolve(node + ".pcapng");
      Path log = lab.workspace().directory().resolve(node + ".dumpcap");
      process =
          lab.workspace()
              .start(
                  lab.router(node).namespace(),
                  log,
                  Stream.concat(
                          Stream.of("dumpcap", "-q", "-w", file.toString()),
                          Stream.of(interfaces).map(name -> "-i" + name))
                      .toList());
      await("the capture starts", () -> Files.readString(log).contains("File:"));
    }

    /** The lines that tshark prints for a display filter and some fields. */
    public List<String> read(String filter, String... fields) throws IOException {
      process.destroy();
      process.onExit().join();
      return sh(
              node,
              "tshark -r "
                  + file
                  + " -Y '"
                  + filter
                  + "' -T fields -e "
                  + String.join(" -e ", fields)
                  + " 2>/dev/null")
          .lines()
          .toList();
    }

    public void assertWellFormed() throws IOException {
      assertThat(
              read(
                  "(isis || esis) && (_ws.malformed || _ws.expert.severity >= warning || isis.lsp.checksum.status == 0)",
                  "_ws.expert.message"))
          // tshark 4.0 is older than RFC 9885's sub-TLV, and has no dissector for TLV 131.
          .allSatisfy(line ->
              assertThat(line)
                  .matches(
                      "(,?(Unknown SubTlv: Type: 30, Length: 0|Dissector for IS-IS CLV \\(131\\) code not implemented, Contact [a-zA-Z ]+))+"));
    }
  }

  /**
   * Starts one of FRR's daemons on a node, whatever the node runs itself. Zebra must come first.
   */
  public Process frr(String node, String daemon, String configuration, String... options)
      throws IOException {
    Cli.require(LabRouter.hasFrr(), "FRR");
    Path home = Files.createDirectories(frrHome(node));
    sh(node, "chown frr " + home + "; rm -f " + home.resolve(daemon + ".vty"));
    Process process =
        lab.workspace()
            .start(
                lab.router(node).namespace(),
                home.resolve(daemon + ".log"),
                Stream.concat(
                        Stream.of(
                            FRR.resolve(daemon),
                            "-f",
                            Files.writeString(home.resolve(daemon + ".conf"), configuration),
                            "-i",
                            home.resolve(daemon + ".pid"),
                            "-z",
                            home.resolve("zserv"),
                            "--vty_socket",
                            home,
                            "-P",
                            0,
                            "--log",
                            "stdout"),
                        Stream.of(options))
                    .map(Object::toString)
                    .toList());
    await(daemon + " starts", () -> Files.exists(home.resolve(daemon + ".vty")));
    return process;
  }

  public Path frrHome(String node) {
    return lab.workspace().directory().resolve("frr-" + node);
  }

  /**
   * Starts a shell script on a node, with its output in a file. One that has a pipe or a loop must
   * start a new program only for a moment, as the lab ends the shell alone.
   */
  public Process background(String node, Path output, String script) throws IOException {
    return lab.workspace().start(lab.router(node).namespace(), output, List.of("sh", "-c", script));
  }

  public Path scratch(String name) {
    return lab.workspace().directory().resolve(name);
  }

  public long count(String node, String counter) throws IOException {
    return show(node, "counters").at(counter).asLong();
  }

  /** Lets a node hear so many more hellos, which is time enough for what must not happen. */
  public void awaitHellos(String node, int more) throws IOException {
    long before = count(node, "/counters/hellos-received");
    await(more + " more hellos", () -> count(node, "/counters/hellos-received") >= before + more);
  }

  /** The kernel's notices of routes and nexthop objects on a node, from now on. */
  public Path monitor(String node) throws IOException {
    Path file = Files.createTempFile(lab.workspace().directory(), "monitor", "");
    background(node, file, "exec ip monitor route nexthop");
    await(
        "the monitor starts",
        () -> {
          sh(
              node,
              "ip route add blackhole 203.0.113.255 table 9999; ip route del 203.0.113.255 table 9999");
          return Files.size(file) > 0;
        });
    return file;
  }
}
