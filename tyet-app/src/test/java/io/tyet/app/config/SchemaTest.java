package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tyet.app.Cli;
import io.tyet.app.Examples;
import io.tyet.app.topology.TopologyFile;
import io.tyet.app.yaml.FileException;
import io.tyet.app.yaml.Value;
import io.tyet.app.yaml.YamlFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class SchemaTest {
  private static final String UNKNOWN = "q".repeat(40);

  /** Between them these have every kind of mapping. */
  private static final String CONFIG =
      """
      net: [49.0001.0000.0000.0001.00]
      metric-style: both
      spf-delay: {initial: 1ms}
      overload: {always: true}
      database-limit: {lsps: 9}
      kernel: {source: [192.0.2.1]}
      inter-domain-info: {as: 1}
      key-chains: {k: [{id: 1, algorithm: hmac-md5, key: a, send: {from: 2030-01-01T00:00:00Z}, accept: {}}]}
      authentication: {level-1: {chain: k}}
      te: {router-id: 192.0.2.1, as: 1, admin-groups: {red: 1}, capabilities: [{type: 99}]}
      large-tlvs: {big-tlv: {glue: key}}
      flooding: {advertised: {burst: 1}, assumed: {}}
      pulses: {enabled: true, leak: {up: all}}
      topologies: [{id: ipv6-unicast}]
      leak: {down: [{match: {tag: 1}, set: {metric: 1}}]}
      summaries: [{prefix: 10.0.0.0/8}]
      redistribute: [{source: static}]
      default-route: {when: always}
      interfaces:
        a: {tos-metrics: {delay: 1}, extended-sequence: {level-1: send}, reverse-metric: {metric: 1}, te: {sub-tlvs: [{type: 99}]}, authentication: {chain: k}}
        b: {inter-as: {remote-as: 2, remote-router-id: 192.0.2.2, reverse: {}}}
      instances: [{iid: 1, itids: [{itid: 1}], interfaces: {a: {}}}]
      """;

  private static final String TOPOLOGY =
      "{nodes: {a: {}, b: null}, links: [{between: [a, b], ends: {a: {}}}], steps: [expect: {from: a, to: b}]}";

  private static JsonNode definitions;
  private static final Map<Boolean, com.networknt.schema.Schema> SCHEMAS = new HashMap<>();

  @BeforeAll
  static void load() {
    for (String kind : List.of("config", "topology")) {
      JsonNode schema = Cli.run("schema", kind).json();
      definitions = schema.get("$defs");
      SCHEMAS.put(
          kind.equals("topology"),
          SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2019_09).getSchema(schema));
    }
  }

  static JsonNode tree(String yaml) {
    return JsonMapper.shared()
        .valueToTree(
            new Load(LoadSettings.builder().setSchema(new CoreSchema()).build())
                .loadFromString(yaml));
  }

  static String refusal(JsonNode document) {
    try {
      Value root = YamlFile.parse(Path.of("f.yaml"), document.toString());
      var _ = document.has("nodes") ? TopologyFile.read(root) : ConfigFile.read(root);
      return "";
    } catch (FileException e) {
      return e.getMessage();
    }
  }

  @ParameterizedTest
  @MethodSource("io.tyet.app.Examples#all")
  void everyExampleIsValid(Examples.Example example) {
    assertThat(SCHEMAS.get(example.isTopology()).validate(tree(example.text()))).isEmpty();
  }

  /**
   * The reader lists a mapping's settings when it meets an unknown one, so each mapping is given
   * one.
   */
  @ParameterizedTest
  @ValueSource(strings = {CONFIG, TOPOLOGY, "autoconf: {interfaces: a}"})
  void everyMappingHasTheReadersSettingsAndNoOthers(String text) {
    JsonNode document = tree(text);
    assertThat(refusal(document)).isEmpty();
    assertThat(SCHEMAS.get(document.has("nodes")).validate(document)).isEmpty();
    compare(
        document,
        document,
        List.of(definitions.get(document.has("nodes") ? "topology" : "config")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "level: 3",
        "lsp-mtu: 100",
        "lsp-lifetime: soon",
        "summaries: 10.0.0.0",
        "metric-style: thin",
        "overload: {method: none}",
        "key-chains: {k: {id: 1, key: a}}"
      })
  void aWrongValueIsRefusedByBoth(String line) {
    JsonNode document = tree("net: 49.0001.0000.0000.0001.00\ninterfaces: {a: {}}\n" + line);
    assertThat(refusal(document)).isNotEmpty();
    assertThat(SCHEMAS.get(false).validate(document)).isNotEmpty();
  }

  private void compare(JsonNode document, JsonNode at, List<JsonNode> schemas) {
    List<JsonNode> all = schemas.stream().flatMap(SchemaTest::alternatives).toList();
    if (at instanceof ObjectNode mapping) {
      mapping.put(UNKNOWN, 1);
      Matcher choices =
          Pattern.compile("unknown setting.*the choices are (.*)").matcher(refusal(document));
      if (choices.find() && all.stream().anyMatch(each -> each.has("properties"))) {
        Set<String> names = Set.of(choices.group(1).split(", ", -1));
        List<Set<String>> closed =
            all.stream()
                .filter(each -> each.has("additionalProperties"))
                .map(each -> Set.copyOf(each.path("properties").propertyNames()))
                .toList();
        assertThat(
                closed.isEmpty()
                    ? List.of(
                        all.stream()
                            .flatMap(each -> each.path("properties").propertyNames().stream())
                            .collect(Collectors.toSet()))
                    : closed)
            .contains(names);
        assertThat(SCHEMAS.get(document.has("nodes")).validate(document))
            .as(choices.group())
            .isNotEmpty();
      }
      mapping.remove(UNKNOWN);
      for (String name : List.copyOf(mapping.propertyNames())) {
        compare(
            document,
            mapping.get(name),
            all.stream()
                .map(each ->
                    each.path("properties").has(name)
                        ? each.get("properties").get(name)
                        : each.path("additionalProperties"))
                .filter(JsonNode::isObject)
                .toList());
      }
    } else {
      at.forEach(
          item -> compare(document, item, all.stream().map(each -> each.path("items")).toList()));
    }
  }

  private static Stream<JsonNode> alternatives(JsonNode schema) {
    Stream<JsonNode> referred =
        schema.has("$ref")
            ? Stream.of(definitions.get(schema.get("$ref").asString().replace("#/$defs/", "")))
            : Stream.of();
    return Stream.concat(
        Stream.of(schema),
        Stream.concat(referred, schema.path("anyOf").valueStream())
            .flatMap(SchemaTest::alternatives));
  }
}
