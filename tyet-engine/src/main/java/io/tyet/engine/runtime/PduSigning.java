package io.tyet.engine.runtime;

import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.pdu.Header;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.LspFlags;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.pdu.Signer;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The TLVs that lead one outgoing PDU, and the key that then signs it, if any. */
public record PduSigning(List<Tlv> leading, @Nullable Signer signer) {
  /** The octets that signing adds to a PDU. */
  public int size() {
    return Tlvs.encode(leading).length();
  }

  public List<Tlv> before(List<Tlv> tlvs) {
    List<Tlv> all = new ArrayList<>(leading);
    all.addAll(tlvs);
    return all;
  }

  public byte[] sign(Pdu pdu) {
    return signer == null ? pdu.encode() : signer.sign(pdu.encode());
  }

  public Lsp lsp(
      Level level, LspId id, long sequence, int lifetime, LspFlags flags, List<Tlv> tlvs) {
    Lsp lsp = Lsp.of(Header.DEFAULT, level, id, sequence, lifetime, flags, before(tlvs));
    return signer == null ? lsp : lsp.signedBy(signer);
  }
}
