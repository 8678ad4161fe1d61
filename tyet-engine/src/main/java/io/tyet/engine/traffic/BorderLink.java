package io.tyet.engine.traffic;

import io.tyet.wire.IpAddress;
import io.tyet.wire.tlv.LinkAttributes;

/**
 * One direction of an inter-AS link (RFC 9346).
 *
 * @param from the TE router ID of the border router at its start, in this AS or the other
 */
public record BorderLink(
    IpAddress from, int metric, boolean domainWide, LinkAttributes attributes) {}
