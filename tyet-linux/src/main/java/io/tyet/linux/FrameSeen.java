package io.tyet.linux;

import io.tyet.engine.model.Event;
import io.tyet.wire.pdu.Frame;
import java.time.Instant;

/** A frame that an interface sent or received, as {@link LinuxRouter#watchFrames} tells of it. */
public record FrameSeen(String interfaceName, boolean sent, Frame frame, Instant time)
    implements Event {
  @Override
  public String message() {
    return interfaceName + (sent ? ": sent " : ": received ") + frame.payload().length + " octets";
  }

  @Override
  public boolean isDetail() {
    return true;
  }
}
