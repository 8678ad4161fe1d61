package io.tyet.app.forwarding;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.files.config.ConfigFile;
import io.tyet.files.config.InterfaceSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A new setting has to join the random networks, or be listed here with the reason why not. */
class DrawnSettingsTest {
  /** Each setting is named with the one that holds it. A star stands for all that one holds. */
  private static final Map<String, String> NO_BEARING_ON_FORWARDING =
      Map.of(
          "te.*", "describes links for traffic engineering, which no route uses",
          "capabilities.* router.bgp-ls bgp-ls.* peers.*", "is only advertised, or exported",
          "interface.inter-as", "is a passive interface with attributes for traffic engineering",
          "inter-as.*", "is only advertised",
          "reverse.*", "is only advertised",
          "pulses.*", "tells of losses, and changes no route",
          "big-tlv.container-type big-tlv.capability-type",
              "number TLVs that only traffic engineering reads",
          "key.key-file key.key-hex autoconf.password-file key.plain-hmac",
              "are other ways to give a key",
          "send.until accept.from", "keep a key from being used, which a wrong key does too",
          "extended-sequence.1 extended-sequence.2 authentication.1 authentication.2 metric.1 metric.2 priority.1 priority.2",
              "are other spellings of level-1 and level-2");

  /** Mappings whose names are the operator's own, and settings that hold the same as another. */
  private static final Map<String, String> HOLDERS =
      Map.of(
          "interfaces",
          "interface",
          "key-chains",
          "key",
          "instances",
          "router",
          "up",
          "rule",
          "down",
          "rule",
          "policy",
          "rule",
          "level-1",
          "authentication",
          "level-2",
          "authentication",
          "1",
          "authentication",
          "2",
          "authentication");

  private static final Set<String> NAMED_FREELY =
      Set.of("interfaces", "key-chains", "topology-metrics");

  private final JsonNode definitions = Cli.run("schema", "config").json().get("$defs");

  @Test
  void everySettingIsDrawnOrHasNoBearingOnForwarding() {
    Set<String> offered = new TreeSet<>();
    collectOffered("router", definitions.get("config"), offered);
    Set<String> drawn = new TreeSet<>();
    for (int seed = 0; seed < 300; seed++) {
      new DrawnNetwork(seed, false)
          .sites.forEach(site -> collectDrawn("router", site.settings, drawn));
    }
    assertThat(offered)
        .containsAll(ConfigFile.SETTINGS.stream().map(name -> "router." + name).toList())
        .containsAll(InterfaceSettings.SETTINGS.stream().map(name -> "interface." + name).toList());
    List<String> listed =
        NO_BEARING_ON_FORWARDING.keySet().stream()
            .flatMap(names -> Stream.of(names.split(" ")))
            .toList();
    assertThat(offered)
        .filteredOn(name ->
            !drawn.contains(name)
                && !listed.contains(name)
                && !listed.contains(name.replaceAll("\\..*", ".*")))
        .isEmpty();
  }

  private void collectOffered(String holder, JsonNode schema, Set<String> names) {
    if (schema.has("$ref")) {
      collectOffered(
          holder, definitions.get(schema.get("$ref").asString().replace("#/$defs/", "")), names);
    }
    Stream.of("anyOf", "allOf", "oneOf")
        .flatMap(word -> schema.path(word).valueStream())
        .forEach(each -> collectOffered(holder, each, names));
    Stream.of("items", "additionalProperties")
        .filter(word -> schema.path(word).isObject())
        .forEach(word -> collectOffered(holder, schema.get(word), names));
    schema
        .path("properties")
        .properties()
        .forEach(each -> {
          names.add(holder + "." + each.getKey());
          collectOffered(
              HOLDERS.getOrDefault(each.getKey(), each.getKey()), each.getValue(), names);
        });
  }

  private static void collectDrawn(String holder, Object value, Set<String> names) {
    if (value instanceof List<?> list) {
      list.forEach(each -> collectDrawn(holder, each, names));
    } else if (value instanceof Map<?, ?> map) {
      map.forEach((name, inner) -> {
        names.add(holder + "." + name);
        String next = HOLDERS.getOrDefault((String) name, (String) name);
        collectDrawn(
            next,
            NAMED_FREELY.contains((String) name) && inner instanceof Map<?, ?> named
                ? List.copyOf(named.values())
                : inner,
            names);
      });
    }
  }
}
