package io.tyet.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Examples;
import io.tyet.app.topology.GraphFilesTest;
import io.tyet.engine.model.LinkAddress;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.topology.GraphFile;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.TextFile;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Configuration and topology files. What the reader accepts, an engine must run. */
final class ConfigTarget implements Target {
  private static final Path FILE = Path.of("input.yaml");

  @Override
  public void take(byte[] input) {
    try {
      String text = TextFile.decode(FILE, input);
      Value root =
          text.startsWith("<")
              ? GraphFile.parse(FILE, input, _ -> {})
              : text.startsWith("graph")
                  ? GraphFile.parse(Path.of("input.gml"), input, _ -> {})
                  : YamlFile.parse(FILE, text);
      if (root.plain().toString().matches("(?s).*(-file|import).*")) {
        // It would read whichever file the fuzzer had named.
        return;
      }
      if (root.entries().containsKey("nodes")) {
        assertThat(TopologyFile.read(root).nodes()).isNotEmpty();
        return;
      }
      Network network = new Network(1);
      network
          .addRouter("r", ConfigFile.read(root))
          .connect("eth1", network.addSegment(), List.of(LinkAddress.parse("10.1.1.1/24")));
      network.run(Duration.ofMillis(10));
    } catch (FileException refused) {
      assertThat(refused).hasMessageStartingWith("input.");
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    return Stream.concat(
            Examples.all().stream().map(Examples.Example::text),
            Stream.of(GraphFilesTest.GML, GraphFilesTest.GRAPHML))
        .map(text -> text.getBytes(UTF_8))
        .toList();
  }
}
