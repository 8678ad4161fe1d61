package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EachFailureTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("tyet.seeds", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void replayingFailuresBackToBackFindsWhatWaitingOutEachOneDoes(int seed) throws Exception {
    List<EachFailure> two = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Simulation simulation = RandomTopology.simulate(RandomTopology.text(seed, true));
      simulation.converge();
      two.add(new EachFailure(simulation, new Progress(System.err)));
    }
    for (EachFailure.Failure failure : two.getFirst().failures()) {
      assertThat(two.getFirst().replay(failure))
          .as(failure.name())
          .isEqualTo(two.getLast().flood(failure));
    }
  }
}
