package io.tyet.engine.lsdb;

import io.tyet.engine.config.RouteAttributes;
import io.tyet.wire.Family;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.TosMetrics;
import io.tyet.wire.tlv.PrefixAttributes;
import java.util.Objects;

/**
 * A prefix in an LSP, whichever TLV carries it.
 *
 * @param external it came from another protocol
 * @param externalMetric its metric is not comparable with those of links
 * @param tos its optional metrics
 */
public record Reach(
    IpPrefix prefix,
    long metric,
    boolean down,
    boolean external,
    boolean externalMetric,
    PrefixAttributes attributes,
    TosMetrics tos) {
  public static Reach of(IpPrefix prefix, long metric) {
    return new Reach(prefix, metric, false, false, false, PrefixAttributes.NONE, TosMetrics.NONE);
  }

  public Reach with(RouteAttributes set) {
    if (set.equals(RouteAttributes.UNCHANGED)) {
      return this;
    }
    boolean newExternalMetric =
        prefix.family() == Family.IPV4
            && Objects.requireNonNullElse(set.externalMetric(), externalMetric);
    // Only an external prefix may have an external metric (RFC 5302 3.3).
    return new Reach(
        prefix,
        Objects.requireNonNullElse(set.metric(), metric),
        down,
        external || newExternalMetric,
        newExternalMetric,
        set.tag() == null ? attributes : attributes.withTag(set.tag()),
        tos);
  }
}
