package io.tyet.app.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.lab.RealNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Traffic engineering and pulses between real daemons, FRR and tshark. */
class TrafficEngineeringIT extends RealNetwork {
  private ProcessBuilder tyet(String node, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("tyet.root"), "tyet").toString()));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--socket", lab.router(node).socket().toString()));
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  private List<JsonNode> linksFrom(String reader, String source) throws IOException {
    return show(reader, "te")
        .get("links")
        .valueStream()
        .filter(link -> link.get("from-hostname").asString("").equals(source))
        .toList();
  }

  @Test
  void frrAndTyetReadEachOthersLinks() throws Exception {
    build(
        """
        nodes:
          a: {level: 2, te: {router-id: 10.0.0.1, ipv6-router-id: "fd00::1", as: 65002, admin-groups: {red: 1}}}
          f: {level: 2, kind: frr}
          b: {level: 2}
        links:
          - between: [a, f]
            ends:
              a:
                te: {te-metric: 77, max-bandwidth: 10Gbps, max-reservable-bandwidth: 8Gbps, unreserved-bandwidth: 4Gbps,
                     admin-groups: [red, 4], delay: 1.5ms, srlgs: [7, 8]}
          - {between: [a, b], te: {srlgs: [9]}}
          - {lan: [a], inter-as: {remote-as: 65003, remote-router-id: 192.0.2.9, remote-address: 172.16.3.2}, te: {max-reservable-bandwidth: 1Gbps}}
        """);
    sh("a", "ip -4 address flush eth2");
    Capture capture = new Capture("a", "eth1", "eth2");
    lab.start();
    awaitPings("a", "f");
    vtysh(
        "f",
        String.join(
            "' -c '",
            "configure",
            "interface eth1",
            "link-params",
            "enable",
            "metric 55",
            "max-bw 1.25e+09",
            "max-rsv-bw 5e+08",
            "unrsv-bw 3 1.25e+08",
            "admin-grp 0x9",
            "delay 250",
            "router isis lab",
            "mpls-te on",
            "mpls-te router-address 10.0.0.2"));
    await("FRR's link", () -> linksFrom("a", "f").stream().anyMatch(link -> link.has("delay-us")));
    JsonNode link = linksFrom("a", "f").getFirst();
    assertThat(
            Stream.of(
                    "/te-metric",
                    "/max-bandwidth",
                    "/max-reservable-bandwidth",
                    "/unreserved-bandwidth/3",
                    "/admin-groups",
                    "/delay-us",
                    "/addresses/0")
                .map(field -> link.at(field).toString()))
        .containsExactly(
            "55", "10000000000", "4000000000", "1000000000", "[0,3]", "250", "\"172.16.1.2\"");

    assertThat(finish(tyet("a", "unreserved", "eth1", "2Gbps").start()).status()).isZero();
    String edge = "show isis mpls-te database edge 172.16.1.1 detail";
    await("our link at FRR", () -> vtysh("f", edge).contains("2.5e+08"));
    assertThat(vtysh("f", edge))
        .contains(
            "TE Metric: 77",
            "Admin Group: 0x12",
            "Remote IPv4 address: 172.16.1.2",
            "Maximum Bandwidth: 1.25e+09",
            "Maximum Reservable Bandwidth: 1e+09",
            "1500");

    Outcome path =
        finish(
            tyet("a", "path", "f", "AS65003", "--bandwidth", "1Gbps", "--priority", "3", "--json")
                .start());
    assertThat(json(path.output()).get("cost").asInt()).isEqualTo(65);
    assertThat(finish(tyet("a", "path", "a", "f", "--exclude-groups", "red").start()))
        .isEqualTo(new Outcome(1, "No path: ruled out by --exclude-groups.\n"));
    // The gaps in the dissector that the manual names.
    assertThat(capture.read("_ws.malformed || isis.lsp.checksum.status == 0", "frame.number"))
        .isEmpty();
    assertThat(capture.read("isis && _ws.expert", "_ws.expert.message"))
        .allSatisfy(line ->
            assertThat(
                    line.replaceAll(
                        "Unknown SubTlv: Type: (11|30), Length: \\d+|Dissector for IS-IS CLV \\((21|139|141)\\) code not implemented, Contact [a-zA-Z ]+|,",
                        ""))
                .isEmpty());
    assertThat(
            capture.read("isis.lsp", "isis.lsp.clv.type").stream()
                .flatMap(Pattern.compile(",")::splitAsStream))
        .contains("134", "138", "139", "140", "141", "242");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{multi-part: [22]}",
        "{big-tlv: {glue: order}}",
        "{big-tlv: {glue: key}}",
        "{big-tlv: {glue: header}}"
      })
  void aLargeLinkCrossesARouterThatKnowsNeitherEncoding(String encoding) throws Exception {
    List<String> values =
        Stream.of("a1", "b2", "c3", "d4").map(octet -> octet.repeat(160)).toList();
    String subTlvs =
        values.stream().map(value -> "{type: 200, value: " + value + "}").toList().toString();
    String node = "{level: 2, large-tlvs: " + encoding + "}";
    start(
        "{nodes: {a: "
            + node
            + ", f: {level: 2, kind: frr}, b: "
            + node
            + "}, links: [{between: [a, f], ends: {a: {te: {sub-tlvs: "
            + subTlvs
            + "}}}}, {between: [f, b]}]}");
    awaitPings("b", "a");
    await(
        "the whole link",
        () ->
            linksFrom("b", "a").stream()
                .map(link -> link.findValuesAsString("value"))
                .toList()
                .equals(List.of(values)));
  }

  @Test
  void watchNamesARouterThatDiesBehindASummary() throws Exception {
    start(
        """
        nodes:
          victim: {level: 1, net: 49.0001.0000.0000.0001.00}
          west: {net: 49.0001.0000.0000.0002.00, pulses: {enabled: true}, summaries: [10.0.0.0/30]}
          east: {net: 49.0002.0000.0000.0003.00, pulses: {enabled: true}}
          reader: {level: 1, net: 49.0002.0000.0000.0004.00, pulses: {enabled: true}}
        links: [{between: [victim, west], hello-interval: 300ms}, {between: [west, east]}, {between: [east, reader]}]
        """);
    awaitPings("reader", "victim");
    Path output = lab.workspace().directory().resolve("watch");
    Process watch = tyet("reader", "watch", "--json").redirectOutput(output.toFile()).start();
    try {
      AtomicInteger host = new AtomicInteger();
      await(
          "the watch runs",
          () -> {
            sh(
                "east",
                "ip address add 100.64."
                    + host.incrementAndGet() / 256
                    + "."
                    + host.get() % 256
                    + "/32 dev lo");
            return Files.readString(output).contains("\"route\"");
          });
      lab.router("victim").kill();
      await("the pulse", () -> Files.readString(output).contains("\"lost\":[\"10.0.0.1/32\"]"));
      assertThat(routes("east")).containsKey("10.0.0.0/30").doesNotContainKey("10.0.0.1");
    } finally {
      watch.destroy();
    }
  }
}
