package io.tyet.app.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.Cli;
import io.tyet.files.capture.CaptureReader;
import io.tyet.wire.MetricKind;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.IpReach;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.Tlvs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real routers' PDUs. The counts are tshark's. */
class CapturesTest {
  static List<byte[]> pdus(String name) throws IOException {
    List<byte[]> pdus = new ArrayList<>();
    CaptureReader.read(
        Cli.shared("captures/" + name), pdu -> !pdu.isIsis() || pdus.add(pdu.payload().toArray()));
    return pdus;
  }

  @ParameterizedTest
  @CsvSource({
    "goisis/cap_broadcast.pcap, 66, 0",
    "goisis/cap_p2p.pcap, 49, 0",
    "goisis/frr_pdu_18_srv6.bin, 1, 0",
    "goisis/frr_pdu_20_srv6.bin, 1, 0",
    "tcpdump/ISIS_external_lsp.pcap, 15, 0",
    "tcpdump/ISIS_level1_adjacency.pcap, 22, 0",
    "tcpdump/ISIS_level2_adjacency.pcap, 43, 0",
    "tcpdump/ISIS_p2p_adjacency.pcap, 26, 0",
    "tcpdump/isis_cap_tlv.pcap, 1, 0",
    "tcpdump/isis_iid_tlv.pcap, 41, 0",
    "tcpdump/isis_poi.pcap, 1, 0",
    "tcpdump/isis_poi2.pcap, 1, 0",
    "tcpdump/isis_sid.pcap, 1, 1",
    "tcpdump/isis_sr.pcapng, 1, 0",
    "tcpdump/spb.pcap, 53, 0"
  })
  void everyPduDecodesAndIsRebuiltFromItsFields(String name, int count, int badChecksums)
      throws Exception {
    List<byte[]> pdus = pdus(name);
    int bad = 0;
    for (byte[] bytes : pdus) {
      Pdu pdu = Pdu.decode(bytes);
      assertThat(pdu.tlvs()).noneMatch(MalformedTlv.class::isInstance);
      if (pdu instanceof Lsp lsp && !lsp.checksumHolds()) {
        assertThat(bytes).startsWith(lsp.encode());
        bad += lsp.isPurge() ? 0 : 1;
      } else if (pdu instanceof Lsp lsp) {
        assertThat(bytes)
            .startsWith(
                Lsp.of(
                        lsp.header(),
                        lsp.level(),
                        lsp.id(),
                        lsp.sequence(),
                        lsp.lifetime(),
                        lsp.flags(),
                        lsp.tlvs())
                    .encode());
      } else {
        assertThat(bytes).startsWith(pdu.encode());
      }
    }
    assertThat(pdus).hasSize(count);
    assertThat(bad).isEqualTo(badChecksums);
  }

  /** As tshark shows them: prefix, metric, and E for an external metric. */
  @ParameterizedTest
  @CsvSource({
    "ISIS_external_lsp, 10.0.10.0/30 10; 192.168.10.0/24 10; 172.16.0.0/30 0 E; 172.16.1.0/24 0 E; 172.16.2.0/24 0 E; 172.16.3.0/24 0 E",
    "ISIS_level1_adjacency, 10.0.10.0/30 10; 192.168.10.0/24 10; 10.0.10.0/30 10",
    "ISIS_level2_adjacency, 10.0.0.0/30 10; 10.0.20.0/30 10; 192.168.20.0/24 20; 10.0.0.0/30 10; 10.0.10.0/30 10; 192.168.10.0/24 20",
    "ISIS_p2p_adjacency, 10.0.0.0/30 10; 10.0.0.0/30 10; 10.0.0.0/30 10; 10.0.0.0/30 10"
  })
  void ciscosNarrowLspsGiveTheirPrefixesAndMetrics(String name, String expected) throws Exception {
    StringJoiner found = new StringJoiner("; ");
    for (byte[] bytes : pdus("tcpdump/" + name + ".pcap")) {
      for (IpReach.Entry entry :
          Tlvs.entries(Pdu.decode(bytes).tlvs(), IpReach.class, IpReach::entries)) {
        found.add(
            entry.prefix().orElseThrow()
                + " "
                + entry.metrics().get(MetricKind.DEFAULT)
                + (entry.metrics().isExternal() ? " E" : ""));
      }
    }
    assertThat(found).hasToString(expected);
  }
}
