package io.tyet.wire.tlv;

import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * TLV 21: how fast a router can take LSPs (RFC 9681 4). Null is a parameter that is not given.
 *
 * @param burst LSPs back to back
 * @param interval between LSPs after that, in microseconds
 * @param lspsPerPsnp how many LSPs are acknowledged at once
 * @param psnpInterval the longest wait for an acknowledgement, in milliseconds
 * @param window the most unacknowledged LSPs
 */
public record FloodingParameters(
    @Nullable Long burst,
    @Nullable Long interval,
    @Nullable Long lspsPerPsnp,
    @Nullable Long psnpInterval,
    @Nullable Long window)
    implements Tlv {
  public static final int TYPE = 21;
  public static final FloodingParameters NONE =
      new FloodingParameters(null, null, null, null, null);

  static FloodingParameters read(OctetReader in) {
    List<Tlv> subTlvs = Tlvs.subTlvs(in.rest());
    return new FloodingParameters(
        find(subTlvs, 1, 4),
        find(subTlvs, 2, 4),
        find(subTlvs, 3, 2),
        find(subTlvs, 5, 2),
        find(subTlvs, 6, 2));
  }

  /** These, with whatever a later PDU gives anew. */
  public FloodingParameters updatedBy(List<Tlv> tlvs) {
    FloodingParameters known = this;
    // Backwards, because the first of a PDU's parts counts (RFC 9885 5).
    for (FloodingParameters next : Tlvs.all(tlvs, FloodingParameters.class).reversed()) {
      known =
          new FloodingParameters(
              either(next.burst, known.burst),
              either(next.interval, known.interval),
              either(next.lspsPerPsnp, known.lspsPerPsnp),
              either(next.psnpInterval, known.psnpInterval),
              either(next.window, known.window));
    }
    return known;
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    OctetWriter out = new OctetWriter();
    write(out, 1, 4, burst);
    write(out, 2, 4, interval);
    write(out, 3, 2, lspsPerPsnp);
    write(out, 5, 2, psnpInterval);
    write(out, 6, 2, window);
    return out.toOctets();
  }

  private static void write(OctetWriter out, int type, int length, @Nullable Long value) {
    if (value != null) {
      out.u8(type).u8(length).unsigned(value, length);
    }
  }

  private static @Nullable Long either(@Nullable Long first, @Nullable Long second) {
    return first != null ? first : second;
  }

  private static @Nullable Long find(List<Tlv> subTlvs, int type, int length) {
    return subTlvs.stream()
        .filter(tlv -> tlv.type() == type && tlv.value().length() == length)
        .findFirst()
        .map(tlv -> tlv.value().unsigned(0, length))
        .orElse(null);
  }

  @Override
  public Description describe() {
    return Description.of(this, "flooding-parameters")
        .putIfSet("burst", burst)
        .putIfSet("interval-us", interval)
        .putIfSet("lsps-per-psnp", lspsPerPsnp)
        .putIfSet("psnp-interval-ms", psnpInterval)
        .putIfSet("window", window);
  }
}
