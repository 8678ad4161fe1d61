package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 243: the flooding scopes that a router supports, by their codes (RFC 7356 11). */
public record ScopeSupport(List<Integer> scopes) implements Tlv {
  public static final int TYPE = 243;

  public ScopeSupport {
    scopes = List.copyOf(scopes);
  }

  static ScopeSupport read(OctetReader in) throws MalformedException {
    return new ScopeSupport(in.repeated(each -> each.u8() & 0x7F));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(scopes, (scope, out) -> out.u8(scope));
  }

  @Override
  public Description describe() {
    return Description.of(this, "scope-flooding-support").put("scopes", scopes);
  }
}
