package io.tyet.wire.tlv;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.Text;

/** TLV 137 (RFC 5301 3). */
public record Hostname(Octets value) implements Tlv {
  public static final int TYPE = 137;

  public static Hostname of(String name) {
    return new Hostname(Octets.of(name.getBytes(US_ASCII)));
  }

  static Hostname read(OctetReader in) throws MalformedException {
    if (!in.hasMore()) {
      throw new MalformedException("a hostname cannot be empty");
    }
    return new Hostname(in.rest());
  }

  /** The name, with anything but printable ASCII escaped. */
  public String name() {
    return Text.printable(value);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Description describe() {
    return Description.of(this, "hostname").put("hostname", name());
  }
}
