package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** Links with wide metrics: TLV 22 (RFC 5305 3), or 222 outside topology 0 (RFC 5120 7.2). */
public record ExtendedIsReach(int topology, List<Entry> entries) implements Tlv {
  public static final int MT_TYPE = 222;
  public static final int TYPE = 22;

  /** A link at this metric is left out of the shortest-path calculation. */
  public static final int MAX_METRIC = 0xFFFFFF;

  /** The octets that an entry of TLV 22 has for sub-TLVs. */
  public static final int ROOM = MAX_VALUE - 11;

  public ExtendedIsReach {
    entries = List.copyOf(entries);
  }

  public ExtendedIsReach(List<Entry> entries) {
    this(0, entries);
  }

  /** One link. Its sub-TLVs stay as octets, so that a bad one cannot cost the link. */
  public record Entry(NodeId neighbor, int metric, Octets subTlvs) {
    public Entry(NodeId neighbor, int metric) {
      this(neighbor, metric, Octets.EMPTY);
    }
  }

  static ExtendedIsReach read(int topology, OctetReader in) throws MalformedException {
    return new ExtendedIsReach(
        topology,
        in.repeated(
            each -> new Entry(each.nodeId(), (int) each.unsigned(3), each.octets(each.u8()))));
  }

  @Override
  public int type() {
    return topology == 0 ? TYPE : MT_TYPE;
  }

  @Override
  public Octets value() {
    return MultiTopology.head(topology)
        .octets(
            OctetWriter.repeated(
                entries,
                (entry, out) ->
                    out.nodeId(entry.neighbor).unsigned(entry.metric, 3).counted(entry.subTlvs)))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "extended-is-reachability")
        .putTopology(topology)
        .putEntries(
            entries,
            entry ->
                LinkAttributes.of(entry.subTlvs())
                    .addTo(
                        Description.entry()
                            .put("neighbor", entry.neighbor())
                            .put("metric", entry.metric())));
  }
}
