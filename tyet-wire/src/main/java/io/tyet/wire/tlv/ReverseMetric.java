package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * TLV 16: asks a neighbour to raise its metric toward the sender (RFC 8500 2).
 *
 * @param wholeLan the W bit: toward every router on the LAN
 * @param unreachable the U bit: the sum may reach the metric at which a link is not used
 * @param teOffset what to add to the TE metric, or null to leave that alone
 */
public record ReverseMetric(
    int offset, boolean wholeLan, boolean unreachable, @Nullable Integer teOffset) implements Tlv {
  public static final int TYPE = 16;

  /** The metric of a link that is used only when there is no other way. */
  public static final int LAST_RESORT = ExtendedIsReach.MAX_METRIC - 1;

  /** Makes a link the last resort, for all traffic. */
  public static final ReverseMetric DRAIN =
      new ReverseMetric(LAST_RESORT, false, false, LAST_RESORT);

  private static final int TE_METRIC = 18;

  public ReverseMetric {
    if (offset >>> 24 != 0 || (teOffset != null && teOffset >>> 24 != 0)) {
      throw new IllegalArgumentException(
          "a metric offset is from 0 to " + ExtendedIsReach.MAX_METRIC);
    }
  }

  static ReverseMetric read(OctetReader in) throws MalformedException {
    int flags = in.u8();
    int offset = (int) in.unsigned(3);
    List<Tlv> te =
        Tlvs.subTlvs(in.octets(in.u8())).stream().filter(tlv -> tlv.type() == TE_METRIC).toList();
    if (te.size() > 1) {
      throw new MalformedException("it has more than one TE metric");
    }
    boolean hasTe = !te.isEmpty() && te.getFirst().value().length() == 3;
    return new ReverseMetric(
        offset,
        (flags & 1) != 0,
        (flags & 2) != 0,
        hasTe ? (int) te.getFirst().value().unsigned(0, 3) : null);
  }

  /** The request in a hello. A hello with more than one has none. */
  public static Optional<ReverseMetric> in(List<Tlv> tlvs) {
    return tlvs.stream().filter(tlv -> tlv.type() == TYPE).count() == 1
        ? Tlvs.first(tlvs, ReverseMetric.class)
        : Optional.empty();
  }

  /** A wide metric with the offset added (RFC 8500 3.1). It is never lowered. */
  public int raise(int metric) {
    return add(metric, offset);
  }

  /** The request that asks all that either does. */
  public static @Nullable ReverseMetric stronger(
      @Nullable ReverseMetric a, @Nullable ReverseMetric b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    Integer te =
        Stream.of(a.teOffset, b.teOffset)
            .filter(Objects::nonNull)
            .max(Integer::compare)
            .orElse(null);
    return new ReverseMetric(
        Math.max(a.offset, b.offset), a.wholeLan || b.wholeLan, a.unreachable || b.unreachable, te);
  }

  public int raiseTe(int metric) {
    return teOffset == null ? metric : add(metric, teOffset);
  }

  private int add(int metric, int amount) {
    return Math.max(
        metric, Math.min(metric + amount, unreachable ? ExtendedIsReach.MAX_METRIC : LAST_RESORT));
  }

  @Override
  public int type() {
    return TYPE;
  }

  @Override
  public Octets value() {
    Octets subTlvs =
        teOffset == null
            ? Octets.EMPTY
            : new OctetWriter().u8(TE_METRIC).u8(3).unsigned(teOffset, 3).toOctets();
    return new OctetWriter()
        .u8((wholeLan ? 1 : 0) | (unreachable ? 2 : 0))
        .unsigned(offset, 3)
        .counted(subTlvs)
        .toOctets();
  }

  @Override
  public Description describe() {
    return Description.of(this, "reverse-metric")
        .put("metric", offset)
        .putIfSet("te-metric", teOffset)
        .putIfSet("whole-lan", wholeLan)
        .putIfSet("unreachable", unreachable);
  }
}
