package io.tyet.engine.lsdb;

import io.tyet.wire.IpPrefix;

/** A prefix that an LSP reports, whichever TLV carries it. */
public record Reach(IpPrefix prefix, long metric, boolean down, boolean external) {}
