package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 148: the topologies and protocols for which the sender runs BFD on a link (RFC 6213 6). */
public record BfdEnabled(List<Entry> entries) implements Tlv {
  public static final int TYPE = 148;
  public static final int ENTRY_SIZE = 3;

  /**
   * A topology, and a protocol by its NLPID. The topology has all 16 bits, because an instance with
   * ITIDs other than 0 puts those here (RFC 8202 5). Otherwise the first four are reserved.
   */
  public record Entry(int topology, int nlpid) {}

  public BfdEnabled {
    entries = List.copyOf(entries);
  }

  static BfdEnabled read(OctetReader in) throws MalformedException {
    return new BfdEnabled(in.repeated(each -> new Entry(each.u16(), each.u8())));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(entries, (entry, out) -> out.u16(entry.topology).u8(entry.nlpid));
  }

  @Override
  public Description describe() {
    return Description.of(this, "bfd-enabled")
        .putRepeated("value", value())
        .putEntries(
            entries,
            entry ->
                Description.entry()
                    .put("topology", MultiTopology.name(entry.topology))
                    .put("protocol", ProtocolsSupported.protocol(entry.nlpid)));
  }
}
