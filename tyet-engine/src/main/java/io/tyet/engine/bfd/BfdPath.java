package io.tyet.engine.bfd;

import io.tyet.wire.IpAddress;

/**
 * What tells one BFD session from another: the link, and the neighbour's address on it (RFC 5881
 * 3).
 */
public record BfdPath(int link, IpAddress remote) {}
