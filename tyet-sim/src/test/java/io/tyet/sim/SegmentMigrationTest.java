package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.engine.config.FastReroute;
import io.tyet.engine.config.GracefulRestart;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A ring goes from labels to SRv6 one router at a time, just after one of them has restarted. */
class SegmentMigrationTest extends SegmentScenario {
  static IntStream seeds() {
    return IntStream.range(
        Integer.getInteger("tyet.first", 0), Integer.getInteger("tyet.seeds", 10));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTablesEndAsAfterAColdStart(int seed) {
    restartWith(seed);
    Random random = new Random(seed * 7919L);
    for (int i = 0; i < 6; i++) {
      withLabels(router())
          .reload(config ->
              config.fastReroute(FastReroute.TI_LFA).gracefulRestart(GracefulRestart.ENABLED));
    }
    for (int i = 0; i < 6; i++) {
      cable(boxes.get(i), boxes.get((i + 1) % 6)).setDelay(Duration.ofMillis(random.nextInt(100)));
    }
    run(20);
    boxes.get(3).router.terminate();
    run(random.nextDouble(3));
    boxes.get(3).router.start();
    run(random.nextDouble(10));
    List<Box> order = new ArrayList<>(boxes);
    Collections.shuffle(order, random);
    for (Box box : order) {
      with(
          box,
          settings ->
              settings
                  .mpls(null)
                  .locators(List.of(locator(box, 0).compressed(box.number % 2 == 0).build())));
      run(random.nextDouble(Math.pow(10, -random.nextInt(3))));
    }
    run(random.nextDouble(Math.pow(10, -random.nextInt(3))));
    Box second = boxes.get(1);
    second.addresses("lo", second.loopback, second.loopback6, "fd99::2/128");
    run(30);
    List<Object> migrated = tables();
    boxes.forEach(box -> box.reload(config -> config.gracefulRestart(GracefulRestart.DEFAULT)));
    boxes.forEach(box -> box.router.start());
    run(30);
    assertThat(migrated).isEqualTo(tables());
  }

  private List<Object> tables() {
    return boxes.stream()
        .<Object>map(
            box -> List.of(Map.copyOf(box.router.forwardingTable()), box.router.labelTable()))
        .toList();
  }
}
