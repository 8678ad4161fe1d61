package io.tyet.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.app.show.View;
import io.tyet.engine.config.InterfaceConfig;
import io.tyet.files.Topologies;
import io.tyet.files.model.NetworkPlan;
import io.tyet.wire.Family;
import io.tyet.wire.IpAddress;
import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.tlv.ExtendedIsReach;
import io.tyet.wire.tlv.ProtocolsSupported;
import io.tyet.wire.tlv.Tlv;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as other programs and people write them. */
class RealFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gephi.gml", "yed.graphml"})
  void anEditorsGraphKeepsItsNamesAndWeights(String name) throws Exception {
    NetworkPlan plan = Topologies.read(Cli.shared("inputs/" + name));
    assertThat(plan.nodes().keySet()).containsExactly("ams", "fra", "par");
    assertThat(plan.nodes().get("ams").config().interfaces())
        .extracting(InterfaceConfig::metric)
        .endsWith(10, 50);
  }

  @Test
  void aGraphWithNoWeightsSaysSo() throws Exception {
    assertThat(
            Cli.run(
                    "sim",
                    Files.writeString(
                        folder.resolve("g.gml"),
                        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]"))
                .err())
        .contains("no edge has a weight");
  }

  @Test
  void anIpv4MappedAddressIsAnAddress() {
    assertThat(IpAddress.parse("::ffff:2.2.2.2")).isEqualTo(IpAddress.parse("::ffff:202:202"));
    assertThat(Cli.run("check", Cli.shared("inputs/mapped-address.yaml")).err())
        .doesNotContain("not an IP address");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gre", "erspan", "vxlan", "ppp"})
  void aTunnelledPduIsDecoded(String name) {
    assertThat(Cli.run("decode", Cli.shared("inputs/" + name + ".pcap")).out())
        .contains("0000.0000.0007.00-00", "192.0.2.7/32");
  }

  @Test
  void aCaptureWithNoIsisSaysHowManyPacketsItHas() throws Exception {
    String packet = "00000000000000000e0000000e000000" + "ffffffffffff0200000000010806";
    Path file =
        Files.write(
            folder.resolve("arp.pcap"),
            HexFormat.of()
                .parseHex("d4c3b2a1020004000000000000000000ffff000001000000" + packet + packet));
    assertThat(Cli.run("decode", file).err()).contains("2 packets, and none is IS-IS");
  }

  @ParameterizedTest
  @CsvSource({"254, 0", "255, 1"})
  void aCleartextPasswordMayFillItsTlv(int length, int status) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("r.yaml"),
            "{net: 49.0001.0000.0000.0001.00, interfaces: {lo: {}}, authentication: k, key-chains: {k: {id: 1, algorithm: cleartext, key: "
                + "x".repeat(length)
                + "}}}");
    assertThat(Cli.run("check", file).status()).isEqualTo(status);
  }

  @Test
  void wrongUsageExitsWithTwoAndHelpTakesACommand() {
    assertThat(Cli.run("show", "nonsense").status()).isEqualTo(2);
    assertThat(Cli.run("show", "status", "--detail").status()).isEqualTo(2);
    assertThat(Cli.run("help", "show").out()).contains("--detail");
    assertThat(Stream.of("nei", "neighbor", "neighbours", "route", "int").map(View::named))
        .containsExactly("neighbors", "neighbors", "neighbors", "routes", "interfaces");
  }

  @Test
  void aLingeringPseudonodeThatNobodyListsIsNoFault() throws Exception {
    ByteBuffer pcap =
        ByteBuffer.allocate(1000)
            .put(HexFormat.of().parseHex("a1b2c3d4000200040000000000000000" + "0000ffff00000009"));
    for (NodeId node : List.of(new SystemId(1).node(), new SystemId(2).node(), new NodeId(0x105))) {
      List<Tlv> tlvs =
          List.of(
              ProtocolsSupported.of(Family.IPV4),
              new ExtendedIsReach(
                  Stream.of(1, 2)
                      .map(number -> new SystemId(number).node())
                      .filter(other -> !other.equals(node))
                      .map(other -> new ExtendedIsReach.Entry(other, 10))
                      .toList()));
      byte[] lsp =
          Lsp.of(
                  Header.DEFAULT,
                  Level.L2,
                  node.fragment(0),
                  1,
                  1200,
                  LspFlags.of(Levels.BOTH),
                  tlvs)
              .encode();
      pcap.putLong(0).putInt(lsp.length + 2).putInt(lsp.length + 2).putShort((short) 0x23).put(lsp);
    }
    assertThat(
            Cli.run(
                    "doctor",
                    "--capture",
                    Files.write(
                        folder.resolve("c.pcap"), Arrays.copyOf(pcap.array(), pcap.position())))
                .out())
        .contains("Nothing is wrong");
  }
}
