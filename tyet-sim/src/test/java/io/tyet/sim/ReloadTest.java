package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.CircuitType;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.engine.config.Overload;
import io.tyet.engine.model.Counter;
import io.tyet.engine.model.RouteKey;
import io.tyet.wire.Levels;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadTest extends Scenario {
  @ParameterizedTest
  @EnumSource(CircuitType.class)
  void aLongerHelloIntervalCausesNoFlap(CircuitType type) {
    Box a = router();
    Box b = router();
    segment(settings -> settings.type(type).helloInterval(Duration.ofSeconds(1)), a, b);
    run(10);
    boxes.forEach(
        box -> box.reload("e1", settings -> settings.helloInterval(Duration.ofSeconds(60))));
    run(600);
    assertThat(boxes).extracting(box -> box.count(Counter.ADJACENCY_CHANGES)).containsOnly(1L);
  }

  @Test
  void routesMoveWithTheTable() {
    Box a = router();
    cable(a, router());
    run(1);
    a.reload(config -> config.table(100));
    run(0);
    assertThat(a.router.forwardingTable().keySet())
        .extracting(RouteKey::table)
        .containsExactly(100L, 100L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void anyRunOfReloadsEndsAsAColdStartWould(int seed) {
    var random = new Random(seed);
    Box a = router(Levels.BOTH, "49.0001");
    Box inner = router(Levels.L1, "49.0001");
    Box twin = router(Levels.BOTH, "49.0001");
    Box outer = router(Levels.BOTH, "49.0002");
    lan(a, inner, twin);
    cable(a, outer);
    cable(a, twin);
    cable(twin, outer);
    Map<String, InterfaceConfig.Builder> all = Map.copyOf(a.interfaces);
    for (int step = 0; step < 12; step++) {
      run(random.nextInt(3) * random.nextDouble());
      String name = "e" + (1 + random.nextInt(3));
      switch (random.nextInt(8)) {
        case 0 -> a.reload(config -> config.levels(Levels.ofBits(1 + random.nextInt(3))));
        case 1 ->
            a.reload(config ->
                config.net(
                    "49.000"
                        + (1 + random.nextInt(2))
                        + ".0000.0000.00"
                        + random.nextInt(2)
                        + "1.00"));
        case 2 ->
            a.reload(
                config -> config.overload(random.nextBoolean() ? Overload.ALWAYS : Overload.NEVER));
        case 3 ->
            a.reload(config ->
                config.hostname("name" + random.nextInt()).lspMtu(512 + random.nextInt(900)));
        case 4 ->
            a.reload(
                _ -> all.get(name).metric(1 + random.nextInt(30)).priority(random.nextInt(128)));
        case 5 -> a.reload(_ -> all.get(name).passive(random.nextInt(3) == 0));
        case 6 -> a.reload(_ -> a.interfaces.remove(name));
        default -> a.reload(_ -> a.interfaces.put(name, all.get(name)));
      }
    }
    run(30);
    List<Object> reloaded = outcome();
    boxes.forEach(box -> box.router.crash());
    boxes.forEach(box -> box.router.start());
    run(30);
    assertThat(reloaded).isEqualTo(outcome());
  }

  private List<Object> outcome() {
    List<Object> outcome = new ArrayList<>();
    for (Box box : boxes) {
      outcome.add(Map.copyOf(box.router.forwardingTable()));
      outcome.add(Set.copyOf(box.state().routes()));
      outcome.add(
          box.up().stream()
              .map(neighbor -> neighbor.interfaceName() + neighbor.system() + neighbor.levels())
              .collect(Collectors.toSet()));
    }
    return outcome;
  }
}
