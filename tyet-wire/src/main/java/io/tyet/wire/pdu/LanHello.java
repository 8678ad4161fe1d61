package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.Levels;
import io.tyet.wire.NodeId;
import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** A hello on a broadcast circuit (ISO 10589 9.5, 9.6). */
public record LanHello(
    Header header,
    Level level,
    Levels circuitType,
    SystemId source,
    int holdingTime,
    int priority,
    NodeId lanId,
    List<Tlv> tlvs)
    implements Hello {
  public LanHello {
    if (priority < 0 || priority > 127) {
      throw new IllegalArgumentException("a priority is from 0 to 127, not " + priority);
    }
    tlvs = List.copyOf(tlvs);
  }

  @Override
  public PduType type() {
    return level == Level.L1 ? PduType.L1_LAN_HELLO : PduType.L2_LAN_HELLO;
  }

  @Override
  public byte[] encode() {
    return PduCodec.finish(type(), PduCodec.startHello(this).u8(priority).nodeId(lanId), tlvs);
  }
}
