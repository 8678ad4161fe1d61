package io.tyet.engine.config;

import io.tyet.wire.tlv.NarrowMetrics;

/** Which TLVs carry links and IPv4 prefixes, both sent and read (RFC 3787 5). */
public enum MetricStyle {
  NARROW,
  WIDE,
  BOTH;

  public boolean hasNarrow() {
    return this != WIDE;
  }

  public boolean hasWide() {
    return this != NARROW;
  }

  /** A metric as it is advertised. In both styles at once the two must agree (RFC 3787 5.1). */
  public long clamp(long metric) {
    return hasNarrow() ? Math.min(metric, NarrowMetrics.MAX_METRIC) : metric;
  }
}
