package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** Acknowledgements of LSPs, and requests for them (ISO 10589 9.12, 9.13). */
public record Psnp(Header header, Level level, NodeId source, List<Tlv> tlvs) implements Snp {
  public Psnp {
    tlvs = List.copyOf(tlvs);
  }

  @Override
  public PduType type() {
    return level == Level.L1 ? PduType.L1_PSNP : PduType.L2_PSNP;
  }

  @Override
  public byte[] encode() {
    return PduCodec.finish(type(), PduCodec.start(type(), header).u16(0).nodeId(source), tlvs);
  }
}
