package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.NodeId;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 2: links with narrow metrics (ISO 10589 9.8). */
public record IsReach(boolean virtual, List<Entry> entries) implements Tlv {
  public static final int TYPE = 2;

  public IsReach {
    entries = List.copyOf(entries);
  }

  /** One link. */
  public record Entry(NarrowMetrics metrics, NodeId neighbor) {}

  static IsReach read(OctetReader in) throws MalformedException {
    return new IsReach(
        in.u8() != 0, in.repeated(each -> new Entry(NarrowMetrics.read(each), each.nodeId())));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return new OctetWriter()
        .u8(virtual ? 1 : 0)
        .octets(
            OctetWriter.repeated(
                entries, (entry, out) -> entry.metrics.write(out).nodeId(entry.neighbor)))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "is-reachability")
        .putIfSet("virtual", virtual)
        .putEntries(
            entries,
            entry -> entry.metrics().addTo(Description.entry().put("neighbor", entry.neighbor())));
  }
}
