package io.tyet.app.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What {@code decode} says of segment routing, against tshark's dissector. */
class SegmentFieldsTest {
  /**
   * One of tshark's fields under {@code isis.lsp}, and the values that one of our descriptions has
   * for it.
   */
  private record Field(String theirs, String names, Function<JsonNode, Stream<Object>> ours) {}

  private static final String ADJACENCY = "(lan-)?adjacency-sid";
  private static final String END_X = "srv6-(lan-)?end-x-sid";
  private static final List<Field> FIELDS =
      List.of(
          value("sid.sli_index", "prefix-sid|" + ADJACENCY, "index"),
          value("sid.sli_label", "prefix-sid|" + ADJACENCY, "label"),
          flag("ext_ip_reachability.prefix_sid.flags.r", "prefix-sid", "readvertised"),
          flag("ext_ip_reachability.prefix_sid.flags.n", "prefix-sid", "node"),
          flag("ext_ip_reachability.prefix_sid.flags.p", "prefix-sid", "no-php"),
          flag("ext_ip_reachability.prefix_sid.flags.e", "prefix-sid", "explicit-null"),
          new Field(
              "adj_sid.flags.f",
              ADJACENCY,
              each -> Stream.of(each.get("family").asString().equalsIgnoreCase("ipv6") ? 1 : 0)),
          flag("adj_sid.flags.b", ADJACENCY, "backup"),
          flag("adj_sid.flags.s", ADJACENCY, "set"),
          value("adj_sid.weight", ADJACENCY, "weight"),
          value("adj_sid.system_id", ADJACENCY, "neighbor"),
          flag("sr_cap.i_flag", "sr-capabilities", "mpls-ipv4"),
          flag("sr_cap.v_flag", "sr-capabilities", "mpls-ipv6"),
          new Field(
              "sr_cap.range",
              "sr-capabilities|sr-local-block",
              each -> each.get("ranges").valueStream().map(range -> range.get("size"))),
          new Field(
              "sr_cap.label",
              "sr-capabilities|sr-local-block",
              each -> each.get("ranges").valueStream().map(range -> range.get("first"))),
          new Field(
              "sr_alg",
              "sr-algorithms|prefix-sid",
              each ->
                  each.has("algorithm")
                      ? Stream.of(each.get("algorithm"))
                      : each.get("algorithms").valueStream().map(Object.class::cast)),
          flag("srv6_cap.flags.o", "srv6-capabilities", "oam"),
          locators("metric", each -> each.get("metric")),
          locators("algorithm", each -> each.get("algorithm")),
          locators("flags.d", each -> each.has("down") ? 1 : 0),
          locators("locator", each -> each.get("prefix").asString().split("/", -1)[0]),
          locators("locator_size", each -> each.get("prefix").asString().split("/", -1)[1]),
          value("srv6_end_sid.sid", "srv6-end-sid", "sid"),
          value("srv6_end_sid.endpoint_function", "srv6-end-sid", "behavior"),
          value("srv6_endx_sid.sid", END_X, "sid"),
          value("srv6_endx_sid.endpoint_function", END_X, "behavior"),
          value("srv6_endx_sid.algorithm", END_X, "algorithm"),
          value("srv6_endx_sid.system_id", END_X, "neighbor"),
          flag("srv6_endx_sid.flags.p", END_X, "persistent"),
          value("flex_algorithm.algorithm", "flexible-algorithm", "algorithm"),
          value("flex_algorithm.priority", "flexible-algorithm", "priority"),
          new Field(
              "flex_algorithm.metric_type",
              "flexible-algorithm",
              each ->
                  Stream.of(List.of("igp", "delay", "te").indexOf(each.get("metric").asString()))),
          new Field(
              "igp_msd_value",
              "maximum-sid-depth",
              each ->
                  each.properties().stream()
                      .filter(field -> !Set.of("type", "name", "value").contains(field.getKey()))
                      .map(Map.Entry::getValue)),
          new Field(
              "application.sabm.bits.x",
              "application-attributes",
              each -> Stream.of(each.get("applications").toString().contains("flexible") ? 1 : 0)));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tcpdump/isis_sr.pcapng",
        "tcpdump/isis_sid.pcap",
        "tcpdump/isis_cap_tlv.pcap",
        "freertr/segment-routing.pcap"
      })
  void otherRoutersFieldsAreReadAsTsharkReadsThem(String name) throws Exception {
    assertThat(compare(Cli.shared("captures/" + name))).isGreaterThan(3);
  }

  @Test
  void tsharkReadsOursTheSameWay(@TempDir Path folder) throws Exception {
    Path capture = folder.resolve("sr.pcap");
    assertThat(
            Cli.run(
                    "sim",
                    io.tyet.app.lab.RealNetwork.ROOT.resolve("examples/segment-routing.yaml"),
                    "--pcap",
                    capture)
                .status())
        .isZero();
    assertThat(compare(capture)).isGreaterThan(25);
    assertThat(Cli.tool("tshark", "-r", capture, "-Y", "_ws.malformed")).isEmpty();
  }

  /** Gives the number of fields that the capture has. */
  private static int compare(Path capture) throws IOException {
    List<Object> command = new ArrayList<>(List.of("tshark", "-r", capture, "-T", "fields"));
    FIELDS.forEach(field -> command.addAll(List.of("-e", "isis.lsp." + field.theirs)));
    List<String[]> frames =
        Cli.tool(command.toArray()).lines().map(line -> line.split("\t", -1)).toList();
    List<JsonNode> named =
        Cli.run("decode", "--json", capture).lines().stream()
            .flatMap(SegmentFieldsTest::descendants)
            .filter(each -> each.has("name"))
            .toList();
    int present = 0;
    for (Field field : FIELDS) {
      List<String> theirs =
          frames.stream()
              .flatMap(frame -> Stream.of(frame[FIELDS.indexOf(field)].split(",", -1)))
              .filter(value -> !value.isEmpty())
              .map(value ->
                  value.startsWith("0x")
                      ? Long.decode(value).toString()
                      : value.replace("True", "1").replace("False", "0"))
              .sorted()
              .toList();
      assertThat(
              named.stream()
                  .filter(each -> each.get("name").asString().matches(field.names))
                  .flatMap(field.ours)
                  .map(value -> value instanceof JsonNode node ? node.asString() : value.toString())
                  .sorted()
                  .toList())
          .as(field.theirs)
          .isEqualTo(theirs);
      present += theirs.isEmpty() ? 0 : 1;
    }
    return present;
  }

  private static Stream<JsonNode> descendants(JsonNode node) {
    return Stream.concat(
        Stream.of(node), node.valueStream().flatMap(SegmentFieldsTest::descendants));
  }

  private static Field value(String theirs, String names, String ours) {
    return new Field(theirs, names, each -> Stream.ofNullable(each.get(ours)));
  }

  private static Field flag(String theirs, String names, String ours) {
    return new Field(theirs, names, each -> Stream.of(each.has(ours) ? 1 : 0));
  }

  private static Field locators(String theirs, Function<JsonNode, Object> ours) {
    return new Field(
        "srv6_locator." + theirs,
        "srv6-locators",
        each -> each.get("entries").valueStream().map(ours));
  }
}
