package io.tyet.app.yang;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class YangStateTest {
  private static final String NETWORK =
      """
      nodes:
        a:
          metric-style: both
          topologies: [ipv6-unicast, 7]
          key-chains: {k: [{id: 1, algorithm: cleartext, key: sesame}]}
          authentication: {level-1: {chain: k, send-only: true}}
          te: {router-id: 192.0.2.1, ipv6-router-id: "2001:db8::1", scope: domain}
          summaries: [{prefix: 172.16.0.0/12, tag: 5}]
          default-route: {when: always, metric: 100000000}
          instances: [{iid: 9, itids: [1, 2], table: none, interfaces: {eth1: {}, absent0: {}}}]
        b: {topologies: ipv6-unicast, overload: true, metric-style: both}
        c: {area: 49.0002, level: 2, metric-style: narrow}
      links:
        - {between: [a, b], tag: 3, tos-metrics: {delay: 4}, te: {max-bandwidth: 10Gbps, max-reservable-bandwidth: 1Gbps, unreserved-bandwidth: 0, admin-groups: [1, 40], srlgs: 1, delay: 1ms, min-delay: 1us, max-delay: 1s}}
        - {between: [a, b], unnumbered: true, hello-interval: 100ms}
        - lan: [a, b, c]
      """;

  @Test
  void yanglintAcceptsTheStateOfARouterThatUsesEverything(@TempDir Path folder) throws Exception {
    Simulation simulation =
        new Simulation(
            TopologyFile.read(YamlFile.parse(Path.of("t.yaml"), NETWORK)),
            1,
            new Progress(System.err));
    simulation.converge();
    String text = simulation.ask("a", new Request("show", Map.of("view", "state", "yang", "")));
    JsonNode protocols =
        JsonMapper.shared()
            .readTree(text)
            .at("/ietf-routing:routing/control-plane-protocols/control-plane-protocol");
    JsonNode isis = protocols.get(0).get("ietf-isis:isis");
    assertThat(protocols.valueStream().map(each -> each.get("name").asString()))
        .containsExactly("0", "9/1", "9/2");
    assertThat(isis.at("/interfaces/interface/1/adjacencies/adjacency/0").toString())
        .contains(
            "\"neighbor-sysid\":\"0000.0000.0002\"", "\"usage\":\"level-all\"", "\"state\":\"up\"");
    assertThat(
            isis.at("/database/levels/1/lsp")
                .valueStream()
                .map(each -> each.get("lsp-id").asString()))
        .containsExactly(
            "0000.0000.0001.00-00",
            "0000.0000.0002.00-00",
            "0000.0000.0003.00-00",
            "0000.0000.0003.01-00");
    assertThat(isis.get("local-rib").toString())
        .contains(
            "{\"prefix\":\"10.0.0.3/32\",\"next-hops\":{\"next-hop\":[{\"next-hop\":\"172.16.3.3\",\"outgoing-interface\":\"eth3\"}]},\"metric\":20,\"level\":2}");
    assertThat(
            isis.at("/interfaces/interface/3/packet-counters/level")
                .valueStream()
                .map(each -> each.at("/iih/in").asInt()))
        .allMatch(count -> count > 0)
        .doesNotHaveDuplicates();
    // 10 Gbit/s is 1.25e9 octets a second.
    assertThat(text)
        .contains("\"max-bandwidth\":\"0x1.2a05f2p30\"")
        .doesNotContain("sesame", "73:65:73");

    Path models = Cli.shared("specs/yang");
    assertThat(
            Cli.tool(
                "yanglint",
                "-t",
                "get",
                "-f",
                "json",
                "-p",
                models,
                models.resolve("ietf-interfaces@2018-02-20.yang"),
                models.resolve("ietf-routing@2018-03-13.yang"),
                models.resolve("ietf-isis@2022-10-19.yang"),
                Files.writeString(folder.resolve("state.json"), text)))
        .contains(
            "mt-ipv6-reachability",
            "unreserved-bandwidth",
            "links-srlgs",
            "ipv4-internal-reachability");
  }
}
