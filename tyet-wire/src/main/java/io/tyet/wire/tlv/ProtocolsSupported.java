package io.tyet.wire.tlv;

import io.tyet.wire.Family;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** TLV 129: the network protocols that a router forwards, an octet each (RFC 1195 5.3). */
public record ProtocolsSupported(Octets value) implements Tlv {
  public static final int TYPE = 129;
  public static final ProtocolsSupported CLNP = new ProtocolsSupported(Octets.ofHex("81"));

  public static ProtocolsSupported of(Family... families) {
    return new ProtocolsSupported(
        OctetWriter.repeated(List.of(families), (family, out) -> out.u8(family.nlpid())));
  }

  /** The IP families that a PDU's TLVs announce. With no such TLV the router is OSI-only. */
  public static Set<Family> familiesIn(List<Tlv> tlvs) {
    Set<Family> families = EnumSet.noneOf(Family.class);
    for (ProtocolsSupported tlv : Tlvs.all(tlvs, ProtocolsSupported.class)) {
      for (Family family : Family.values()) {
        if (tlv.has(family.nlpid())) {
          families.add(family);
        }
      }
    }
    return families;
  }

  /** These protocols, and then some more. */
  public ProtocolsSupported and(ProtocolsSupported more) {
    return new ProtocolsSupported(new OctetWriter().octets(value).octets(more.value).toOctets());
  }

  /** Whether a PDU's TLVs announce CLNP, as those of a router with no TLV 129 do (RFC 1195 4.4). */
  public static boolean hasClnp(List<Tlv> tlvs) {
    List<ProtocolsSupported> all = Tlvs.all(tlvs, ProtocolsSupported.class);
    for (ProtocolsSupported each : all) {
      if (each.has(CLNP.value.get(0))) {
        return true;
      }
    }
    return all.isEmpty();
  }

  public boolean has(int nlpid) {
    for (int i = 0; i < value.length(); i++) {
      if (value.get(i) == nlpid) {
        return true;
      }
    }
    return false;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Description describe() {
    return Description.of(this, "protocols-supported")
        .put(
            "protocols",
            IntStream.range(0, value().length()).mapToObj(i -> protocol(value().get(i))).toList());
  }

  static String protocol(int nlpid) {
    return Stream.of(Family.values())
        .filter(family -> family.nlpid() == nlpid)
        .map(family -> family.name().toLowerCase(Locale.ROOT))
        .findFirst()
        .orElse(nlpid == 0x81 ? "clnp" : "0x" + Integer.toHexString(nlpid));
  }
}
