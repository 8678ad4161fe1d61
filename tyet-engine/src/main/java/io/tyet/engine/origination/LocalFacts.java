package io.tyet.engine.origination;

import io.tyet.engine.adjacency.Attachment;
import io.tyet.engine.adjacency.Circuit;
import io.tyet.engine.config.RouterConfig;
import io.tyet.engine.runtime.OperatingState;
import io.tyet.wire.AreaAddress;
import io.tyet.wire.IpAddress;
import io.tyet.wire.MetricKind;
import io.tyet.wire.tlv.MultiTopology;
import java.util.List;
import java.util.Set;

/**
 * All that a router's LSPs at one level depend on, apart from its prefixes.
 *
 * @param circuits those that the database is flooded on
 * @param areas its own at level 1, and the whole area's at level 2 (ISO 10589 7.2.11)
 * @param attachedBy the metrics by which the standard topology reaches another area
 * @param topologies the standard one first, each with its own bits
 * @param routerIds at most one stable address of each family
 */
public record LocalFacts(
    RouterConfig config,
    List<Circuit> circuits,
    List<Attachment> attachments,
    List<AreaAddress> areas,
    Set<MetricKind> attachedBy,
    List<MultiTopology.Entry> topologies,
    List<IpAddress> routerIds,
    OperatingState operating,
    int itid) {}
