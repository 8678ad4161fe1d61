package io.tyet.examples;

import io.tyet.wire.MalformedException;
import io.tyet.wire.pdu.Lsp;
import io.tyet.wire.pdu.Pdu;
import io.tyet.wire.tlv.ExtendedIpReach;
import io.tyet.wire.tlv.Hostname;
import io.tyet.wire.tlv.Tlv;
import java.util.HexFormat;

/** Prints what a PDU says, given in hexadecimal. */
public final class DecodePdu {
  private static final String SAMPLE =
      "831b010014010000002904b0000000000001000000000001aea803"
          + "89027231"
          + "87080000000a18c00002";

  private DecodePdu() {}

  public static void main(String... arguments) throws MalformedException {
    Pdu pdu = Pdu.decode(HexFormat.of().parseHex(arguments.length > 0 ? arguments[0] : SAMPLE));
    if (pdu instanceof Lsp lsp && !lsp.checksumHolds()) {
      throw new IllegalArgumentException("the LSP's checksum is bad");
    }
    System.out.println(pdu.type());
    for (Tlv any : pdu.tlvs()) {
      switch (any) {
        case Hostname tlv -> System.out.println("hostname " + tlv.name());
        case ExtendedIpReach tlv ->
            tlv.entries()
                .forEach(each -> System.out.println(each.prefix() + " metric " + each.metric()));
        default -> System.out.println("TLV " + any.type());
      }
    }
  }
}
