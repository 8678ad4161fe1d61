package io.tyet.wire.pdu;

import io.tyet.wire.MacAddress;
import io.tyet.wire.Net;
import io.tyet.wire.Nsap;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import io.tyet.wire.tlv.Tlv;
import io.tyet.wire.tlv.Tlvs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells an OSI host of a better first hop on its LAN (RFC 995 8.8).
 *
 * @param router the next router, or null if the destination itself is on the LAN
 */
public record Redirect(
    Nsap destination, MacAddress better, @Nullable Net router, int holdingTime, List<Tlv> options) {
  private static final int TYPE = 6;

  public Redirect {
    options = List.copyOf(options);
  }

  public byte[] encode() {
    return EsIs.encode(
        TYPE,
        holdingTime,
        new OctetWriter()
            .counted(destination.octets())
            .u8(6)
            .mac(better)
            .counted(router == null ? Octets.EMPTY : Nsap.of(router).octets())
            .octets(Tlvs.encode(options)));
  }
}
