package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.Optional;

/** TLV 15: tells apart autoconfigured routers that have the same system ID (RFC 8196 3.3). */
public record RouterFingerprint(boolean starting, boolean autoconfigured, Octets fingerprint)
    implements Tlv {
  public static final int TYPE = 15;
  public static final int SHORTEST = 32;

  private static final int STARTING = 0x80;
  private static final int AUTOCONFIGURED = 0x40;

  static RouterFingerprint read(OctetReader in) throws MalformedException {
    int flags = in.u8();
    if (in.remaining() < SHORTEST) {
      throw new MalformedException("a fingerprint has at least " + SHORTEST + " octets");
    }
    return new RouterFingerprint((flags & STARTING) != 0, (flags & AUTOCONFIGURED) != 0, in.rest());
  }

  /** The fingerprint among a PDU's TLVs, if its sender is autoconfigured. */
  public static Optional<RouterFingerprint> in(List<Tlv> tlvs) {
    return Tlvs.first(tlvs, RouterFingerprint.class).filter(RouterFingerprint::autoconfigured);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .u8((starting ? STARTING : 0) | (autoconfigured ? AUTOCONFIGURED : 0))
        .octets(fingerprint)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "router-fingerprint")
        .put("fingerprint", fingerprint)
        .putIfSet("start-up", starting())
        .putIfSet("autoconfigured", autoconfigured());
  }
}
