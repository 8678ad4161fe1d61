package io.tyet.wire.tlv;

import io.tyet.wire.AreaAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 1 (ISO 10589 9.5). */
public record AreaAddresses(List<AreaAddress> areas) implements Tlv {
  public static final int TYPE = 1;

  public AreaAddresses {
    areas = List.copyOf(areas);
  }

  static AreaAddresses read(OctetReader in) throws MalformedException {
    return new AreaAddresses(in.repeated(AreaAddresses::readArea));
  }

  private static AreaAddress readArea(OctetReader in) throws MalformedException {
    int length = in.u8();
    if (length == 0 || length > AreaAddress.MAX_LENGTH) {
      throw new MalformedException("an area address cannot have " + length + " octets");
    }
    return new AreaAddress(in.octets(length));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return OctetWriter.repeated(areas, (area, out) -> out.counted(area.octets()));
  }

  @Override
  public Description describe() {
    return Description.of(this, "area-addresses").put("areas", areas);
  }
}
