package io.tyet.engine.runtime;

import io.tyet.engine.model.Maintenance;
import io.tyet.wire.tlv.ReverseMetric;
import io.tyet.wire.tlv.Tlv;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the router's present state, as against its settings, adds to hellos and LSPs.
 *
 * @param overloaded whether the overload bit is set
 * @param highMetrics whether every link has the highest usable metric
 * @param silent whether links and prefixes are kept out of LSPs, as in RFC 8196's start-up mode
 * @param listening whether the router only learns the network, and so has no prefixes
 * @param announced TLVs for every hello and for fragment 0
 */
public record OperatingState(
    boolean overloaded,
    boolean highMetrics,
    boolean silent,
    boolean listening,
    List<Tlv> announced,
    Maintenance maintenance) {
  /** What to add to a link's metric in both directions, or null. */
  public @Nullable ReverseMetric drain(String interfaceName) {
    return ReverseMetric.stronger(
        maintenance.drains().get(interfaceName),
        maintenance.nodeDrained() ? ReverseMetric.DRAIN : null);
  }
}
