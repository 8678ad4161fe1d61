package io.tyet.files.capture;

import io.tyet.wire.Octets;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One record of a capture file.
 *
 * @param number counts from 1, as in Wireshark
 * @param time null if the file does not give it
 * @param source which of the file's interfaces it was taken on
 */
record Packet(long number, @Nullable Instant time, int source, int linkType, Octets data) {}
