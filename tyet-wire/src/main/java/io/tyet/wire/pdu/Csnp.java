package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.LspId;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** Every LSP that the sender holds from {@code start} to {@code end} (ISO 10589 9.10, 9.11). */
public record Csnp(
    Header header, Level level, NodeId source, LspId start, LspId end, List<Tlv> tlvs)
    implements Snp {
  public Csnp {
    tlvs = List.copyOf(tlvs);
  }

  @Override
  public PduType type() {
    return level == Level.L1 ? PduType.L1_CSNP : PduType.L2_CSNP;
  }

  @Override
  public byte[] encode() {
    return PduCodec.finish(
        type(), PduCodec.start(type(), header).u16(0).nodeId(source).lspId(start).lspId(end), tlvs);
  }
}
