package io.tyet.wire.pdu;

import io.tyet.wire.NodeId;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.PulseEntries;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;

/**
 * An FSP-PSNP, which acknowledges pulses.
 *
 * @param unsupported the U bit: the sender does not flood this scope
 */
public record PulseAck(
    Header header, Scope scope, boolean unsupported, NodeId source, List<Tlv> tlvs) implements Pdu {
  public PulseAck {
    tlvs = List.copyOf(tlvs);
  }

  public List<PulseEntries.Entry> entries() {
    return Tlvs.entries(tlvs, PulseEntries.class, PulseEntries::entries);
  }

  @Override
  public PduType type() {
    return PduType.PULSE_ACK;
  }

  @Override
  public byte[] encode() {
    OctetWriter out =
        PduCodec.start(type(), header.idLength())
            .u8(0)
            .u8((unsupported ? 0x80 : 0) | scope.code())
            .u16(0)
            .nodeId(source);
    return PduCodec.finish(type(), out.octets(Tlvs.encode(tlvs, scope.fieldWidth())), List.of());
  }
}
