package io.tyet.engine.lsdb;

import io.tyet.engine.config.MetricStyle;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.config.Topology;
import io.tyet.engine.config.TopologyPlan;
import io.tyet.wire.Family;
import io.tyet.wire.MetricKind;
import io.tyet.wire.tlv.NarrowMetrics;
import java.util.EnumSet;
import java.util.Set;

/** Which of an LSP's links and prefixes are wanted: those of one topology, by one metric. */
public record TlvSelection(
    Topology topology,
    Set<Family> families,
    MetricStyle style,
    MetricKind kind,
    boolean autoconfiguredOnly,
    boolean clnp) {
  /** Only the standard topology has narrow TLVs, and IPv6 has no type of service. */
  public static TlvSelection of(RouterConfig config, TopologyPlan plan, MetricKind kind) {
    return new TlvSelection(
        plan.id(),
        kind == MetricKind.DEFAULT ? EnumSet.copyOf(plan.families()) : Set.of(Family.IPV4),
        plan.id().equals(Topology.STANDARD) ? config.metricStyle() : MetricStyle.WIDE,
        kind,
        config.autoconf() != null,
        config.osi().forward() && plan.id().equals(Topology.STANDARD));
  }

  /** The most that a path may cost. Past it, a narrow path is unused (RFC 1195 3.10). */
  public long pathLimit() {
    return takesWide() ? Long.MAX_VALUE : NarrowMetrics.MAX_PATH_METRIC;
  }

  public boolean takesWide() {
    return kind == MetricKind.DEFAULT && style.hasWide();
  }

  /** The optional metrics exist only in narrow TLVs, so they are read in any style. */
  boolean takesNarrow() {
    return kind != MetricKind.DEFAULT || style.hasNarrow();
  }
}
