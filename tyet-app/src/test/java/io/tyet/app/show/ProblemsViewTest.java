package io.tyet.app.show;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.control.Request;
import io.tyet.app.script.Script;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.StepReader;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemsViewTest {
  private static final Path FILE = Path.of("styles.yaml");
  private static final String TOPOLOGY =
      """
      nodes:
        old: {net: 49.0001.0000.0000.00aa.00, metric-style: narrow}
        new: {net: 49.0001.0000.0000.00bb.00, metric-style: wide}
      links:
        - between: [old, new]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"problems", "neighbors", "interfaces"})
  void aProblemNamesTheRouterThatItConcerns(String view) throws IOException {
    Plan plan = TopologyFile.read(YamlFile.parse(FILE, TOPOLOGY));
    Simulation simulation = new Simulation(plan, 1, new Progress(System.err));
    new Script(simulation, new PrintStream(OutputStream.nullOutputStream()), _ -> {})
        .run(new StepReader(plan, View::named).read(YamlFile.parse(FILE, "wait: 1m")));

    assertThat(simulation.ask("new", new Request("show", Map.of("view", view))))
        .contains("! eth1: 0000.0000.00aa (old) advertises only narrow metrics");
  }
}
