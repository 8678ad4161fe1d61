package io.tyet.wire.pdu;

import io.tyet.wire.MalformedException;
import java.util.List;

/** The PDU types of ISO 10589 9.4, and the two that the event notification draft suggests. */
public enum PduType {
  L1_LAN_HELLO(15, 27),
  L2_LAN_HELLO(16, 27),
  POINT_TO_POINT_HELLO(17, 20),
  L1_LSP(18, 27),
  L2_LSP(20, 27),
  L1_CSNP(24, 33),
  L2_CSNP(25, 33),
  L1_PSNP(26, 17),
  L2_PSNP(27, 17),
  PULSE(7, 23),
  PULSE_ACK(8, 17);

  private static final List<PduType> ALL = List.of(values());

  private final int code;
  private final int headerLength;

  PduType(int code, int headerLength) {
    this.code = code;
    this.headerLength = headerLength;
  }

  static PduType of(int code) throws MalformedException {
    for (PduType type : ALL) {
      if (type.code == code) {
        return type;
      }
    }
    throw new MalformedException("PDU type " + code + " is unknown");
  }

  public int code() {
    return code;
  }

  /** The octets before the first TLV. */
  public int headerLength() {
    return headerLength;
  }

  /** Where the PDU length field is. */
  int lengthOffset() {
    return switch (this) {
      case L1_LAN_HELLO, L2_LAN_HELLO, POINT_TO_POINT_HELLO -> 17;
      case PULSE -> 7;
      default -> 8;
    };
  }
}
