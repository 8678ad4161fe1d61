package io.tyet.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Pulse;
import io.tyet.wire.pdu.PulseAck;
import io.tyet.wire.pdu.Scope;
import io.tyet.wire.tlv.BigTlv;
import io.tyet.wire.tlv.LinkAttributes;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.OpaqueTlv;
import io.tyet.wire.tlv.PulseEntries;
import io.tyet.wire.tlv.ReachabilityLoss;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The octets are put together by hand from the standards. */
class TrafficTlvsTest {
  private static Tlv decode(String hex) {
    byte[] bytes = Octets.ofHex(hex.replace(" ", "")).toArray();
    return Tlvs.decode(bytes, 0, bytes.length).getFirst();
  }

  @ParameterizedTest
  @CsvSource({"10Gbps, 4e9502f9", "100Gbps, 503a43b7", "2.5Mbps, 48989680", "0bps, 00000000"})
  void bandwidthIsOctetsPerSecondAsAFloat(String text, String hex) {
    assertThat(Bandwidth.parse(text).toWire()).isEqualTo(HexFormat.fromHexDigits(hex));
    assertThat(Bandwidth.ofWire(HexFormat.fromHexDigits(hex))).hasToString(text);
  }

  @Test
  void groupsAreNumberedWordByWord() {
    assertThat(Tlvs.encode(LinkAttributes.builder().groups(Set.of(0, 31, 33)).build().subTlvs()))
        .hasToString("030480000001" + "0e088000000100000002");
    LinkAttributes contradictory =
        LinkAttributes.of(Octets.ofHex("0e080000000100000001" + "030400000002"));
    assertThat(contradictory.groups()).containsExactly(1, 32);
    assertThat(contradictory.groupsDisagree()).isTrue();
  }

  @Test
  void aLossSkipsSubTlvsAndReadsLengthZeroAs128() {
    String host = "20010db8000000000000000000000001";
    var loss =
        new ReachabilityLoss(
            true, 2, IpPrefix.parse("2001:db8::/32"), List.of(IpPrefix.parse("2001:db8::1/128")));
    assertThat(loss.value()).hasToString("c0" + "0002" + "2020010db8" + "00" + host);
    assertThat(decode("1e1f c0f002 a020010db8 020100 80" + host + "020100")).isEqualTo(loss);
    assertThat(decode("1e0a 000000 080a 200b000001")).isInstanceOf(MalformedTlv.class);
  }

  @Test
  void pulsesHaveTheDraftsHeaders() throws Exception {
    Pulse pulse =
        Pulse.of(
            new Scope(67),
            new LspId(0x0102030405060007L),
            9,
            List.of(new OpaqueTlv(300, Octets.ofHex("ab"))));
    assertThat(Octets.of(pulse.encode()).toString())
        .matches(
            "831701000701"
                + "43"
                + "001c"
                + "0102030405060007"
                + "00000009"
                + "...."
                + "012c0001ab");
    assertThat(pulse.checksumHolds()).isTrue();
    assertThat(Pdu.decode(pulse.encode()).tlvs())
        .containsExactly(new OpaqueTlv(300, Octets.ofHex("ab")));
    var ack =
        new PulseAck(
            Header.DEFAULT,
            new Scope(9),
            true,
            new NodeId(0x01020304050600L),
            List.of(new PulseEntries(List.of(new PulseEntries.Entry(new LspId(5), 6, 7)))));
    assertThat(Octets.of(ack.encode()))
        .hasToString(
            "831101000801"
                + "00"
                + "89"
                + "0021"
                + "01020304050600"
                + "1d0e"
                + "0000000000000005"
                + "00000006"
                + "0007");
    assertThat(Pdu.decode(ack.encode())).isEqualTo(ack);
  }

  @ParameterizedTest
  @CsvSource({
    "ORDER, 1600 c801ff",
    "KEY, 1600 00000000000900 c801ff",
    "HEADER, 1600 00000000000900 00000a 03 c801ff"
  })
  void aContainerHoldsWhatItsGlueNeeds(BigTlv.Glue glue, String hex) {
    assertThat(
            new BigTlv(glue, 250, 250, false)
                .container(new SystemId(9).node(), 10, Octets.ofHex("c801ff"))
                .value())
        .hasToString(hex.replace(" ", ""));
  }
}
