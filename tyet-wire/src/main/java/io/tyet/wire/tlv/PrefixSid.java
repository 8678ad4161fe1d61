package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;

/**
 * Sub-TLV 3 of a prefix (RFC 8667 2.1).
 *
 * @param sid an index into each router's global block, unless {@link #isLabel}
 */
public record PrefixSid(int flags, int algorithm, long sid) implements Tlv {
  public static final int TYPE = 3;
  public static final int READVERTISED = 0x80;
  public static final int NODE = 0x40;
  public static final int NO_PHP = 0x20;
  public static final int EXPLICIT_NULL = 0x10;
  private static final int LOCAL_VALUE = 0x0C;

  static PrefixSid read(OctetReader in) throws MalformedException {
    int flags = in.u8();
    return new PrefixSid(flags, in.u8(), SegmentSubTlvs.readSid(in, flags, LOCAL_VALUE));
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }

  public boolean isLabel() {
    return has(LOCAL_VALUE);
  }

  /** As a border router passes it on, which needs the label itself (RFC 8667 2.1.1.3). */
  public PrefixSid forAnotherLevel() {
    return new PrefixSid((flags | READVERTISED | NO_PHP) & ~EXPLICIT_NULL, algorithm, sid);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().u8(flags).u8(algorithm).unsigned(sid, isLabel() ? 3 : 4).toOctets();
  }

  @Override
  public Description describe() {
    return Description.ofSubTlv(this, "prefix-sid")
        .put(isLabel() ? "label" : "index", sid)
        .put("algorithm", algorithm)
        .putIfSet("readvertised", has(READVERTISED))
        .putIfSet("node", has(NODE))
        .putIfSet("no-php", has(NO_PHP))
        .putIfSet("explicit-null", has(EXPLICIT_NULL));
  }
}
