package io.tyet.app.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.files.config.ConfigFile;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class AbsentInterfacesTest {
  @Test
  void aMisspeltNameIsFoundAndAGlobIsNot() throws Exception {
    String file =
        "{net: 49.0001.0000.0000.0001.00, interfaces: {lo: {}, eth1: {}, eht2: {}, 'wan*': {}, tunnel9: {}}}";
    String table =
        """
        Inter-|   Receive                |  Transmit
         face |bytes    packets errs drop|bytes    packets errs drop
            lo:       0       0    0    0        0       0    0    0
          eth1:12345678      10    0    0     1200      10    0    0
          eth2:       0       0    0    0        0       0    0    0
        """;
    assertThat(
            AbsentInterfaces.warnings(
                ConfigFile.read(YamlFile.parse(Path.of("r.yaml"), file)), table))
        .containsExactly(
            "eht2: there is no such interface; did you mean 'eth2'?",
            "tunnel9: there is no such interface");
  }
}
