package io.tyet.wire.bgp;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.Map;

/** The reason for which a session ends (RFC 4271 4.5). It is thrown for a message that is wrong. */
public final class Notification extends Exception {
  private static final long serialVersionUID = 1;
  private static final Map<Integer, String> CODES =
      Map.of(
          1,
          "bad message header",
          2,
          "bad OPEN",
          3,
          "bad UPDATE",
          4,
          "hold timer expired",
          5,
          "unexpected message",
          6,
          "cease",
          7,
          "bad ROUTE-REFRESH",
          8,
          "nothing was read for too long");
  private static final Map<String, String> DETAILS =
      Map.of(
          "2/1",
          "unsupported version",
          "2/2",
          "wrong AS number",
          "2/3",
          "bad router ID",
          "2/6",
          "unacceptable hold time",
          "2/7",
          "a needed capability, such as the BGP-LS family, is missing",
          "6/1",
          "too many routes",
          "6/2",
          "shut down",
          "6/3",
          "the peer is no longer configured",
          "6/6",
          "the configuration changed",
          "6/7",
          "another connection is used");

  private final int code;
  private final int subcode;
  private final byte[] data;

  public Notification(int code, int subcode) {
    this(code, subcode, Octets.EMPTY);
  }

  Notification(int code, int subcode, Octets data) {
    super(
        DETAILS.getOrDefault(code + "/" + subcode, CODES.getOrDefault(code, "unknown error"))
            + " ("
            + code
            + "/"
            + subcode
            + ")",
        null,
        false,
        false);
    this.code = code;
    this.subcode = subcode;
    this.data =
        data.slice(0, Math.min(data.length(), Messages.LARGEST - Messages.HEADER - 2)).toArray();
  }

  public Octets encode() {
    return Messages.frame(
        Messages.NOTIFICATION,
        new OctetWriter().u8(code).u8(subcode).octets(Octets.of(data)).toOctets());
  }
}
