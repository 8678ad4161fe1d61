package io.tyet.wire.pdu;

import io.tyet.wire.Levels;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** A hello on a point-to-point circuit (ISO 10589 9.7). */
public record PointToPointHello(
    Header header,
    Levels circuitType,
    SystemId source,
    int holdingTime,
    int localCircuitId,
    List<Tlv> tlvs)
    implements Hello {
  public PointToPointHello {
    tlvs = List.copyOf(tlvs);
  }

  @Override
  public PduType type() {
    return PduType.POINT_TO_POINT_HELLO;
  }

  @Override
  public byte[] encode() {
    return PduCodec.finish(type(), PduCodec.startHello(this).u8(localCircuitId), tlvs);
  }
}
