package io.tyet.wire.tlv;

import io.tyet.wire.Octets;

/** A TLV kept as its octets, which is how an unknown one is read. */
public record OpaqueTlv(int type, Octets value) implements Tlv {}
