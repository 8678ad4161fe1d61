package io.tyet.app.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.control.Request;
import io.tyet.app.script.Script;
import io.tyet.app.simulation.Progress;
import io.tyet.app.simulation.Simulation;
import io.tyet.engine.model.LspStatus;
import io.tyet.files.capture.CaptureWriter;
import io.tyet.files.topology.Plan;
import io.tyet.files.topology.TopologyFile;
import io.tyet.files.yaml.YamlFile;
import io.tyet.sim.Segment;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.AreaAddresses;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.Tlv;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorTest {
  @TempDir Path folder;

  Set<String> kinds(Path capture) {
    Cli run = Cli.run("doctor", "--json", "--capture", capture);
    Set<String> kinds =
        run.json()
            .get("findings")
            .valueStream()
            .map(each -> each.get("kind").asString())
            .collect(Collectors.toSet());
    assertThat(run.status()).isEqualTo(kinds.isEmpty() ? 0 : 1);
    return kinds;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                               | {}                               | [fail: [a, b], restore: [a, b], restart: c] |
          {topologies: ipv6-unicast}       | {}                               | [] | topology-mismatch
          {listen-only: true}              | {}                               | [] |
          {instances: {iid: 9, table: none, overload: true, interfaces: {eth9: {}}}} | {overload: true} | [] | overloaded
          {level: 1, te: {router-id: 192.0.2.1}} | {level: 2, te: {router-id: 192.0.2.1}} | [] | duplicate-router-id
          {overload: true}                 | {}                               | [] | overloaded
          {metric-style: narrow}           | {}                               | [] | metric-style-mismatch
          {te: {router-id: 192.0.2.1}}     | {te: {router-id: 192.0.2.1}}     | [] | duplicate-router-id
          {net: 49.0001.0000.0000.0003.00} | {}                               | [] | duplicate-system-id
          {}                               | {}                               | [fail: a] | one-way-link
          {}                               | {} | [fail: [a, b], restore: [a, b], fail: [a, b], restore: [a, b], fail: [a, b], restore: [a, b], wait: 5m] | flapping-lsp
          """)
  void eachFaultIsFoundInACaptureAndAHealthyNetworkHasNone(
      String a, String c, String steps, String kind) throws Exception {
    Path capture = folder.resolve("c.pcap");
    Plan plan =
        TopologyFile.read(
            YamlFile.parse(
                Path.of("t.yaml"),
                "{nodes: {a: %s, b: {}, c: %s}, links: [between: [a, b], lan: [b, c]], steps: %s}"
                    .formatted(a, c, steps)));
    Simulation simulation = new Simulation(plan, 1, new Progress(System.err));
    try (CaptureWriter writer = new CaptureWriter(Files.newOutputStream(capture), false)) {
      simulation.record(writer);
      Script script =
          new Script(
              simulation, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8), _ -> {});
      for (Plan.Step step : plan.steps()) {
        script.run(step);
      }
      simulation.pause(Duration.ofSeconds(20));
    }
    if (kind == null) {
      assertThat(kinds(capture)).isEmpty();
    } else {
      assertThat(kinds(capture)).contains(kind);
    }
    if (kind == null || !kind.equals("flapping-lsp")) {
      assertThat(simulation.ask("b", new Request("doctor", Map.of())))
          .contains(kind == null ? "Nothing is wrong" : kind);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "between, {}, one-way-link",
    "lan, {}, one-way-link",
    "lan, {net: 49.0001.0000.0000.0001.00}, duplicate-system-id"
  })
  void hellosShowWhatNeverReachesAnLsp(String link, String b, String kind) throws Exception {
    Path capture = folder.resolve("c.pcapng");
    Simulation simulation =
        new Simulation(
            TopologyFile.read(
                YamlFile.parse(
                    Path.of("t.yaml"),
                    "{nodes: {a: {}, b: %s}, links: [%s: [a, b]]}".formatted(b, link))),
            1,
            new Progress(System.err));
    Segment segment = simulation.network().router("a").port("eth1").segment();
    segment.block(segment.ports().getFirst(), segment.ports().getLast());
    try (CaptureWriter writer = new CaptureWriter(Files.newOutputStream(capture), true)) {
      simulation.record(writer);
      simulation.pause(Duration.ofSeconds(20));
    }
    assertThat(kinds(capture)).containsExactly(kind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pcap   | a: {}, b: {}, c: {} | {between: [a, b], unnumbered: true}, {between: [b, c], unnumbered: true} |
          pcap   | a: {}, b: {}, c: {} | between: [a, b], between: [a, c], {between: [b, c], ends: {c: {passive: true}}} |
          pcap   | a: {level: 1, metric-style: narrow}, b: {metric-style: both}, c: {area: 49.0002}, d: {area: 49.0002, level: 1} | lan: [a, b], lan: [b, c], lan: [c, d] |
          pcapng | a: {}, b: {} | {lan: [a, b], ends: {a: {type: point-to-point}}} | circuit-type-mismatch
          pcapng | a: {level: 1}, b: {level: 2} | lan: [a, b] | level-mismatch
          pcapng | a: {level: 1}, b: {area: 49.0002} | between: [a, b] | area-mismatch
          pcapng | a: {key-chains: {k: {id: 1, algorithm: hmac-md5, key: x}}}, b: {} | {between: [a, b], ends: {a: {authentication: k}}} | authentication-failed
          pcapng | a: {}, b: {net: 49.0001.0000.0000.0001.00} | {between: [a, b], family: ipv6} | duplicate-system-id
          """)
  void aLinkThatStaysDownIsExplainedAndAMixedFileRaisesNoFalseAlarm(
      String format, String nodes, String links, String kind) throws Exception {
    Path capture = folder.resolve("c." + format);
    Cli.run(
        "sim",
        Files.writeString(
            folder.resolve("t.yaml"), "{nodes: {%s}, links: [%s]}".formatted(nodes, links)),
        "--pcap",
        capture);
    assertThat(kinds(capture))
        .matches(found -> kind == null ? found.isEmpty() : found.contains(kind));
  }

  /** An LSP of the area 49.0001, at level 1, as another vendor's router might send it. */
  private static LspStatus lsp(int system, int flags, Tlv... tlvs) {
    List<Tlv> all =
        new ArrayList<>(List.of(new AreaAddresses(List.of(AreaAddress.parse("49.0001")))));
    all.addAll(List.of(tlvs));
    return new LspStatus(
        Lsp.of(
            Header.DEFAULT,
            Level.L1,
            new SystemId(system).node().fragment(0),
            1,
            1200,
            new LspFlags(flags),
            all),
        1200,
        false,
        LspStatus.Stability.STABLE);
  }

  private static Tlv raw(int type, String hex) {
    return new OpaqueTlv(type, Octets.ofHex(hex));
  }

  @Test
  void anOverloadedBorderThatKeepsItsAttachedBitIsFound() {
    assertThat(Doctor.examine(List.of(lsp(1, 0x0F))))
        .anyMatch(each -> each.message().contains("still sets its attached bit"));
    assertThat(Doctor.examine(List.of(lsp(1, 0x07))))
        .noneMatch(each -> each.message().contains("attached bit"));
  }

  @Test
  void bordersThatSetDifferentAttachedBitsAreFound() {
    LspStatus byHeader = lsp(1, 0x0B, raw(229, "00000002"));
    assertThat(Doctor.examine(List.of(byHeader))).isEmpty();
    assertThat(Doctor.examine(List.of(byHeader, lsp(2, 0x0B, raw(229, "00004002")))))
        .singleElement()
        .matches(each -> each.message().contains("only the header's by 0000.0000.0001"));
  }

  @ParameterizedTest
  @CsvSource({
    "222, 00000000000000020000000a00",
    "235, 00000000000a18c00002",
    "237, 00000000000a002020010db8"
  })
  void aMultiTopologyTlvOfTopologyZeroIsFound(int type, String value) {
    assertThat(Doctor.examine(List.of(lsp(1, 1, raw(type, value)))))
        .singleElement()
        .matches(each -> each.message().contains("TLV " + type + " with topology 0"));
  }
}
