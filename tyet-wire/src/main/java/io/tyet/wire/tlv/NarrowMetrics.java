package io.tyet.wire.tlv;

import io.tyet.wire.MalformedException;
import io.tyet.wire.MetricKind;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.codec.OctetReader;
import io.tyet.wire.codec.OctetWriter;
import java.util.Locale;
import java.util.Objects;

/** The four metric octets of a narrow entry (ISO 10589 9.8, RFC 1195 5.3.5, RFC 5302 2). */
public record NarrowMetrics(int bits) {
  public static final int MAX_METRIC = 63;
  public static final int MAX_PATH_METRIC = 1023;

  /** In the default metric's octet. In the others, the first means "unsupported". */
  private static final int DOWN = 0x80;

  private static final int EXTERNAL = 0x40;

  /** A metric past 63 becomes 63 (RFC 1195 3.2). */
  public static NarrowMetrics of(long metric, boolean external, boolean down, TosMetrics tos) {
    int bits = (int) Math.min(metric, MAX_METRIC) | (external ? EXTERNAL : 0) | (down ? DOWN : 0);
    for (MetricKind kind : MetricKind.optional()) {
      bits = bits << 8 | Objects.requireNonNullElse(tos.get(kind), DOWN);
    }
    return new NarrowMetrics(bits);
  }

  static NarrowMetrics read(OctetReader in) throws MalformedException {
    return new NarrowMetrics((int) in.u32());
  }

  OctetWriter write(OctetWriter out) {
    return out.u32(Integer.toUnsignedLong(bits));
  }

  /** Whether the entry has a metric. It always has the default one (RFC 3719 4). */
  public boolean has(MetricKind kind) {
    return kind == MetricKind.DEFAULT || (octet(kind) & DOWN) == 0;
  }

  public int get(MetricKind kind) {
    return octet(kind) & MAX_METRIC;
  }

  /** Whether the metrics are not comparable with those of links. */
  public boolean isExternal() {
    return (octet(MetricKind.DEFAULT) & EXTERNAL) != 0;
  }

  public boolean isDown() {
    return (octet(MetricKind.DEFAULT) & DOWN) != 0;
  }

  private int octet(MetricKind kind) {
    return bits >>> (24 - 8 * kind.ordinal());
  }

  Description addTo(Description entry) {
    entry.put("metric", get(MetricKind.DEFAULT));
    MetricKind.optional().stream()
        .filter(this::has)
        .forEach(kind -> entry.put(kind.name().toLowerCase(Locale.ROOT), get(kind)));
    return entry.putIfSet("external-metric", isExternal()).putIfSet("down", isDown());
  }
}
