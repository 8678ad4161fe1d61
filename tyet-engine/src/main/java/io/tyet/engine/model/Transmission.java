package io.tyet.engine.model;

import io.tyet.wire.pdu.Frame;

/** A frame to send on the link with this index. */
public record Transmission(int link, Frame frame) {}
