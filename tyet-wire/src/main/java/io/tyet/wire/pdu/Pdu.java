package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import io.tyet.wire.tlv.Tlv;
import java.util.List;

/** An IS-IS protocol data unit. */
public sealed interface Pdu permits Hello, Lsp, Snp, Pulse, PulseAck {
  /** The first octet of every IS-IS PDU. */
  int DISCRIMINATOR = 0x83;

  PduType type();

  Header header();

  /** The TLVs, in wire order. */
  List<Tlv> tlvs();

  /** The TLVs of one type, malformed ones too. */
  default List<Tlv> tlvs(int type) {
    return tlvs().stream().filter(tlv -> tlv.type() == type).toList();
  }

  byte[] encode();

  /** Reads a PDU. Octets past its length field's end, such as Ethernet padding, are ignored. */
  static Pdu decode(byte[] bytes) throws MalformedException {
    return PduCodec.decode(bytes);
  }
}
