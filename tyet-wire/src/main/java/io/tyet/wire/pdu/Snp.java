package io.tyet.wire.pdu;

import io.tyet.wire.Level;
import io.tyet.wire.NodeId;
import io.tyet.wire.tlv.LspEntries;
import io.tyet.wire.tlv.LspEntry;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;

/** A sequence numbers PDU. */
public sealed interface Snp extends Pdu permits Csnp, Psnp {
  Level level();

  NodeId source();

  /** The LSPs that the PDU lists. */
  default List<LspEntry> entries() {
    return Tlvs.entries(tlvs(), LspEntries.class, LspEntries::entries);
  }
}
