package io.tyet.engine.model;

import io.tyet.engine.config.Topology;
import io.tyet.wire.IpPrefix;
import io.tyet.wire.MetricKind;
import java.util.List;

/**
 * The route chosen for a prefix by one kind of metric.
 *
 * @param metric the whole path's, or for an external metric the advertised one alone
 */
public record Route(
    Topology topology,
    IpPrefix prefix,
    MetricKind kind,
    RouteType type,
    long metric,
    NextHops nextHops,
    List<Long> tags) {}
