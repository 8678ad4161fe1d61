package io.tyet.files.model;

import io.tyet.wire.MacAddress;
import io.tyet.wire.MalformedException;
import io.tyet.wire.Octets;
import io.tyet.wire.pdu.Pdu;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A PDU in a capture, which may not be a sound one. Later releases may add methods. */
public interface CapturedPdu {
  /** The frame's number, from 1, as in Wireshark. */
  long frame();

  /** Null if the file does not give it. */
  @Nullable Instant time();

  /** Null on a link without such addresses. */
  @Nullable MacAddress source();

  /** Null on a link without such addresses. */
  @Nullable MacAddress destination();

  /** The frame's VLAN tags, the outermost first. */
  List<Integer> vlans();

  /** The PDU's octets. */
  Octets payload();

  default Pdu decode() throws MalformedException {
    return Pdu.decode(payload().toArray());
  }
}
