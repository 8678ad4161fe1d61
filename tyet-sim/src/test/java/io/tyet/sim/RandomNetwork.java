package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Overload;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.model.Route;
import io.tyet.engine.model.RouteType;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.Levels;
import io.tyet.wire.MetricKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A seeded network of several areas, with cables, LANs, and small metrics that often tie. */
abstract class RandomNetwork extends Scenario {
  /** Routes in here come of policies, which the oracle does not know. */
  static final IpPrefix BEYOND_THE_ORACLE = IpPrefix.parse("198.18.0.0/15");

  final List<Segment> wires = new ArrayList<>();
  Random random;

  void build(int seed) {
    restartWith(seed);
    wires.clear();
    random = new Random(seed);
    int size = 4 + random.nextInt(9);
    for (int i = 0; i < size; i++) {
      Box box =
          router(
              List.of(Levels.L1, Levels.L2, Levels.BOTH, Levels.BOTH).get(random.nextInt(4)),
              "49.000" + (1 + i * 2 / size));
      if (random.nextInt(4) == 0) {
        box.addresses("lo", box.loopback, box.loopback6, "192.0.2.1/32");
      }
    }
    for (int i = 0; i < size * 3 / 2; i++) {
      List<Box> members = new ArrayList<>(boxes);
      Collections.shuffle(members, random);
      boolean lan = random.nextInt(4) == 0;
      Segment wire =
          segment(
              settings ->
                  settings
                      .type(lan ? CircuitType.BROADCAST : CircuitType.POINT_TO_POINT)
                      .metric(1 + random.nextInt(3)),
              members.subList(0, lan ? 2 + random.nextInt(3) : 2).toArray(Box[]::new));
      wire.setDelay(Duration.ofMillis(1 + random.nextInt(20)));
      wires.add(wire);
    }
  }

  <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** Fails, repairs or changes one thing. */
  void disturb() {
    Box box = any(boxes);
    switch (random.nextInt(6)) {
      case 0, 1 -> any(wires).setCarrier(random.nextBoolean());
      case 2 ->
          box.reload(
              any(List.copyOf(box.interfaces.keySet())),
              settings ->
                  settings
                      .metric(settings.build().passive() ? 10 : 1 + random.nextInt(3))
                      .priority(random.nextInt(128)));
      case 3 ->
          box.reload(
              config -> config.overload(random.nextBoolean() ? Overload.ALWAYS : Overload.NEVER));
      case 4 -> box.router.start();
      default -> box.router.crash();
    }
  }

  List<Box> running() {
    return boxes.stream().filter(box -> box.router.isRunning()).toList();
  }

  void assertRoutesEqualTheOracles(int seed) {
    Oracle oracle = oracle();
    for (Box box : running()) {
      Map<String, Oracle.Way> actual = new TreeMap<>();
      for (Route route : box.state().routes()) {
        if (route.kind() != MetricKind.DEFAULT || BEYOND_THE_ORACLE.contains(route.prefix())) {
          continue;
        }
        Set<String> hops =
            box.hops(route.prefix().toString()).stream()
                .map(hop -> hop.interfaceName() + ">" + hop.neighbor().value())
                .collect(Collectors.toSet());
        actual.put(
            route.prefix().toString(),
            new Oracle.Way(
                route.type() == RouteType.LEVEL_1 ? 1 : route.type() == RouteType.LEVEL_2 ? 2 : 3,
                route.metric(),
                hops));
      }
      assertThat(actual)
          .as("seed %d, router %d", seed, box.number)
          .isEqualTo(oracle.routes(box.number));
      assertThat(box.router.forwardingTable())
          .as("seed %d, router %d", seed, box.number)
          .hasSameSizeAs(box.state().routes());
    }
  }

  private Oracle oracle() {
    Map<Integer, Oracle.Station> stations = new TreeMap<>();
    Map<Segment, List<Oracle.End>> ends = new LinkedHashMap<>();
    for (Box box : running()) {
      RouterConfig config = box.router.config();
      List<String> loopbacks =
          box.router.addresses("lo").stream()
              .map(address -> address.subnet().toString())
              .filter(prefix -> !prefix.matches("127.*|::1.*"))
              .toList();
      stations.put(
          box.number,
          new Oracle.Station(
              config.levels(),
              config.areas().getFirst().toString(),
              config.overload().always(),
              loopbacks));
      for (InterfaceConfig each : config.interfaces()) {
        if (!each.passive() && box.router.port(each.name()).isUp()) {
          ends.computeIfAbsent(box.router.port(each.name()).segment(), _ -> new ArrayList<>())
              .add(
                  new Oracle.End(
                      box.number,
                      each.name(),
                      each.metric(),
                      box.router.addresses(each.name()).getFirst().subnet().toString()));
        }
      }
    }
    return new Oracle(stations, List.copyOf(ends.values()));
  }
}
