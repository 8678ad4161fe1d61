package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.SystemId;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class SimTest {
  private static final String SQUARE =
      "nodes: {a: {}, b: {}, c: {}, d: {}, e: {}}\nlinks: [between: [a, b], between: [b, d], between: [a, c], between: [c, d], lan: [d, e]]\n";

  @TempDir Path folder;

  Cli sim(String text, Object... more) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of("sim", Files.writeString(folder.resolve("t.yaml"), text)),
                Stream.of(more))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          expect: all-reachable                                                       | 0
          expect: {from: a, to: e, via: d}                                            | 0
          expect: {from: a, to: e, via: b}                                            | 1
          expect: {from: a, to: e, avoid: b}                                          | 1
          expect: {path: [a, b, d]}                                                   | 1
          metric: [c, a, 11], expect: {path: [a, b, d]}, expect: {path: [d, b, a]}    | 0
          drain: [a, b], expect: {path: [a, c, d]}, undrain: [a, b], expect: {path: [a, b]} | 0
          drain: b, expect: {path: [d, c, a]}, undrain: b, expect: {path: [d, c, a]}  | 1
          fail: [a, b], expect: {converged-within: 500ms}, restore: [b, a], expect: {path: [a, b]} | 0
          fail: [e, d], expect: {from: a, to: e, reachable: false}                    | 0
          fail: [e, d], expect: {converged-within: 1s}                                | 1
          fail: [e, d], restore: [d, e], expect: all-reachable                        | 0
          fail: d, expect: all-reachable                                              | 1
          fail: d, ping: [a, e]                                                       | 1
          fail: [a, b], fail: b, restore: b, expect: {path: [b, d, c, a]}             | 0
          restart: d, wait: 30m, expect: all-reachable, ping: [e, a]                  | 0
          """)
  void anUnmetExpectationFailsTheRun(String steps, int status) throws Exception {
    Cli run = sim(SQUARE + "steps: [" + steps + "]");
    assertThat(run.status()).as(run.toString()).isEqualTo(status);
    assertThat(run.err()).matches(status == 0 ? "" : "(?s).*expectations and pings failed.*");
  }

  @Test
  void anAddressThatTwoNodesShareProvesNothingOfEither() throws Exception {
    Cli run =
        sim(
            "{nodes: {a: {}, b: {addresses: [10.9.9.9/32]}, c: {addresses: [10.9.9.9/32, 10.0.0.3/32]}}, links: [between: [a, b]], steps: [expect: {from: a, to: c}]}");
    assertThat(run.out()).contains("2 of 2 pairs of routers are unreachable", "FAILED");
  }

  @Test
  void changedPathsAndHarmfulFailuresAreListed() throws Exception {
    assertThat(sim(SQUARE + "steps: [metric: [a, b, 15]]", "--each-failure").out())
        .contains(
            "a to d: was a > b > d or a > c > d; now a > c > d",
            "LAN of d, e: 8 pairs lost; e cut off from a, b, c, d",
            "node d: 6 pairs lost",
            "2 of 10 failures");
  }

  @ParameterizedTest
  @ValueSource(strings = {"change", "backbone", "areas"})
  void theExamplesPassAndTheSameSeedGivesTheSameRun(String name) throws Exception {
    Path file = Path.of(System.getProperty("tyet.root"), "examples", name + ".yaml");
    List<Cli> runs =
        Stream.of("5", "05", "6")
            .map(seed -> Cli.run("sim", file, "--seed", seed, "--pcap", folder.resolve(seed)))
            .toList();
    assertThat(runs).allMatch(run -> run.status() == 0);
    assertThat(runs.get(0).out()).isEqualTo(runs.get(1).out());
    assertThat(Files.mismatch(folder.resolve("5"), folder.resolve("05"))).isEqualTo(-1);
    assertThat(Files.mismatch(folder.resolve("5"), folder.resolve("6"))).isNotEqualTo(-1);
  }

  @Test
  void theShortCutForFlatNetworksAgreesWithFlooding() throws Exception {
    Progress progress = new Progress(System.err);
    Simulation simulation =
        new Simulation(
            TopologyFile.read(
                YamlFile.parse(
                    Path.of("t.yaml"),
                    SQUARE
                        .replace("[d, e]", "[d, e, f], between: [f, g], between: [f, g]")
                        .replace("e: {}", "e: {}, f: {}, g: {}"))),
            1,
            progress);
    simulation.converge();
    FlatNetwork flat = FlatNetwork.of(simulation, new PathSurvey(simulation));
    EachFailure each = new EachFailure(simulation, progress);
    for (EachFailure.Failure failure : each.failures()) {
      assertThat(flat.sourcesWithout(failure.ends()))
          .as(failure.name())
          .isEqualTo(each.flood(failure));
    }
    simulation.ask("b", new Request("overload", Map.of("set", "")));
    assertThat(FlatNetwork.of(simulation, new PathSurvey(simulation))).isNull();
  }

  /**
   * The oracle is a breadth-first search of the GML file. {@code -Dtyet.graph=Kdl} tries the
   * largest.
   */
  @Test
  void everyRouteOfAPublicNetworkIsTheOracles() throws Exception {
    String graph = "topologies/" + System.getProperty("tyet.graph", "Geant2012");
    List<int[]> edges =
        Pattern.compile("source (\\d+)\\s+target (\\d+)")
            .matcher(Files.readString(Cli.shared(graph + ".gml")))
            .results()
            .map(edge ->
                new int[] {Integer.parseInt(edge.group(1)), Integer.parseInt(edge.group(2))})
            .toList();
    int[][] hops = hops(edges);
    Path routes = folder.resolve("routes");
    assertThat(Cli.run("sim", Cli.shared(graph + ".gml"), "--routes", routes).out())
        .isEqualTo(Cli.run("sim", Cli.shared(graph + ".graphml")).out());
    Map<String, int[]> owners = new HashMap<>();
    IntStream.rangeClosed(1, hops.length)
        .forEach(n ->
            Stream.of(
                    "10.0." + n / 256 + "." + n % 256 + "/32",
                    "fd00::" + Integer.toHexString(n) + "/128")
                .forEach(prefix -> owners.put(prefix, new int[] {n - 1})));
    IntStream.rangeClosed(1, edges.size())
        .forEach(n ->
            Stream.of(
                    "172." + (16 + n / 256) + "." + n % 256 + ".0/24",
                    "fd01:" + Integer.toHexString(n) + "::/64")
                .forEach(prefix -> owners.put(prefix, edges.get(n - 1))));
    try (BufferedReader lines = Files.newBufferedReader(routes)) {
      for (int router = 0; router < hops.length; router++) {
        Map<String, String> actual =
            JsonMapper.shared()
                .readTree(lines.readLine())
                .get("routes")
                .valueStream()
                .collect(
                    Collectors.toMap(
                        route -> route.get("prefix").asString(),
                        route ->
                            route.get("metric")
                                + " "
                                + route
                                    .get("next-hops")
                                    .valueStream()
                                    .map(hop ->
                                        hop.get("interface").asString()
                                            + ">"
                                            + SystemId.parse(hop.get("system-id").asString())
                                                .value())
                                    .sorted()
                                    .toList()));
        assertThat(actual.equals(expected(router, edges, hops, owners)))
            .as("router %d", router + 1)
            .isTrue();
      }
    }
  }

  private static Map<String, String> expected(
      int router, List<int[]> edges, int[][] hops, Map<String, int[]> owners) {
    int[] neighbors =
        edges.stream()
            .filter(edge -> edge[0] == router || edge[1] == router)
            .mapToInt(edge -> edge[0] + edge[1] - router)
            .toArray();
    Map<String, String> routes = new HashMap<>();
    owners.forEach((prefix, at) -> {
      ToIntFunction<Integer> distance =
          from -> IntStream.of(at).map(owner -> hops[from][owner]).min().orElseThrow();
      int own = distance.applyAsInt(router);
      if (own > 0) {
        routes.put(
            prefix,
            10 * own
                + 10
                + " "
                + IntStream.range(0, neighbors.length)
                    .filter(i -> distance.applyAsInt(neighbors[i]) < own)
                    .mapToObj(i -> "eth" + (i + 1) + ">" + (neighbors[i] + 1))
                    .sorted()
                    .toList());
      }
    });
    return routes;
  }

  private static int[][] hops(List<int[]> edges) {
    int size = edges.stream().flatMapToInt(IntStream::of).max().orElseThrow() + 1;
    int[][] hops = new int[size][size];
    for (int from = 0; from < size; from++) {
      int[] row = hops[from];
      Arrays.fill(row, size);
      row[from] = 0;
      for (boolean grew = true; grew; ) {
        grew = false;
        for (int[] edge : edges) {
          int next = Math.min(row[edge[0]], row[edge[1]]) + 1;
          for (int end : edge) {
            grew |= next < row[end];
            row[end] = Math.min(row[end], next);
          }
        }
      }
    }
    return hops;
  }
}
