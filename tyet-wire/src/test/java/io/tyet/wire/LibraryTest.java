package io.tyet.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.OpaqueTlv;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What programs that build PDUs rely on. */
class LibraryTest {
  private static final Lsp LSP =
      Lsp.of(
          Header.DEFAULT,
          Level.L2,
          new LspId(0x0100_00L),
          7,
          1200,
          new LspFlags(3),
          List.of(Hostname.of("old")));

  @Test
  void identifiersAreReadAsPeopleWriteThem() {
    assertThat(LspId.parse("ff00.0000.00AB.02-0c").value()).isEqualTo(0xFF00_0000_00AB_020CL);
    assertThat(NodeId.parse("0000.0000.0001.0a").value()).isEqualTo(0x010AL);
    assertThat(
            Stream.of("09:00:2b:00:00:05", "09-00-2B-00-00-05", "0900.2b00.0005")
                .map(MacAddress::parse))
        .containsOnly(MacAddress.ALL_IS);
    assertThatThrownBy(() -> LspId.parse("0000.0000.0001.00")).hasMessageContaining("such as");
    assertThatThrownBy(() -> NodeId.parse("0000.0000.0001")).hasMessageContaining("such as");
    assertThatThrownBy(() -> MacAddress.parse("9:0:2b:0:0:5")).hasMessageContaining("such as");
  }

  @Test
  void anLspWithOtherTlvsKeepsItsHeaderAndHasARightChecksum() {
    Lsp changed = LSP.withTlvs(List.of(Hostname.of("newer"))).withSequence(8);
    assertThat(changed)
        .isEqualTo(
            Lsp.of(
                Header.DEFAULT,
                Level.L2,
                LSP.id(),
                8,
                1200,
                new LspFlags(3),
                List.of(Hostname.of("newer"))));
    assertThat(changed.checksumHolds()).isTrue();
  }

  @Test
  void errorsNameTheCure() {
    assertThatThrownBy(() -> LSP.withTlvs(List.of(new OpaqueTlv(99, Octets.of(new byte[256])))))
        .hasMessageContainingAll("TLV 99 has 256 octets", "Tlvs.split");
    Signer signer =
        new Signer(new AuthKey(1, AuthKey.Algorithm.HMAC_MD5, Octets.ofHex("ab"), false));
    assertThatThrownBy(() -> LSP.signedBy(signer)).hasMessageContaining("blank()");
  }
}
