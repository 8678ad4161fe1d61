package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import org.jspecify.annotations.Nullable;

/** TLV 13: who made a purge, or who first passed it on and from whom (RFC 6232 3). */
public record PurgeOrigin(SystemId inserter, @Nullable SystemId receivedFrom) implements Tlv {
  public static final int TYPE = 13;

  static PurgeOrigin read(OctetReader in) throws MalformedException {
    int count = in.u8();
    if (count != 1 && count != 2) {
      throw new MalformedException("a purge names one or two routers, not " + count);
    }
    return new PurgeOrigin(in.systemId(), count == 2 ? in.systemId() : null);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter().u8(receivedFrom == null ? 1 : 2).systemId(inserter);
    return (receivedFrom == null ? out : out.systemId(receivedFrom)).toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "purge-origin")
        .put("system-id", inserter)
        .putIfSet("received-from", receivedFrom);
  }
}
