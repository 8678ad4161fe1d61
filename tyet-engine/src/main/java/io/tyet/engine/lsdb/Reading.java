package io.tyet.engine.lsdb;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.wire.MetricKind;
import io.tyet.wire.tlv.NarrowMetrics;

/** Which of an LSP's links and prefixes are wanted: those of one topology, by one metric. */
public record Reading(
    Topology topology, MetricStyle style, MetricKind kind, boolean autoconfiguredOnly) {
  public static Reading of(RouterConfig config, Topology topology, MetricKind kind) {
    return new Reading(topology, config.metricStyle(), kind, config.autoconf() != null);
  }

  /** The most that a path may cost. Past it, a narrow path is unused (RFC 1195 3.10). */
  public long pathLimit() {
    return kind == MetricKind.DEFAULT && style.hasWide()
        ? Long.MAX_VALUE
        : NarrowMetrics.MAX_PATH_METRIC;
  }

  boolean takesWide() {
    return kind == MetricKind.DEFAULT && style.hasWide();
  }

  /** The optional metrics exist only in narrow TLVs, so they are read in any style. */
  boolean takesNarrow() {
    return kind != MetricKind.DEFAULT || style.hasNarrow();
  }
}
