package io.tyet.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.script.Flow;
import io.tyet.files.topology.Plan;
import io.tyet.wire.Family;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  @ParameterizedTest
  @MethodSource("seeds")
  void theSurveyAgreesWithFollowingEachPacketEvenWhileRoutersConverge(int seed) throws Exception {
    Simulation simulation = RandomTopology.simulate(RandomTopology.text(seed, true));
    simulation.converge();
    PathSurvey survey = new PathSurvey(simulation);
    List<String> names = survey.names();
    for (Plan.Wire wire : simulation.plan().wires().stream().limit(4).toList()) {
      simulation.setUp(wire.ends().getFirst(), false);
      simulation.pause(Duration.ofMillis(1 + seed % 3));
      List<BitSet> sources = survey.sourcesNow(simulation);
      for (int to = 0; to < names.size(); to++) {
        Plan.Node node = simulation.plan().node(names.get(to));
        List<Flow> flows =
            Stream.of(Family.values())
                .flatMap(family -> node.address(family).stream())
                .map(simulation::flow)
                .toList();
        assertThat(sources.get(to).stream().mapToObj(names::get))
            .containsExactlyElementsOf(
                names.stream()
                    .filter(from -> flows.stream().allMatch(flow -> flow.delivers(from)))
                    .toList());
      }
    }
  }
}
