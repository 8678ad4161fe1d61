package io.tyet.engine.bfd;

import io.tyet.wire.Octets;

/**
 * A packet to send to UDP port 3784 of a peer, on its link and with a TTL of 255.
 *
 * @param repeatAfter if not 0, the same octets may be sent again each time that so many
 *     milliseconds pass without a later packet
 */
public record BfdDatagram(BfdPeer peer, Octets payload, long repeatAfter) {}
