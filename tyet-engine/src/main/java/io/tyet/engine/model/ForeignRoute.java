package io.tyet.engine.model;

import io.tyet.wire.IpPrefix;

/**
 * A route that something other than IS-IS has put in a kernel table.
 *
 * @param discards whether it drops packets, as a blackhole route does
 */
public record ForeignRoute(long table, IpPrefix prefix, int protocol, boolean discards) {}
