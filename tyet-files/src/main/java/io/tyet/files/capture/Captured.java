package io.tyet.files.capture;

import io.tyet.files.model.CapturedPdu;
import io.tyet.wire.MacAddress;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Pdu;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An ISO network layer PDU in a capture, which may not be a sound one.
 *
 * @param frame counts from 1, as in Wireshark
 * @param time null if the file does not give it
 * @param link tells interfaces and VLANs apart, or is null where the link type mixes them
 */
public record Captured(
    long frame,
    @Nullable Instant time,
    @Nullable Long link,
    @Nullable MacAddress source,
    @Nullable MacAddress destination,
    List<Integer> vlans,
    Octets payload)
    implements CapturedPdu {
  public boolean isIsis() {
    return payload.get(0) == Pdu.DISCRIMINATOR;
  }
}
