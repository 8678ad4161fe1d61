package io.tyet.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.tyet.app.show.DecodedPdu;
import io.tyet.files.capture.Captured;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.AuthKey;
import io.tyet.wire.pdu.IsHello;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Signer;
import java.util.List;

final class PduTarget implements Target {
  private final Signer signer = new Signer(AuthKey.of(1, AuthKey.Algorithm.HMAC_SHA_1, "key"));

  @Override
  public void take(byte[] input) throws MalformedException {
    if (input.length > 0) {
      DecodedPdu decoded =
          new DecodedPdu(
              new Captured(1, null, null, null, null, List.of(), Octets.of(input)), null);
      assertThat(decoded.text() + decoded.json()).matches("[ -~\\n]+");
    }
    Pdu pdu;
    try {
      if (input.length > 0 && input[0] == (byte) IsHello.DISCRIMINATOR) {
        var _ = IsHello.decode(input);
      }
      pdu = Pdu.decode(input);
    } catch (MalformedException refused) {
      return;
    }
    assertThat(Pdu.decode(pdu.encode()).tlvs()).isEqualTo(pdu.tlvs());
    assertThat(pdu.tlvs()).allMatch(tlv -> tlv.value().length() <= input.length);
    assertThat(signer.verifies(input)).isFalse();
  }

  @Override
  public List<byte[]> seeds() {
    return new Pair().pdus();
  }
}
