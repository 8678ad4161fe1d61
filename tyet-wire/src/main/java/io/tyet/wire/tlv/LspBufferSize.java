package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;

/** TLV 14: the largest LSP that a router originates (RFC 3719 5). */
public record LspBufferSize(int size) implements Tlv {
  public static final int TYPE = 14;

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter().u16(size).toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "lsp-buffer-size").put("size", size);
  }
}
