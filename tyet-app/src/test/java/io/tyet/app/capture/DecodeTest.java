package io.tyet.app.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeTest {
  private static final String PSNP = "831101001b0100000011" + "00000000000100";
  private static final String MACS = "0180c2000015" + "020000000001";

  @TempDir Path folder;

  Path simulate(String topology, String name) throws IOException {
    Path capture = folder.resolve(name);
    assertThat(
            Cli.run("sim", Files.writeString(folder.resolve("t.yaml"), topology), "--pcap", capture)
                .err())
        .isEmpty();
    return capture;
  }

  /**
   * In tshark's tree a top-level TLV's type is two fields below the protocol, and a sub-TLV's
   * deeper.
   */
  static List<String> byTshark(Path file) throws IOException {
    List<String> pdus = new ArrayList<>();
    Matcher field =
        Pattern.compile(
                "(?m)^( +)<field name=\"(frame\\.number|isis\\.type|isis\\.\\w+\\.clv\\.type)\".*? show=\"(\\d+)\"")
            .matcher(Cli.tool("tshark", "-r", file, "-Y", "isis", "-T", "pdml"));
    while (field.find()) {
      if (field.group(2).equals("frame.number")) {
        pdus.add(field.group(3));
      } else if (field.group(1).length() <= 6) {
        pdus.add(pdus.removeLast() + " " + field.group(3));
      }
    }
    return pdus;
  }

  static List<String> byTyet(Cli run) {
    return run.lines().stream()
        .map(pdu ->
            pdu.get("frame")
                + " "
                + pdu.get("pdu-type")
                + pdu.get("tlvs")
                    .valueStream()
                    .map(tlv -> " " + tlv.get("type"))
                    .collect(Collectors.joining()))
        .toList();
  }

  @Test
  void everyPublicCaptureHasTheSamePdusAndTlvsAsInTshark() throws Exception {
    try (Stream<Path> files = Files.walk(Cli.shared("captures"))) {
      List<Path> captures =
          files.filter(file -> file.toString().matches(".*\\.(pcap|pcapng|bin)")).toList();
      assertThat(captures).isNotEmpty();
      for (Path file : captures) {
        Path wrapped =
            file.toString().endsWith(".bin")
                ? pcap(1, MACS + "8870fefe03" + HexFormat.of().formatHex(Files.readAllBytes(file)))
                : file;
        assertThat(byTyet(Cli.run("decode", "--json", file)))
            .as(file.toString())
            .isNotEmpty()
            .isEqualTo(byTshark(wrapped));
      }
    }
  }

  Path pcap(int linkType, String hex) throws IOException {
    byte[] frame = HexFormat.of().parseHex(hex);
    return Files.write(
        folder.resolve("one.pcap"),
        ByteBuffer.allocate(40 + frame.length)
            .putInt(0xA1B23C4D)
            .putInt(0x20004)
            .putLong(0)
            .putInt(65535)
            .putInt(linkType)
            .putInt(1)
            .putInt(5)
            .putInt(frame.length)
            .putInt(frame.length)
            .put(frame)
            .array());
  }

  @ParameterizedTest
  @CsvSource({
    "1, " + MACS + "810000070014fefe03",
    "1, " + MACS + "88a80001810000070014fefe03",
    "1, " + MACS + "8870fefe03",
    "113, 00020001000602000000000100000004fefe03",
    "276, 0004000000000002000102060200000000010000fefe03",
    "104, 8f00fefe74",
    "178, 4d474300" + MACS + "0014fefe03"
  })
  void eachLinkTypeIsRead(int linkType, String header) throws Exception {
    Path file = pcap(linkType, header + PSNP);
    Cli run = Cli.run("decode", "--json", file);
    assertThat(byTyet(run)).containsExactly("1 27").isEqualTo(byTshark(file));
    assertThat(run.json().get("time").asString()).isEqualTo("1970-01-01T00:00:01.000000005Z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c.pcap", "c.pcapng"})
  void aCutOffFileGivesWhatItHoldsAndSaysWhereItEnded(String name) throws Exception {
    Path whole = simulate("{nodes: {a: {}, b: {}}, links: [{lan: [a, b]}]}", name);
    List<String> all = byTyet(Cli.run("decode", "--json", whole));
    assertThat(all).isEqualTo(byTshark(whole));
    byte[] bytes = Files.readAllBytes(whole);
    Cli cut =
        Cli.run(
            "decode",
            "--json",
            Files.write(folder.resolve("cut"), Arrays.copyOf(bytes, bytes.length - 5)));
    assertThat(byTyet(cut)).isEqualTo(all.subList(0, all.size() - 1));
    assertThat(cut.err())
        .contains(
            "cut off at octet "
                + (bytes.length - 5)
                + ", after "
                + (all.size() - 1)
                + " whole frames");
    assertThat(cut.status()).isEqualTo(1);

    Cli.tool("gzip", whole);
    byte[] packed = Files.readAllBytes(Path.of(whole + ".gz"));
    assertThat(byTyet(Cli.run("decode", "--json", whole + ".gz"))).isEqualTo(all);
    Cli half =
        Cli.run(
            "decode",
            "--json",
            Files.write(folder.resolve("half"), Arrays.copyOf(packed, packed.length - 20)));
    assertThat(half.lines()).hasSizeGreaterThan(all.size() / 2);
    assertThat(half.err()).contains("cut off");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cleartext", "hmac-md5", "hmac-sha-1", "hmac-sha-512"})
  void digestsAreCheckedAndNoKeyIsPrinted(String algorithm) throws Exception {
    Path file =
        simulate(
            "{nodes: {a: &n {key-chains: {k: [{id: 7, algorithm: "
                + algorithm
                + ", key: sesame}]}, authentication: k}, b: *n}, links: [{between: [a, b], authentication: k}]}",
            "c.pcap");
    Cli right =
        Cli.run(
            "decode",
            "--json",
            "--key",
            "other",
            "--key-file",
            Files.writeString(folder.resolve("key"), "sesame\r\n"),
            file);
    assertThat(right.lines())
        .isNotEmpty()
        .allMatch(pdu -> pdu.get("authentication").asString().equals("valid"));
    Cli wrong = Cli.run("decode", "--key", "other", file);
    assertThat(wrong.status()).isEqualTo(1);
    assertThat(wrong.out() + right.out())
        .contains("  authentication invalid")
        .doesNotContain("sesame", "736573616d65");
  }

  @Test
  void otherFilesAreRefusedByName() throws Exception {
    assertThat(Cli.run("decode", Files.writeString(folder.resolve("x"), "hello")).err())
        .contains("not a pcap or pcapng file");
    assertThat(Cli.run("decode", folder.resolve("y")).err()).contains("no such file");
    assertThat(Cli.run("decode", pcap(105, "00")).err()).contains("link type 105");
    assertThat(
            Cli.run("decode", "--json", pcap(1, MACS + "0014fefe03" + PSNP.replace("0011", "0099")))
                .json()
                .get("error")
                .asString())
        .contains("claims 153 octets");
  }

  @Test
  void aCaptureAnswersAsAnyRouterInIt() throws Exception {
    Path file =
        simulate(
            """
            nodes: {a: {level: 2, te: {router-id: 192.0.2.1}}, b: {level: 2}, c: {level: 2}}
            links: [{between: [a, b], metric: 3}, {lan: [b, c], metric: 4}]
            """,
            "c.pcapng");
    assertThat(Cli.run("show", "routes", "--capture", file, "--router", "c").out())
        .containsPattern("10.0.0.1/32 +level-2 +17 +b ")
        .doesNotContain("10.0.0.3/32", "172.16.2.0");
    assertThat(Cli.run("show", "topology", "--capture", file).out()).containsPattern("c +7 +- +b ");
    assertThat(Cli.run("show", "database", "--json", "--capture", file).json().get("lsps"))
        .hasSize(4);
    assertThat(Cli.run("show", "te", "--capture", file).out()).contains("192.0.2.1");
    assertThat(Cli.run("path", "192.0.2.1", "c", "--capture", file).out()).contains("Cost 7");
    assertThat(Cli.run("show", "routes", "--capture", file, "--socket", folder.resolve("s")).err())
        .contains("not both");
    assertThat(Cli.run("show", "neighbors", "--capture", file).err())
        .contains("a capture can show");
  }

  @Test
  void ciscosNarrowRoutesComeOutOfItsCapture() {
    assertThat(
            Cli.run(
                    "show",
                    "routes",
                    "--router",
                    "R3",
                    "--capture",
                    Cli.shared("captures/tcpdump/ISIS_level2_adjacency.pcap"))
                .out())
        .containsPattern("192.168.20.0/24 +level-2 +30 +R4");
  }
}
