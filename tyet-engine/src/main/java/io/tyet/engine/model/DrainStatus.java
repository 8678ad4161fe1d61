package io.tyet.engine.model;

import io.tyet.wire.SystemId;
import io.tyet.wire.tlv.ReverseMetric;

/**
 * A request to raise a link's metric.
 *
 * @param by who asks; it may be this router
 * @param applied whether this router has raised a metric for it
 */
public record DrainStatus(
    String interfaceName, SystemId by, ReverseMetric request, boolean applied) {}
