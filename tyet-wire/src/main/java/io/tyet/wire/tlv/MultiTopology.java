package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 229: the topologies of an interface in a hello, or of a router in an LSP (RFC 5120 7.1). */
public record MultiTopology(List<Entry> entries) implements Tlv {
  public static final int TYPE = 229;
  public static final int ENTRY_SIZE = 2;

  static final int ID_MASK = 0x0FFF;

  private static final int OVERLOAD = 0x8000;
  private static final int ATTACHED = 0x4000;

  public MultiTopology {
    entries = List.copyOf(entries);
  }

  /** One topology. Its bits count only in fragment 0, and not for topology 0. */
  public record Entry(int id, boolean overloaded, boolean attached) {}

  static MultiTopology read(OctetReader in) throws MalformedException {
    return new MultiTopology(
        in.repeated(each -> {
          int bits = each.u16();
          return new Entry(bits & ID_MASK, (bits & OVERLOAD) != 0, (bits & ATTACHED) != 0);
        }));
  }

  /** The topologies that a PDU lists. Listing none means the standard one alone. */
  public static List<Entry> in(List<Tlv> tlvs) {
    List<Entry> entries = Tlvs.entries(tlvs, MultiTopology.class, MultiTopology::entries);
    return entries.isEmpty() ? List.of(new Entry(0, false, false)) : entries;
  }

  /** The two octets that start TLVs 222, 235 and 237, and none for the standard topology's. */
  static OctetWriter head(int topology) {
    return topology == 0 ? new OctetWriter() : new OctetWriter().u16(topology);
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(
        entries,
        (entry, out) ->
            out.u16(
                entry.id | (entry.overloaded ? OVERLOAD : 0) | (entry.attached ? ATTACHED : 0)));
  }
}
