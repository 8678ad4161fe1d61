package io.tyet.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OracleTest extends RandomNetwork {
  static IntStream seeds() {
    return IntStream.range(0, 100);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void routesEqualTheOraclesAtFirstAndAfterEveryChange(int seed) {
    build(seed);
    run(3);
    assertRoutesEqualTheOracles(seed);
    for (int change = 0; change < 5; change++) {
      disturb();
      run(15);
      assertRoutesEqualTheOracles(seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void theNetworkRecoversFromLossAndAPartition(int seed) {
    build(seed);
    wires.forEach(wire -> wire.setLoss(0.3));
    wires.getFirst().partition(Set.of(wires.getFirst().ports().getFirst()));
    run(60);
    wires.forEach(wire -> wire.setLoss(0));
    wires.getFirst().heal();
    run(30);
    assertRoutesEqualTheOracles(seed);
  }

  @Test
  void theSameSeedGivesTheSameFrames() {
    assertThat(trace()).isEqualTo(trace());
  }

  private List<String> trace() {
    build(7);
    List<String> frames = new ArrayList<>();
    wires.forEach(wire -> wire.setLoss(0.1));
    wires.forEach(wire ->
        wire.tap(frame -> frames.add(network.now() + " " + Arrays.hashCode(frame.encode()))));
    run(30);
    return frames;
  }
}
