package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.SystemId;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 3: OSI hosts next to a level 1 router (ISO 10589 9.8). */
public record EndSystems(NarrowMetrics metrics, List<SystemId> systems) implements Tlv {
  public static final int TYPE = 3;

  public EndSystems {
    systems = List.copyOf(systems);
  }

  static EndSystems read(OctetReader in) throws MalformedException {
    return new EndSystems(NarrowMetrics.read(in), in.repeated(OctetReader::systemId));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return metrics
        .write(new OctetWriter())
        .octets(OctetWriter.repeated(systems, (system, out) -> out.systemId(system)))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "end-systems")
        .putEntries(systems, system -> metrics.addTo(Description.entry().put("system-id", system)));
  }
}
