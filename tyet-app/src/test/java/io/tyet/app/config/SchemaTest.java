package io.tyet.app.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.tyet.app.Cli;
import io.tyet.app.Examples;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.model.FileException;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.Value;
import io.tyet.files.yaml.YamlFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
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

  /** Values of every form, most of them slightly wrong. */
  private static final JsonNode PROBES =
      tree(
          """
          [null, '', x, true, 0, 1, -1, 1.5, 300, 70000, 5000000000, '12', 0.0001s, 0.5ms, 5ms, 10x, 3us, 1Gb, 2Gbps, abc, ab, '0102', 10.1, 10.0.0.256, 010.0.0.1, 192.0.2.9,
           '1::2::3', '1:2:3:4:5:6:7', '1:2:3:4::5:6:7:8', '2001:db8::9', 10.0.0.0/33, 10.0.0.0/8, '::/129', 49.0001.0000.0000.0001.01, 49.001.0000.0000.0001.00, 24-, 2030-01-01,
           2030-13-01T00:00:00Z, internal, all, none, [], [null], [[]], [x], [1], {}, {x: 1}, {'': {}}, {a/b: {}}]
          """);

  /** The reader's objections to a value's form, as against its range or how it goes with others. */
  private static final Pattern BY_FORM =
      Pattern.compile(
          "expected (?!a routable)|is missing|is not an? |unknown setting|is required|at least one|give a|finer|a NET|a bandwidth is|a topology is|a system ID is|in one way|give 'key'|an interface name|a name starts|length is 0 to");

  @ParameterizedTest
  @ValueSource(strings = {CONFIG, "autoconf: {interfaces: a}"})
  void theSchemaAcceptsNothingThatTheReaderRefusesByForm(String text) {
    JsonNode document = tree(text);
    List<String> accepted = new ArrayList<>();
    eachSetting(
        document,
        List.of(definitions.get("config")),
        new HashSet<>(),
        (put, _) -> {
          for (JsonNode probe : PROBES) {
            put.accept(probe);
            String refusal = refusal(document);
            if (BY_FORM.matcher(refusal).find()
                && SCHEMAS.get(false).validate(document).isEmpty()) {
              accepted.add(probe + ": " + refusal);
            }
          }
        });
    assertThat(accepted).isEmpty();
  }

  /** The declarations state ranges, and the engine enforces them. */
  @Test
  void theReaderKeepsToTheRangesThatTheSchemaStates() {
    JsonNode document = tree(CONFIG);
    List<String> wrong = new ArrayList<>();
    eachSetting(
        document,
        List.of(definitions.get("config")),
        new HashSet<>(),
        (put, schema) -> {
          if (schema.has("maximum")) {
            BigDecimal step = schema.has("multipleOf") ? new BigDecimal("0.001") : BigDecimal.ONE;
            for (BigDecimal outside :
                List.of(
                    schema.get("minimum").decimalValue().subtract(step),
                    schema.get("maximum").decimalValue().add(step))) {
              put.accept(JsonMapper.shared().valueToTree(outside.toPlainString()));
              if (refusal(document).isEmpty()) {
                wrong.add("accepts " + outside + " for " + schema);
              }
            }
            put.accept(
                JsonMapper.shared()
                    .valueToTree(
                        schema.get("maximum").decimalValue().stripTrailingZeros().toPlainString()));
            if (refusal(document).matches(".*(?<!lsp-refresh): must be from.*")) {
              wrong.add(refusal(document));
            }
          }
        });
    assertThat(wrong).isEmpty();
  }

  /**
   * Offers a way to set each setting that a mapping in the document may have, and then puts it
   * back.
   */
  private void eachSetting(
      JsonNode at,
      List<JsonNode> schemas,
      Set<JsonNode> seen,
      BiConsumer<Consumer<JsonNode>, JsonNode> trial) {
    List<JsonNode> all = schemas.stream().flatMap(SchemaTest::alternatives).toList();
    if (!(at instanceof ObjectNode mapping)) {
      at.forEach(item ->
          eachSetting(item, all.stream().map(each -> each.path("items")).toList(), seen, trial));
      return;
    }
    for (JsonNode schema : all) {
      schema
          .path("properties")
          .forEachEntry((name, setting) -> {
            JsonNode before = mapping.get(name);
            if (seen.add(setting)) {
              trial.accept(value -> mapping.set(name, value), setting);
            }
            var _ = before == null ? mapping.remove(name) : mapping.set(name, before);
          });
    }
    for (String name : List.copyOf(mapping.propertyNames())) {
      eachSetting(
          mapping.get(name),
          all.stream()
              .map(each ->
                  each.path("properties").has(name)
                      ? each.get("properties").get(name)
                      : each.path("additionalProperties"))
              .filter(JsonNode::isObject)
              .toList(),
          seen,
          trial);
    }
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
