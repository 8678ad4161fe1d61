package io.tyet.engine.lsdb;

import io.tyet.wire.NodeId;

/** A link that an LSP reports. */
public record Neighbor(NodeId node, int metric) {}
