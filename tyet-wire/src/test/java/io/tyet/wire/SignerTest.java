package io.tyet.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.Hostname;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

class SignerTest {
  static Lsp signed(Signer signer) {
    return Lsp.of(
            Header.DEFAULT,
            Level.L2,
            new SystemId(1).node().fragment(0),
            7,
            1200,
            new LspFlags(3),
            List.of(signer.blank(), Hostname.of("r1")))
        .signedBy(signer);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/rfc5310-digests.csv")
  void digestsFollowTheStepsOfRfc5310(
      AuthKey.Algorithm algorithm, int keyLength, boolean plain, String digest) {
    byte[] secret = new byte[keyLength];
    IntStream.range(0, keyLength).forEach(i -> secret[i] = (byte) (i + 1));
    Lsp lsp = signed(new Signer(new AuthKey(0x0102, algorithm, Octets.of(secret), plain)));
    assertThat(lsp.tlvs().getFirst().value()).hasToString("030102" + digest);
    assertThat(lsp.checksumHolds()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(AuthKey.Algorithm.class)
  void onlyTheRightKeyVerifiesWhateverTheLifetimeOrEthernetPadding(AuthKey.Algorithm algorithm) {
    AuthKey key = AuthKey.of(1, algorithm, "secret");
    Lsp lsp = signed(new Signer(key));
    assertThat(new Signer(key).verifies(Arrays.copyOf(lsp.encode(5), 200))).isTrue();
    for (String other : List.of("Secret", "secre", "secrets")) {
      assertThat(new Signer(AuthKey.of(1, algorithm, other)).verifies(lsp.encode())).isFalse();
    }
    byte[] altered = lsp.encode();
    altered[altered.length - 1]++;
    assertThat(new Signer(key).verifies(altered))
        .isEqualTo(algorithm == AuthKey.Algorithm.CLEARTEXT);
    assertThat(key + " " + lsp.tlvs()).doesNotContain("secret", "736563726574");
  }
}
