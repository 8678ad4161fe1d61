package io.tyet.wire.tlv;

import io.tyet.wire.LspId;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 29, in an acknowledgement: the pulses that have arrived. */
public record PulseEntries(List<Entry> entries) implements Tlv {
  public static final int TYPE = 29;

  /** One version of one pulse. */
  public record Entry(LspId id, long sequence, int checksum) {}

  public PulseEntries {
    entries = List.copyOf(entries);
  }

  static PulseEntries read(OctetReader in) throws MalformedException {
    return new PulseEntries(in.repeated(each -> new Entry(each.lspId(), each.u32(), each.u16())));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(
        entries, (entry, out) -> out.lspId(entry.id).u32(entry.sequence).u16(entry.checksum));
  }

  @Override
  public Description describe() {
    return Description.of(this, "pulse-entries")
        .putEntries(
            entries,
            entry ->
                Description.entry()
                    .put("lsp-id", entry.id())
                    .put("sequence", entry.sequence())
                    .put("checksum", entry.checksum()));
  }
}
