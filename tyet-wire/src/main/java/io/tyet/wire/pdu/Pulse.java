package io.tyet.wire.pdu;

import io.tyet.wire.LspId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.Fletcher;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.PulseEntries;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An FSP-LSP (section 3.1 of draft-ppsenak-lsr-igp-event-notification): news that is flooded and
 * then forgotten. It keeps its octets, so that it is passed on unchanged.
 */
public final class Pulse implements Pdu {
  static final int ID = 9;
  static final int CHECKSUM = 21;
  private static final int SEQUENCE = 17;

  private final Octets octets;

  Pulse(byte[] bytes) {
    octets = Octets.of(bytes);
  }

  /** Builds a pulse and gives it its checksum. */
  public static Pulse of(Scope scope, LspId id, long sequence, List<Tlv> tlvs) {
    OctetWriter out =
        PduCodec.start(PduType.PULSE, 0).u8(scope.code()).u16(0).lspId(id).u32(sequence).u16(0);
    byte[] bytes =
        PduCodec.finish(
            PduType.PULSE, out.octets(Tlvs.encode(tlvs, scope.fieldWidth())), List.of());
    PduCodec.updateChecksum(bytes);
    return new Pulse(bytes);
  }

  /** The pulse signed, if it was built with the signer's blank TLV. */
  public Pulse signedBy(Signer signer) {
    return new Pulse(signer.sign(encode()));
  }

  public Scope scope() {
    return PduCodec.scope(encode());
  }

  public PulseEntries.Entry entry() {
    return new PulseEntries.Entry(
        new LspId(octets.unsigned(ID, 8)),
        octets.unsigned(SEQUENCE, 4),
        (int) octets.unsigned(CHECKSUM, 2));
  }

  public boolean checksumHolds() {
    return entry().checksum() != 0 && Fletcher.holds(encode(), ID);
  }

  @Override
  public PduType type() {
    return PduType.PULSE;
  }

  @Override
  public Header header() {
    return new Header(octets.get(3), 0);
  }

  @Override
  public List<Tlv> tlvs() {
    return Tlvs.decode(encode(), type().headerLength(), octets.length(), scope().fieldWidth());
  }

  @Override
  public byte[] encode() {
    return octets.toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pulse pulse && octets.equals(pulse.octets);
  }

  @Override
  public int hashCode() {
    return octets.hashCode();
  }

  @Override
  public String toString() {
    return scope() + " pulse " + entry().id() + " sequence " + entry().sequence();
  }
}
