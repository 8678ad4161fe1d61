package io.tyet.wire.tlv;

import io.tyet.wire.LspId;
import io.tyet.wire.MalformedException;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;

/** What identifies one version of an LSP (ISO 10589 9.10). */
public record LspEntry(int lifetime, LspId id, long sequence, int checksum) {
  public static final int SIZE = 16;

  static LspEntry read(OctetReader in) throws MalformedException {
    return new LspEntry(in.u16(), in.lspId(), in.u32(), in.u16());
  }

  void write(OctetWriter out) {
    out.u16(lifetime).lspId(id).u32(sequence).u16(checksum);
  }

  public boolean isPurge() {
    return lifetime == 0;
  }

  /**
   * Positive if this version is newer than the other, negative if older: by sequence number, then a
   * purge before a live copy (ISO 10589 7.3.16.3), then the higher checksum (RFC 3719 10).
   */
  public int compareAge(LspEntry other) {
    if (sequence != other.sequence) {
      return Long.compare(sequence, other.sequence);
    }
    if (isPurge() || other.isPurge()) {
      return Boolean.compare(isPurge(), other.isPurge());
    }
    return checksum == 0 || other.checksum == 0 ? 0 : Integer.compare(checksum, other.checksum);
  }
}
