package io.tyet.app.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tyet.app.script.Script;
import io.tyet.engine.RouterState;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LiveSimulationTest {
  final List<Throwable> answers = new ArrayList<>();
  LiveSimulation live;

  /** The step cannot end until the speaker's thread has had its answer. */
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aBgpSpeakerDoesNotWaitForAStepToEnd() throws IOException {
    Simulation simulation =
        new Simulation(
            TopologyFile.read(
                YamlFile.parse(
                    Path.of("t.yaml"), "{nodes: {a: {}, b: {}}, links: [between: [a, b]]}")),
            1,
            new Progress(System.err));
    live =
        new LiveSimulation(
            simulation,
            new Script(
                simulation,
                new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
                _ ->
                    answers.add(
                        CompletableFuture.supplyAsync(
                                () -> catchThrowable(() -> live.ask("a", RouterState::iid)),
                                task -> Thread.ofPlatform().daemon().start(task))
                            .join())));
    live.take(new Plan.SetLink("a", "b", false));
    assertThat(answers).isNotEmpty().allMatch(IOException.class::isInstance);
    assertThat(live.ask("a", RouterState::iid)).contains(0);
  }
}
