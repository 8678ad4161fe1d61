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

  /** The names of the IDs that RFC 5120 7.5 reserves, in the order of those IDs. */
  public static final List<String> NAMES =
      List.of(
          "standard",
          "ipv4-management",
          "ipv6-unicast",
          "ipv4-multicast",
          "ipv6-multicast",
          "ipv6-management");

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

  /** The name of a reserved topology, or else its number. */
  public static String name(int id) {
    return id < NAMES.size() ? NAMES.get(id) : Integer.toString(id);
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

  @Override
  public Description describe() {
    return Description.of(this, "topologies")
        .putEntries(
            entries,
            entry ->
                Description.entry()
                    .put("topology", name(entry.id))
                    .putIfSet("overloaded", entry.overloaded)
                    .putIfSet("attached", entry.attached));
  }
}
