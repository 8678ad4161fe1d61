package io.tyet.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.show.EventLines;
import io.tyet.app.show.View;
import io.tyet.app.simulation.LiveSimulation;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Run;
import io.tyet.app.simulation.Simulation;
import io.tyet.app.web.WebServer;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.Names;
import io.tyet.sim.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.ArgSpec;
import tools.jackson.databind.JsonNode;

/** Scripts and files that were written for a release's command keep working. */
class ReleasedCommandTest {
  private static final Path NETWORK = Release.FOLDER.resolve("network.yaml");

  @Test
  void commandsAndOptions() throws Exception {
    Offer offer = new Offer();
    Cli.commands()
        .forEach((name, command) -> {
          offer.add(
              name
                  + " needs "
                  + command.args().stream().filter(ArgSpec::required).count()
                  + " arguments");
          command
              .positionalParameters()
              .forEach(each -> offer.add(name + " argument " + each.index()));
          command
              .options()
              .forEach(option ->
                  Stream.of(option.names())
                      .forEach(each -> offer.add(name + " " + each + " takes " + option.arity())));
        });
    Release.assertKept("commands.txt", offer);
  }

  @Test
  void settingsAndTheirWords() throws Exception {
    Offer offer = new Offer();
    JsonNode definitions = Cli.run("schema", "config").json().get("$defs");
    addSettings(offer, "config ", definitions.get("config"), definitions);
    addSettings(offer, "topology ", definitions.get("topology"), definitions);
    Release.assertKept("settings.txt", offer);
  }

  static Stream<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    for (Release release : Release.all()) {
      try (Stream<Path> kept = Files.list(release.folder().resolve("files"))) {
        kept.filter(file -> file.toString().endsWith(".yaml")).forEach(files::add);
      }
    }
    return files.stream();
  }

  @ParameterizedTest
  @MethodSource("files")
  void aSampleFileOpensAndItsExpectationsHold(Path file) throws Exception {
    boolean topology =
        Files.readAllLines(file).stream().anyMatch(line -> line.matches("(nodes|import):.*"));
    Cli run = Cli.run(topology ? "sim" : "check", file);
    assertThat(run.status()).as(run.err()).isZero();
  }

  @Test
  void jsonFieldsAndMetrics(@TempDir Path folder) throws Exception {
    Offer offer = new Offer();
    Path capture = folder.resolve("all.pcapng");
    Path routes = folder.resolve("routes");
    assertThat(Cli.run("sim", NETWORK, "--pcap", capture, "--routes", routes).err())
        .doesNotContain("tyet:");
    Files.readAllLines(routes).forEach(line -> offer.addJson("sim --routes", line));
    Cli.run("decode", "--json", "--key", "example", capture)
        .out()
        .lines()
        .forEach(line -> offer.addJson("decode", line));
    offer.addJson("doctor --capture", Cli.run("doctor", "--json", "--capture", capture).out());

    Simulation simulation = new Simulation(TopologyFile.read(NETWORK), 1, new Progress(System.err));
    for (Router router : simulation.running()) {
      router.onEvent(
          event -> offer.addJson("watch", EventLines.of(Instant.EPOCH, event, _ -> null, true)));
    }
    Run run =
        new Run(
            simulation,
            new Progress(System.err),
            new PrintStream(OutputStream.nullOutputStream()),
            0);
    run.start();
    for (Plan.Step step : simulation.plan().steps()) {
      run.script().run(step);
    }
    run.script().settle();
    addAnswers(offer, simulation);
    try (WebServer server =
        new WebServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      server.start(new LiveSimulation(simulation, run.script()));
      offer.addMetrics(get(server.url() + "metrics"));
      offer.addJson("/health", get(server.url() + "health"));
    }
    Release.assertKept("output.txt", offer);
  }

  private static void addAnswers(Offer offer, Simulation simulation) throws IOException {
    List<Request> requests = new ArrayList<>();
    for (View view : View.values()) {
      requests.add(new Request("show", Map.of("view", Names.of(view), "json", "")));
    }
    requests.add(new Request("show", Map.of("view", "database", "detail", "", "json", "")));
    requests.add(new Request("show", Map.of("view", "routes", "subject", "10.2.0.3", "json", "")));
    requests.add(new Request("doctor", Map.of("json", "")));
    for (Request request : requests) {
      for (String node : List.of("a", "b", "c", "d")) {
        offer.addJson(
            Objects.toString(request.option("view"), request.command()),
            simulation.ask(node, request));
      }
    }
    for (Map<String, String> ask :
        List.of(
            Map.of("to", "b"), Map.of("to", "b", "bandwidth", "9Gbps"), Map.of("to", "AS64501"))) {
      Map<String, String> options = new HashMap<>(ask);
      options.putAll(Map.of("from", "a", "json", ""));
      offer.addJson("path", simulation.ask("a", new Request("path", options)));
    }
  }

  private static String get(String url) throws IOException {
    try (InputStream in = URI.create(url).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static void addSettings(Offer offer, String path, JsonNode schema, JsonNode definitions) {
    // These repeat the settings of a router or an interface, so their names are enough.
    boolean repeats =
        path.matches(
            "(config .instances|topology .nodes.\\*|topology .links(.ends.\\*)?)\\.(?!itids|ends|interfaces)[\\w-]+|config .instances.interfaces.\\*\\.[\\w-]+");
    if (!schema.isObject() || repeats) {
      return;
    }
    if (schema.has("$ref")) {
      addSettings(
          offer,
          path,
          definitions.get(schema.get("$ref").asString().replace("#/$defs/", "")),
          definitions);
    }
    Stream.of("anyOf", "allOf")
        .flatMap(key -> schema.path(key).valueStream())
        .forEach(each -> addSettings(offer, path, each, definitions));
    addSettings(offer, path, schema.path("items"), definitions);
    addSettings(offer, path + ".*", schema.path("additionalProperties"), definitions);
    Stream.concat(schema.path("enum").valueStream(), schema.optional("const").stream())
        .forEach(word -> offer.add(path + " = " + word.asString()));
    schema
        .path("properties")
        .forEachEntry((name, each) -> {
          offer.add(path + "." + name);
          addSettings(offer, path + "." + name, each, definitions);
        });
  }
}
