package io.tyet.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.app.Cli;
import io.tyet.files.model.FileException;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.wire.Levels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class GraphFilesTest {
  public static final String GML =
      """
      graph [ directed 1 # a remark
        node [ id 0 label "S&#227;o Paulo" Longitude -46.6 Latitude -23.5 graphics [ id 9 ] ]
        node [ id 1 label "São Paulo" ]
        node [ id 2 ]
        edge [ source 0 target 1 weight 3.0 ] edge [ source 1 target 0 weight 4 ]
        edge [ source 1 target 2 id "e" ] edge [ source 1 target 2 ] edge [ source 2 target 2 ]
      ]
      """;
  public static final String GRAPHML =
      """
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="l" for="node" attr.name="label"/> <key id="w" for="edge" attr.name="weight"><default>10</default></key>
        <key id="x" for="node" attr.name="Longitude"/> <key id="y" for="node" attr.name="Latitude"/>
        <graph edgedefault="directed">
          <node id="0"><data key="l">S&#227;o Paulo</data><data key="x">-46.6</data><data key="y">-23.5</data></node>
          <node id="1"><data key="l">São Paulo</data></node> <node id="2"/>
          <edge source="0" target="1"><data key="w">3</data></edge> <edge source="1" target="0"><data key="w">4</data></edge>
          <edge source="1" target="2"/> <edge source="1" target="2"/> <edge source="2" target="2"/>
        </graph>
      </graphml>
      """;

  @TempDir Path folder;

  Plan read(String name, String text) throws IOException {
    return TopologyFile.read(Files.writeString(folder.resolve(name), text));
  }

  @Test
  void bothFormatsGiveNamesMetricsAndParallelLinks() throws Exception {
    for (Plan plan :
        List.of(read("g.gml", GML), read("g.GraphML", "\uFEFF" + GRAPHML.replace("\n", "\r\n")))) {
      assertThat(plan.nodes().keySet()).containsExactly("Sao-Paulo", "Sao-Paulo-2", "2");
      assertThat(plan.node("Sao-Paulo").position()).containsExactly(-46.6, -23.5);
      assertThat(
              plan.wires().stream()
                  .flatMap(wire -> wire.ends().stream())
                  .map(end ->
                      plan.node(end.node())
                          .config()
                          .settingsFor(end.interfaceName())
                          .orElseThrow()
                          .metric()))
          .containsExactly(3, 4, 10, 10, 10, 10);
    }
  }

  @Test
  void oddButValidSpellingsAreRead() throws Exception {
    Plan plan =
        read(
            "g.gml",
            "graph [ directed 1 node [ id 0 label \"K&ouml;ln Troms&#xF8;\" Longitude .5 Latitude 1.2E1 ] node [ id 1 label \"Łódź\" ]"
                + " edge [ source 0 target 1 metric 16777214 ]".repeat(2)
                + " edge [ source 1 target 0 ]".repeat(2)
                + " ]");
    assertThat(plan.nodes().keySet()).containsExactly("Koln-Tromso", "Lodz");
    assertThat(plan.wires()).hasSize(2);
    assertThatThrownBy(() -> read("t.yaml", "{import: g.gml, nodes: {Lods: {}}}"))
        .hasMessageEndingWith("did you mean 'Lodz'?");
    assertThat(
            Cli.run(
                    "sim",
                    Files.writeString(folder.resolve("t.yaml"), "import: g.gml"),
                    "--pcap",
                    folder.resolve("g.gml"))
                .err())
        .contains("would overwrite");
  }

  @Test
  void aTopologyFileAddsToWhatItImports() throws Exception {
    read("g.gml", GML);
    Plan plan =
        read(
            "t.yaml",
            "{import: g.gml, nodes: {Sao-Paulo: {overload: true}, new: {}}, links: [{between: [new, 2]}], steps: [{fail: new}]}");
    assertThat(plan.node("Sao-Paulo").config())
        .matches(config -> config.overload().always() && config.levels() == Levels.L2);
    assertThat(plan.wires()).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          g.gml     | graph [ node [ id 0 ]                              | ends before its last ']'
          g.gml     | graph [ node [ id 0 ] edge [ source 0 target 7 ] ] | leads to '7', which is no node's ID
          g.gml     | graph [ node [ id 0 ] node [ id 0 ] ]              | two nodes have the ID '0'
          g.gml     | graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 0.5 ] ] | not a whole number
          g.graphml | <graphml><node id="a">                             | not valid XML
          g.graphml | <!DOCTYPE g [<!ENTITY e SYSTEM "g.graphml">]><g>&e;</g> | not valid XML
          g.graphml | <graphml/>                                         | at least one node
          """)
  void aRefusalNamesItsCause(String name, String text, String cause) {
    assertThatThrownBy(() -> read(name, text))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aContainerlabLinkToABridgeKeepsItsMetric() throws IOException {
    Plan plan =
        read(
            "lan.clab.yml",
            """
            topology:
              nodes: {a: {}, b: {}, c: {}, left: {kind: bridge}, right: {kind: bridge}}
              links:
                - {endpoints: ["a:eth1", "left:p1"], labels: {metric: "77"}}
                - {endpoints: ["b:eth1", "left:p2"]}
                - {endpoints: ["right:p1", "c:eth1"], labels: {metric: 5}}
                - {endpoints: ["left:p3", "right:p2"]}
            """);
    assertThat(plan.wires()).hasSize(1);
    assertThat(List.of("a", "b", "c"))
        .map(name -> plan.node(name).config().settingsFor("eth1").orElseThrow().metric())
        .containsExactly(77, 10, 5);
  }
}
