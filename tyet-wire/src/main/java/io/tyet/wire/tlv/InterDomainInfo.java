package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.OptionalInt;

/** TLV 131: information that border routers pass to each other (RFC 1195 annex A). */
public record InterDomainInfo(int kind, Octets information) implements Tlv {
  public static final int TYPE = 131;

  /** The information is in a format of the domain's own. */
  public static final int LOCAL = 1;

  /** The information is an AS number, which tags the external prefixes after it in the LSP. */
  public static final int AS_NUMBER = 2;

  public static InterDomainInfo ofAs(int number) {
    return new InterDomainInfo(AS_NUMBER, new OctetWriter().u16(number).toOctets());
  }

  static InterDomainInfo read(OctetReader in) throws MalformedException {
    int kind = in.u8();
    if (kind == 0) {
      throw new MalformedException("information type 0 is reserved");
    }
    return new InterDomainInfo(kind, kind == AS_NUMBER ? in.octets(2) : in.rest());
  }

  public OptionalInt asNumber() {
    return kind == AS_NUMBER
        ? OptionalInt.of(information.get(0) << 8 | information.get(1))
        : OptionalInt.empty();
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().u8(kind).octets(information).toOctets();
  }

  @Override
  public Description describe() {
    Description description = Description.of(this, "inter-domain-info");
    return asNumber().isPresent()
        ? description.put("kind", "as-number").put("as", asNumber().getAsInt())
        : description
            .put("kind", kind == LOCAL ? "local" : Integer.toString(kind))
            .put("value", information);
  }
}
