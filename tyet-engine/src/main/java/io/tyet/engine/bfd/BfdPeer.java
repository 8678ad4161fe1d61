package io.tyet.engine.bfd;

import io.tyet.engine.config.BfdConfig;
import io.tyet.wire.IpAddress;

/**
 * A session that the engine wants.
 *
 * @param local the address to send from
 */
public record BfdPeer(
    BfdPath path,
    String interfaceName,
    IpAddress local,
    boolean pointToPoint,
    BfdConfig settings) {}
