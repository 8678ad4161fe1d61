package io.tyet.app.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Examples;
import io.tyet.engine.config.RouterConfig;
import io.tyet.files.Configurations;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import io.tyet.wire.pdu.AuthKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is written back reads as the same configuration, for every setting that can be drawn. */
class WrittenSettingsTest {
  private static final Path FILE = Path.of("written.yaml");

  @Test
  void drawnSettings() throws Exception {
    for (int seed = 0; seed < 300; seed++) {
      for (Site site : new DrawnNetwork(seed, false).sites) {
        assertRoundTrip(site.config);
      }
    }
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("io.tyet.app.Examples#all")
  void theManualsExamples(Examples.Example example) throws Exception {
    Value root = YamlFile.parse(example.file(), example.text());
    for (RouterConfig config :
        example.isTopology()
            ? TopologyFile.read(root).nodes().values().stream().map(Plan.Node::config).toList()
            : List.of(ConfigFile.read(root))) {
      assertRoundTrip(config);
    }
  }

  @Test
  void noKeyIsWrittenAndAFileWithHiddenKeysDrawsAWarning() throws Exception {
    String yaml =
        Configurations.toYaml(
            Configurations.parse(
                FILE,
                """
                net: 49.0001.0000.0000.0001.00
                key-chains: {core: [{id: 1, algorithm: cleartext, key: s3cret}, {id: 2, algorithm: hmac-md5, key-hex: c0ffee}]}
                interfaces: {eth1: {authentication: core}}
                """,
                _ -> {}));
    assertThat(yaml).contains("core", "<hidden>").doesNotContain("s3cret", "c0ffee");
    List<String> warnings = new ArrayList<>();
    var _ = Configurations.parse(FILE, yaml, warnings::add);
    assertThat(warnings).singleElement().asString().contains("<hidden>");
  }

  private static void assertRoundTrip(RouterConfig config) throws Exception {
    String yaml = Configurations.toYaml(config);
    RouterConfig read = Configurations.parse(FILE, yaml, _ -> {});
    // A key's own text leaves out its secret, and so is the same for a hidden key.
    assertThat(read)
        .as(yaml)
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*peers.*\\.password")
        .withEqualsForType(
            (a, b) -> a.toString().equals(b.toString()) && a.plainHmac() == b.plainHmac(),
            AuthKey.class)
        .isEqualTo(config);
  }
}
