package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;

/** TLV 5: OSI address prefixes that a level 2 router reaches (ISO 10589 9.9). */
public record PrefixNeighbors(NarrowMetrics metrics, List<Prefix> prefixes) implements Tlv {
  public static final int TYPE = 5;

  public PrefixNeighbors {
    prefixes = List.copyOf(prefixes);
  }

  /** So many hexadecimal digits of an NSAP address. None matches every address. */
  public record Prefix(int digits, Octets octets) {
    /** Reads up to 40 digits, with or without dots, and with or without the length in bits. */
    public static Prefix parse(String text) {
      String digits = text.replaceFirst("/\\d+$", "").replace(".", "");
      if (text.isEmpty()
          || !digits.matches("\\p{XDigit}{0,40}")
          || (text.contains("/") && !text.endsWith("/" + 4 * digits.length()))) {
        throw new IllegalArgumentException(
            "an OSI prefix is up to 40 hexadecimal digits, such as 39.0840, or /0 for every address");
      }
      return new Prefix(
          digits.length(), Octets.ofHex(digits.length() % 2 == 0 ? digits : digits + "0"));
    }

    /** The digits alone. */
    public String hex() {
      return octets.toString().substring(0, digits);
    }

    /** The digits, dotted as an area's are, and the length in bits. */
    @Override
    public String toString() {
      return hex().replaceAll("^..(?=.)|(?<=..)....(?=.)", "$0.") + "/" + 4 * digits;
    }
  }

  static PrefixNeighbors read(OctetReader in) throws MalformedException {
    return new PrefixNeighbors(
        NarrowMetrics.read(in),
        in.repeated(each -> {
          int digits = each.u8();
          return new Prefix(digits, each.octets((digits + 1) / 2));
        }));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    return metrics
        .write(new OctetWriter())
        .octets(
            OctetWriter.repeated(
                prefixes, (prefix, out) -> out.u8(prefix.digits).octets(prefix.octets)))
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "prefix-neighbors")
        .putEntries(prefixes, prefix -> metrics.addTo(Description.entry().put("prefix", prefix)));
  }
}
