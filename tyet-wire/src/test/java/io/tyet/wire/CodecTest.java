package io.tyet.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.wire.pdu.Frame;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.PointToPointHello;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.MalformedTlv;
import io.tyet.wire.tlv.Padding;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  private static final String PSNP = "831101001b010000" + "0011" + "00000000000100";

  static List<Tlv> tlvs(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    return Tlvs.decode(bytes, 0, bytes.length);
  }

  @Test
  void aBadTlvSpoilsOnlyItself() {
    List<Tlv> tlvs = tlvs("87 06 0000000a 21 0a  87 06 0000000a 08 0a  16 20 00");
    assertThat(tlvs.get(0)).isInstanceOf(MalformedTlv.class);
    assertThat(tlvs.get(1))
        .isEqualTo(
            new ExtendedIpReach(
                Family.IPV4, List.of(new ExtendedIpReach.Entry(IpPrefix.parse("10.0.0.0/8"), 10))));
    assertThat(((MalformedTlv) tlvs.get(2)).isCutShort()).isTrue();
  }

  @Test
  void bitsPastAPrefixLengthAreIgnored() {
    var reach = (ExtendedIpReach) tlvs("ec 08 00000001 c0 0c 20ff").getFirst();
    assertThat(reach.entries())
        .containsExactly(
            new ExtendedIpReach.Entry(IpPrefix.parse("20f0::/12"), 1, true, true, Octets.EMPTY));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 130, not an IS-IS",
    "1, 16, header length",
    "2, 2, version",
    "3, 4, ID length",
    "4, 19, unknown",
    "5, 2, version",
    "9, 18, claims 18",
    "9, 16, claims 16"
  })
  void aBadHeaderIsRefusedWithItsCause(int at, int value, String cause) {
    byte[] pdu = HexFormat.of().parseHex(PSNP);
    pdu[at] = (byte) value;
    assertThatThrownBy(() -> Pdu.decode(pdu))
        .isInstanceOf(MalformedException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void damagedPdusEitherDecodeOrAreCalledMalformed() {
    var random = new Random(1);
    List<Tlv> body =
        tlvs(
            "01 04 03490001  16 0b 00000000000200 00000a 00  87 06 0000000a 08 0a  f0 05 02 00000001");
    byte[] good =
        new PointToPointHello(Header.DEFAULT, Levels.BOTH, new SystemId(1), 30, 1, body).encode();
    int refused = 0;
    for (int round = 0; round < 20_000; round++) {
      byte[] pdu =
          Arrays.copyOf(good, good.length - random.nextInt(2) * random.nextInt(good.length));
      pdu[random.nextInt(pdu.length)] = (byte) random.nextInt();
      try {
        assertThat(Pdu.decode(pdu).encode().length).isLessThanOrEqualTo(pdu.length);
      } catch (MalformedException expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 19_999);
  }

  @Test
  void paddingFillsEverySizeButOne() {
    for (int size = 2; size < 2000; size++) {
      assertThat(Tlvs.encode(Padding.filling(size)).length()).isEqualTo(size);
    }
    assertThat(Padding.filling(1)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1497, 1500", "1498, 34928", "1532, 34928", "8997, 34928"})
  void aFramePast1500OctetsTakesTheJumboEtherType(int size, int lengthOrType) {
    byte[] bytes = new Frame(MacAddress.ALL_IS, new MacAddress(2), new byte[size]).encode();
    assertThat(ByteBuffer.wrap(bytes).getShort(12) & 0xFFFF).isEqualTo(lengthOrType);
    assertThat(Frame.decode(bytes, bytes.length).orElseThrow().payload()).hasSize(size);
  }

  @ParameterizedTest
  @CsvSource({
    "2001:0DB8:0:0:1:0:0:1, 2001:db8::1:0:0:1",
    "2001:db8:0:1:1:1:1:1, 2001:db8:0:1:1:1:1:1",
    "0:0:0:0:0:0:0:0, ::",
    "fe80:0::, fe80::",
    "192.0.2.255, 192.0.2.255"
  })
  void addressesPrintAsRfc5952Says(String given, String printed) {
    assertThat(IpAddress.parse(given)).hasToString(printed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10.1/16",
        "010.0.0.0/8",
        "10.0.0.1/8",
        "10.0.0.0/33",
        "10.0.0.0",
        "example.org/8"
      })
  void slipsInAPrefixAreRefused(String text) {
    assertThatThrownBy(() -> IpPrefix.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aHostnameCannotCarryTerminalControls() {
    assertThat(new Hostname(Octets.ofHex("611b5b324a0aff")).name())
        .isEqualTo("a\\x1b[2J\\x0a\\xff");
  }
}
