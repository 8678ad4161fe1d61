package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.lab.RealNetwork;
import io.tyet.engine.model.NeighborStatus;
import io.tyet.engine.model.NextHop;
import io.tyet.engine.model.Route;
import io.tyet.files.capture.CaptureWriter;
import io.tyet.sim.Router;
import io.tyet.wire.IpAddress;
import io.tyet.wire.IpPrefix;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(
        Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCapturesExportGivesTheSameRoutesToEveryLoopback(int seed) throws Exception {
    Simulation original = RandomTopology.simulate(RandomTopology.text(seed, seed % 2 == 0));
    Path capture = folder.resolve("all.pcap");
    try (CaptureWriter writer = new CaptureWriter(Files.newOutputStream(capture), false)) {
      original.record(writer);
      original.converge();
    }
    Cli export = Cli.run("export", "--capture", capture);
    Simulation copy = RandomTopology.simulate(export.out());
    copy.converge();
    // A policy that advertises nothing leaves no trace on the wire, so only the loopbacks count.
    Set<IpAddress> loopbacks = new HashSet<>();
    copy.running()
        .forEach(router ->
            router.state().routes().stream()
                .map(Route::prefix)
                .filter(prefix -> prefix.toString().matches("10\\.0\\.0\\..*/32|fd00::.*/128"))
                .forEach(prefix -> loopbacks.add(prefix.address())));
    for (Router router : copy.running()) {
      int number = Integer.parseInt(router.name().substring(1)) + 1;
      for (IpAddress loopback : loopbacks) {
        if (loopback.toArray()[loopback.toArray().length - 1] == number) {
          continue;
        }
        Router real = original.network().router(router.name());
        String where =
            "%s to %s in%n%s%s"
                .formatted(
                    router, loopback, RandomTopology.text(seed, seed % 2 == 0), export.out());
        if (longestMatch(loopback, real)
            .filter(route -> !route.nextHops().list().isEmpty())
            .isPresent()) {
          assertThat(routeTo(loopback, router)).as(where).isEqualTo(routeTo(loopback, real));
        } else {
          // A discard route, or a default that is withheld, is in no LSP, so no export could know
          // of it.
          assertThat(longestMatch(loopback, router).map(Route::prefix))
              .as(where)
              .isNotEqualTo(Optional.of(IpPrefix.of(loopback, 8 * loopback.toArray().length)));
        }
      }
    }
    assertThat(copy.running())
        .hasSameSizeAs(
            original.running().stream()
                .filter(each -> each.state().neighbors().stream().anyMatch(NeighborStatus::up))
                .toList());
  }

  @Test
  void trafficEngineeringAndSegmentsComeThrough() throws Exception {
    Simulation original =
        RandomTopology.simulate(
            Files.readString(RealNetwork.ROOT.resolve("examples/segment-routing.yaml")));
    original.converge();
    Simulation copy = RandomTopology.simulate(original.ask("c", new Request("export", Map.of())));
    copy.converge();
    assertThat(copy.flow("a", "c", IpAddress.parse("10.0.0.3"), 128).describe("a"))
        .isEqualTo("a > f > e > d > c");
    assertThat(copy.network().router("a").config().segmentRouting().locators())
        .isEqualTo(original.network().router("a").config().segmentRouting().locators());
  }

  @Test
  void aLanThatRunsBothLevelsStaysOneLan() throws Exception {
    Simulation original =
        RandomTopology.simulate(
            "{nodes: {a: {level: 1}, b: {}, c: {}, d: {level: 2}}, links: [lan: [a, b, c, d]]}");
    original.converge();
    assertThat(
            RandomTopology.simulate(original.ask("b", new Request("export", Map.of())))
                .plan()
                .wires())
        .filteredOn(wire -> wire.ends().size() > 1)
        .singleElement()
        .matches(wire -> wire.ends().size() == 4);
  }

  @Test
  void anExportFromInsideAnAreaSaysWhatItCouldNotSee() throws Exception {
    Simulation original =
        RandomTopology.simulate(
            "{nodes: {a: {level: 1}, b: {}, c: {area: 49.0002}}, links: [between: [a, b], between: [b, c]]}");
    original.converge();
    String export = original.ask("a", new Request("export", Map.of()));
    assertThat(export).contains("# Level 2 was not seen");
    Simulation copy = RandomTopology.simulate(export);
    copy.converge();
    assertThat(routes(copy.network().router("a")))
        .containsKey("0.0.0.0/0")
        .isEqualTo(routes(original.network().router("a")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tcpdump/isis_sr.pcapng",
        "tcpdump/isis_cap_tlv.pcap",
        "freertr/segment-routing.pcap"
      })
  void otherVendorsLspsExportToAFileThatLoads(String name) throws Exception {
    assertThat(
            RandomTopology.simulate(
                    Cli.run("export", "--capture", Cli.shared("captures/" + name)).out())
                .running())
        .isNotEmpty();
  }

  private static Map<String, Object> routes(Router router) {
    return router.state().routes().stream()
        .filter(route ->
            route.prefix().length() == 0
                || route.prefix().toString().matches("10\\.0\\.0\\..*|fd00::.*"))
        .collect(
            Collectors.toMap(
                route -> route.prefix().toString(),
                route ->
                    List.of(
                        route.metric(),
                        route.nextHops().list().stream()
                            .map(NextHop::neighbor)
                            .distinct()
                            .sorted()
                            .toList()),
                (a, _) -> a,
                TreeMap::new));
  }

  /** The longest match, with its metric and neighbours. */
  private static Optional<Object> routeTo(IpAddress address, Router router) {
    return longestMatch(address, router)
        .map(Route::prefix)
        .map(prefix -> List.of(prefix, routes(router).get(prefix.toString())));
  }

  private static Optional<Route> longestMatch(IpAddress address, Router router) {
    return router.state().routes().stream()
        .filter(route -> route.prefix().contains(address))
        .max(Comparator.comparingInt(route -> route.prefix().length()));
  }
}
