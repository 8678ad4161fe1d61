package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tyet.app.Cli;
import io.tyet.files.Topologies;
import io.tyet.files.model.NetworkPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class LoadsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 15);
  }

  /**
   * The oracle has distances from Floyd and Warshall, and follows each share of each demand on its
   * own.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void loadsAndWorstCasesEqualACalculationFromTheWiring(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    int size = 4 + random.nextInt(4);
    List<int[]> links =
        IntStream.range(0, 2 * size)
            .mapToObj(i ->
                new int[] {
                  i % size,
                  (i % size + 1 + (i < size ? 0 : random.nextInt(size - 1))) % size,
                  1 + random.nextInt(2)
                })
            .toList();
    List<int[]> demands =
        IntStream.range(0, size)
            .mapToObj(i ->
                new int[] {i, (i + 1 + random.nextInt(size - 1)) % size, 1 + random.nextInt(900)})
            .toList();
    JsonNode results =
        Cli.run(
                "sim",
                "--json",
                "--each-failure",
                file(
                    "nodes: {"
                        + IntStream.range(0, size)
                            .mapToObj(i -> "r" + i + ": {level: 2}")
                            .collect(Collectors.joining(", "))
                        + "}\nlinks:\n"
                        + links.stream()
                            .map(each ->
                                "- {between: [r%d, r%d], metric: %d, bandwidth: 1Gbps}\n"
                                    .formatted(each[0], each[1], each[2]))
                            .collect(Collectors.joining())
                        + "demands:\n"
                        + demands.stream()
                            .map(each ->
                                "- {from: r%d, to: r%d, rate: %dMbps}\n"
                                    .formatted(each[0], each[1], each[2]))
                            .collect(Collectors.joining())))
            .json();
    Map<String, Double> worst = loads(size, links, demands, _ -> true, -1);
    compare(results.get("loads"), worst);
    links.forEach(cut ->
        loads(size, links, demands, each -> links.indexOf(each) != links.indexOf(cut), -1)
            .forEach((name, rate) -> worst.merge(name, rate, Math::max)));
    IntStream.range(0, size)
        .forEach(node ->
            loads(size, links, demands, each -> each[0] != node && each[1] != node, node)
                .forEach((name, rate) -> worst.merge(name, rate, Math::max)));
    compare(results.get("worst-loads"), worst);
  }

  @Test
  void anExpectationBoundsTheLoadAndNamesTheFailure() throws Exception {
    Cli run =
        Cli.run(
            "sim",
            file(
                """
                nodes: {a: {}, b: {}, c: {}}
                links: [{between: [a, b], bandwidth: 10Gbps}, {between: [b, c], bandwidth: 10Gbps}, {lan: [a, c], bandwidth: 1Gbps, metric: 50}]
                demands: [{from: a, to: b, rate: 2Gbps}]
                steps: [expect: {max-load: 20%}, expect: {max-load: 20%, link: [b, c], each-failure: true}, expect: {max-load: 90%, each-failure: true}]
                """));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "a eth1 > b carries 2Gbps of 10Gbps (20%)",
            "OK: expected at most 20% load on every link",
            "OK: expected at most 20% load on the link between b and c",
            "2Gbps of 1Gbps (200%) after the failure of link a eth1 to b eth1");
  }

  @Test
  void aBoundIsNotMetByALinkWithoutABandwidth() throws Exception {
    Cli run =
        Cli.run(
            "sim",
            file(
                """
                nodes: {a: {}, b: {}, c: {}}
                links: [{between: [a, b], bandwidth: 10Gbps}, {between: [b, c]}]
                demands: [{from: a, to: b, rate: 1Gbps}, {from: c, to: b, rate: 900Gbps}]
                steps: [expect: {max-load: 50%, link: [a, b]}, expect: {max-load: 50%}]
                """));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "OK: expected at most 50% load on the link between a and b",
            "c eth1 > b carries 900Gbps, and has no bandwidth");
  }

  @Test
  void aBoundIsNotMetByLosingTheTraffic() throws Exception {
    Cli run =
        Cli.run(
            "sim",
            file(
                """
                nodes: {a: {}, b: {}}
                links: [{between: [a, b], bandwidth: 10Gbps}]
                demands: [{from: a, to: b, rate: 4Gbps}]
                steps: [expect: {max-load: 50%, each-failure: true, allow-loss: true}, expect: {max-load: 80%, each-failure: true}]
                """));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "Simulating 2 routers and 1 link.",
            "OK: expected at most 50% load",
            "4Gbps of the demands is lost after the failure of link a eth1 to b eth1");
  }

  @Test
  void aContainerlabFileIsATopology() throws Exception {
    NetworkPlan plan =
        Topologies.read(
            file(
                """
                name: demo
                topology:
                  defaults: {kind: nokia_srlinux}
                  nodes:
                    leaf_1:
                    spine: {kind: linux, image: frr}
                    switch: {kind: bridge}
                  links:
                    - endpoints: ["leaf_1:e1-1", "spine:eth1"]
                    - {type: veth, endpoints: [{node: leaf_1, interface: e1-2}, {node: switch, interface: p1}]}
                    - endpoints: ["spine:eth2", "switch:p2"]
                    - endpoints: ["spine:eth3", "host:out"]
                """));
    assertThat(plan.nodes().keySet()).containsExactly("leaf-1", "spine");
    assertThat(plan.wires())
        .extracting(NetworkPlan.PlannedLink::lan, link -> link.ends().size())
        .containsExactly(tuple(false, 2), tuple(true, 2));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.yaml"), text);
  }

  private static void compare(JsonNode actual, Map<String, Double> expected) {
    assertThat(actual)
        .hasSize(expected.size())
        .allSatisfy(each ->
            assertThat(each.get("rate").asDouble())
                .isCloseTo(
                    1e6
                        * expected.get(
                            each.get("from").asString() + " " + each.get("interface").asString()),
                    org.assertj.core.data.Offset.offset(1.0)));
  }

  private static Map<String, Double> loads(
      int size, List<int[]> links, List<int[]> demands, Predicate<int[]> works, int failed) {
    int[][] distance = new int[size][size];
    IntStream.range(0, size * size)
        .forEach(i -> distance[i / size][i % size] = i / size == i % size ? 0 : 1000);
    links.stream()
        .filter(works)
        .forEach(each -> {
          distance[each[0]][each[1]] = Math.min(each[2], distance[each[0]][each[1]]);
          distance[each[1]][each[0]] = distance[each[0]][each[1]];
        });
    IntStream.range(0, size * size * size)
        .forEach(i ->
            distance[i / size % size][i % size] =
                Math.min(
                    distance[i / size % size][i % size],
                    distance[i / size % size][i / size / size]
                        + distance[i / size / size][i % size]));
    Map<String, Double> loads = new HashMap<>();
    Queue<double[]> shares =
        demands.stream()
            .filter(each -> each[0] != failed && each[1] != failed)
            .map(each -> new double[] {each[0], each[1], each[2]})
            .collect(Collectors.toCollection(ArrayDeque::new));
    while (!shares.isEmpty()) {
      double[] share = shares.remove();
      int at = (int) share[0];
      List<int[]> own = links.stream().filter(each -> each[0] == at || each[1] == at).toList();
      List<int[]> best =
          own.stream()
              .filter(works)
              .filter(each ->
                  each[2] + distance[each[0] + each[1] - at][(int) share[1]]
                      == distance[at][(int) share[1]])
              .toList();
      for (int[] each : best) {
        loads.merge(
            "r" + at + " eth" + (own.indexOf(each) + 1), share[2] / best.size(), Double::sum);
        shares.add(new double[] {each[0] + each[1] - at, share[1], share[2] / best.size()});
      }
    }
    return loads;
  }
}
