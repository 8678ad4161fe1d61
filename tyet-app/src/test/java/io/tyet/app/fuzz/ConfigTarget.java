package io.tyet.app.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Examples;
import io.tyet.app.config.ConfigFile;
import io.tyet.app.lab.LabFile;
import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.TextFile;
import io.tyet.app.yaml.Value;
import io.tyet.app.yaml.YamlFile;
import io.tyet.engine.model.LinkAddress;
import io.tyet.sim.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Configuration and topology files. What the reader accepts, an engine must run. */
final class ConfigTarget implements Target {
  private static final Path FILE = Path.of("input.yaml");

  @Override
  public void take(byte[] input) {
    try {
      Value root = YamlFile.parse(FILE, TextFile.decode(FILE, input));
      if (root.plain().toString().contains("-file")) {
        // It would read whichever file the fuzzer had named.
        return;
      }
      if (root.entries().containsKey("nodes")) {
        assertThat(LabFile.read(root).nodes()).isNotEmpty();
        return;
      }
      Network network = new Network(1);
      network
          .addRouter("r", ConfigFile.read(root))
          .connect("eth1", network.addSegment(), List.of(LinkAddress.parse("10.1.1.1/24")));
      network.run(Duration.ofMillis(10));
    } catch (FileException refused) {
      assertThat(refused).hasMessageStartingWith("input.yaml:");
    }
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    return Examples.all().stream().map(example -> example.text().getBytes(UTF_8)).toList();
  }
}
