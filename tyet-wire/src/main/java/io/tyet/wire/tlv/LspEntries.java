package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 9, the body of a sequence numbers PDU (ISO 10589 9.10). */
public record LspEntries(List<LspEntry> entries) implements Tlv {
  public static final int TYPE = 9;

  public LspEntries {
    entries = List.copyOf(entries);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(entries, LspEntry::write);
  }

  @Override
  public Description describe() {
    return Description.of(this, "lsp-entries")
        .putEntries(
            entries,
            entry ->
                Description.entry()
                    .put("lsp-id", entry.id())
                    .put("sequence", entry.sequence())
                    .put("checksum", entry.checksum())
                    .put("lifetime", entry.lifetime()));
  }
}
